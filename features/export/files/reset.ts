// How a spec file runs the `reset` of its suite and of the scenario.
import { relative } from "node:path";
import { call, indented, literal } from "../code/code.ts";
import type { Setting } from "../code/writer.ts";

export const RESET_HELPER = "resetData";

/** Playwright runs this hook again for a retry, and before it opens the page on which the needs ended. */
export function resetHook(command: string, suite: string, { project, out }: Setting): string {
  const words = [command, suite, relative(out, project) || "."].map(literal);
  return `test.beforeAll(() => ${call(RESET_HELPER, ...words)});`;
}

/**
 * A scenario's reset wipes what a project's dependencies made, so the needs run again between it and the test.
 * So does a need with `share: false`. A serial group is retried from its start. `heading` is the group's title and details.
 */
export function afterNeeds(heading: string, hook: string | undefined, tests: string[][]): string[] {
  const groups = tests.flatMap((lines) => ["", "test.describe(() => {", ...indented(lines), "});"]);
  return [
    `test.describe.serial(${heading}, () => {`,
    ...indented(hook ? [hook, ...groups] : groups.slice(1)),
    "});",
  ];
}
