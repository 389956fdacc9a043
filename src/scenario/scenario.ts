import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { badInput } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { resolvePath } from "../files/places.ts";
import { isGitRoot } from "../files/project-root.ts";
import { YamlFile } from "../files/yaml.ts";
import { type TargetSettings, targetSettingsSchema } from "../flow/target-settings.ts";
import { suitesOf } from "./entries.ts";
import { type ScenarioFile, type SuiteEntry, scenarioSchema, variablesSchema } from "./schema.ts";
import { resolveScripts } from "./scripts.ts";

export const DEFAULT_EXECUTOR = "web-executor";
export const SCENARIO_NAMES = ["proofrun.yaml", "proofrun.yml", "zero-qa.yaml"];

/** A checked scenario file. Its paths are absolute. */
export interface Scenario extends Omit<ScenarioFile, "suites"> {
  suites: SuiteEntry[];
  path: string;
  folder: string;
  /** The variables for each executor, by its name. */
  variables: Record<string, Record<string, string>>;
  /** What stands under `settings` among them. */
  targetSettings: Record<string, TargetSettings>;
}

/** The scenario in `folder`, or in the nearest folder above it within the repository. */
export function nearestScenario(folder: string): string | undefined {
  for (let current = folder; ; current = dirname(current)) {
    const found = SCENARIO_NAMES.map((name) => join(current, name)).find((path) => existsSync(path));
    if (found || isGitRoot(current) || dirname(current) === current) return found;
  }
}

export function findScenario(given: string | undefined): string {
  const path = given === undefined ? nearestScenario(process.cwd()) : resolve(given);
  if (path) return path;
  throw badInput(
    `There is no proofrun.yaml in ${process.cwd()} or above it. Name one with --scenario FILE, or run: proofrun init`,
  );
}

/** Reads and checks a scenario. `executors` are the names that may hold variables in it. */
export function loadScenario(path: string, executors: string[]): Scenario {
  const file = new YamlFile(path, { asText: true });
  const isMapping = typeof file.data === "object" && file.data !== null && !Array.isArray(file.data);
  const own: Record<string, unknown> = {};
  const variables: Scenario["variables"] = {};
  const targetSettings: Scenario["targetSettings"] = {};
  for (const [key, value] of isMapping ? Object.entries(file.data as object) : []) {
    const misspelt = executors.includes(key)
      ? ""
      : didYouMean(
          key,
          executors.filter((name) => name[0] === key[0]),
        );
    if (misspelt) throw file.errorAt([key], `unknown key "${key}".${misspelt}`);
    // A scenario may hold variables for an executor that this machine does not have.
    if (!executors.includes(key) && !key.endsWith("-executor")) {
      own[key] = value;
      continue;
    }
    // Text under that name is a variable like any other.
    const hasSettings = typeof value?.settings === "object" && value.settings !== null;
    if (hasSettings)
      targetSettings[key] = file.parse(targetSettingsSchema, value.settings, [key, "settings"]);
    variables[key] = file.parse(variablesSchema, hasSettings ? { ...value, settings: null } : value, [key]);
  }
  const scenario = file.parse(scenarioSchema, isMapping ? own : file.data);
  const folder = dirname(path);
  resolveScripts(file, scenario);
  const suites = suitesOf(file, scenario.suites, executors);
  const { defaults } = scenario;
  defaults.run_base_dir &&= resolvePath(folder, defaults.run_base_dir);
  return { ...scenario, suites, path, folder, variables, targetSettings };
}
