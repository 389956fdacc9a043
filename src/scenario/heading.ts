import { dirname } from "node:path";
import { z } from "zod";
import { resolvePath } from "../files/places.ts";
import { YamlFile } from "../files/yaml.ts";
import type { Scenario } from "./scenario.ts";
import { scenarioSchema } from "./schema.ts";

const { scenario_name, defaults } = scenarioSchema.shape;
const headingSchema = z.object({ scenario_name, defaults });

export type Heading = Pick<Scenario, "path" | "scenario_name" | "defaults">;

/** A scenario's name and settings, which can be had even while its suites are at fault. */
export function readHeading(path: string): Heading {
  const heading = new YamlFile(path, { asText: true }).parse(headingSchema);
  heading.defaults.run_base_dir &&= resolvePath(dirname(path), heading.defaults.run_base_dir);
  return { ...heading, path };
}
