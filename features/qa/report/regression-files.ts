import { dirname, join } from "node:path";
import { recordingPath } from "../../../src/flow/recording.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";
import type { Issue, Report } from "./schema.ts";

export const DATA_SCRIPTS = { prepare: "prepare-data.sh", cleanUp: "remove-data.sh" };

/** Where the regression test `name` lies, beside its scenario. */
export function regressionFiles(scenario: string, name: string): { suite: string; recording: string } {
  const suite = join(dirname(scenario), `${name}.md`);
  return { suite, recording: recordingPath(suite, DEFAULT_EXECUTOR) };
}

/** A scenario, and the scripts that may have been written for it. */
export const sharedFiles = (scenario: string): string[] => [
  scenario,
  ...Object.values(DATA_SCRIPTS).map((name) => join(dirname(scenario), name)),
];

/** All that a finding's flow needs, from the project's root. */
export function flowFiles({ reproduction }: Issue): string[] {
  if (!reproduction) return [];
  const { scenario, suite } = reproduction;
  return [...sharedFiles(scenario), ...Object.values(regressionFiles(scenario, suite))];
}

export const scenariosOf = ({ issues }: Report): string[] => [
  ...new Set(issues.flatMap(({ reproduction }) => reproduction?.scenario ?? [])),
];
