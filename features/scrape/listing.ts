import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { shorten } from "../../src/text/display.ts";
import { collapseSpace } from "../../src/text/match.ts";
import { readRecipe } from "./recipe.ts";
import type { Recipe } from "./schema.ts";
import { recipeFile, type Shelves, type Slot, type Source } from "./shelves.ts";

export interface Listed
  extends Slot,
    Partial<Pick<Recipe, "description" | "triggers" | "hosts" | "arguments">> {
  /** Where the recipe of the same name is that runs in its place. */
  hidden_by?: Source;
  fields?: string[];
  /** Why it cannot be read. */
  problem?: string;
}

export function listRecipes(shelves: Shelves): Listed[] {
  const slots = shelves.all();
  return slots.map((slot) => {
    const first = slots.find(({ name }) => name === slot.name);
    const hidden_by = first === slot ? undefined : first?.source;
    const recipe = caught(() => readRecipe(recipeFile(slot)));
    if (recipe instanceof Failure) return { ...slot, hidden_by, problem: recipe.message };
    const { description, triggers, hosts, shape } = recipe;
    return {
      ...slot,
      hidden_by,
      description,
      triggers,
      hosts,
      arguments: recipe.arguments,
      fields: Object.keys(shape.fields),
    };
  });
}

export function describeListed(listed: Listed): string[] {
  const { name, source, hidden_by, problem, description, hosts, triggers, fields } = listed;
  const values = Object.entries(listed.arguments ?? {}).map(([key, each]) =>
    each.default === undefined ? `${key} (required)` : `${key}=${JSON.stringify(each.default)}`,
  );
  const parts = Object.entries({ hosts, triggers, arguments: values, fields });
  const lines = [
    problem ? `broken: ${problem}` : (description ?? ""),
    ...parts.flatMap(([label, items]) => (items?.length ? `${label}: ${items.join("; ")}` : [])),
  ];
  return [
    `${name} (${source}${hidden_by ? `, hidden by the ${hidden_by} recipe` : ""})`,
    ...lines.map((line) => `  ${shorten(collapseSpace(line), 400)}`),
  ];
}
