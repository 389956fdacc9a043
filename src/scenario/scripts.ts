// The scripts that a scenario names: where they are, and which of them a run uses.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { resolvePath } from "../files/places.ts";
import type { Place, YamlFile } from "../files/yaml.ts";
import type { Job } from "../process/job.ts";
import type { Reset, ScenarioFile } from "./schema.ts";

const readsAsCommand = (text: string): boolean => /[\s;|&]/.test(text) || Bun.which(text) !== null;

function located(file: YamlFile, place: Place, written: string, hint = ""): string {
  const path = resolvePath(dirname(file.path), written);
  if (existsSync(path)) return path;
  throw file.errorAt(
    [...place, "path"],
    `${written} does not exist. Paths are relative to this file.${hint}`,
  );
}

function resolveReset(file: YamlFile, place: Place, reset: Reset | undefined): void {
  if (reset?.path === undefined) return;
  const asCommand = ` To run it as a command, write: reset: { command: ${JSON.stringify(reset.path)} }`;
  reset.path = located(file, place, reset.path, readsAsCommand(reset.path) ? asCommand : "");
}

/** Makes the path of each script absolute, and refuses one that is not there. */
export function resolveScripts(file: YamlFile, scenario: ScenarioFile): void {
  for (const key of ["pre_test_scripts", "post_test_scripts"] as const) {
    for (const [index, script] of scenario[key].entries())
      script.path = located(file, [key, index], script.path);
  }
  resolveReset(file, ["reset"], scenario.reset);
  for (const [index, { reset }] of scenario.suites.entries())
    resolveReset(file, ["suites", index, "reset"], reset);
}

/** The reset of a scenario or a suite, unless it is for another executor. */
export function resetFor({ reset }: { reset?: Reset }, executor: string): Reset | undefined {
  return (reset?.executor_type ?? executor) === executor ? reset : undefined;
}

export const asJob = ({ path, command = "" }: Reset): Job["run"] => (path ? { path } : { command });
