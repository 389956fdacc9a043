import { dirname } from "node:path";
import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { hasRecipeKeys } from "../../src/flow/written.ts";
import { plural } from "../../src/text/display.ts";
import { loadReaders } from "../scrape/index.ts";
import { type Inspection, type Kind, problemFrom } from "./report.ts";

async function inspect(path: string): Promise<Inspection> {
  const { readRecipe, readFixture } = await loadReaders();
  const { steps, shape, hosts } = readRecipe(path);
  const fixture = caught(() => readFixture(dirname(path)));
  const fields = Object.keys(shape.fields);
  return {
    summary: `${plural(steps.length, "step")} on ${hosts.join(", ")}, for ${fields.join(", ")}`,
    problems: fixture instanceof Failure ? [problemFrom(path, fixture, "warning")] : [],
  };
}

export const recipeKind: Kind = {
  name: "recipe",
  looks: "a scrape recipe (YAML with format_version, hosts and shape)",
  claims: (_, keys) => hasRecipeKeys(keys),
  inspect,
};
