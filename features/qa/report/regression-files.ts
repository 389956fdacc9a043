import { dirname, join } from "node:path";
import { recordingPath } from "../../../src/flow/recording.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";

/** Where the regression test `name` lies, beside its scenario. */
export function regressionFiles(scenario: string, name: string): { suite: string; recording: string } {
  const suite = join(dirname(scenario), `${name}.md`);
  return { suite, recording: recordingPath(suite, DEFAULT_EXECUTOR) };
}
