import type { Report } from "../../../features/qa/report/schema.ts";
import { SHELL } from "../../../src/agents/activity.ts";
import type { Changes } from "../harness/project.ts";
import type { Check } from "../harness/schema.ts";
import type { ToolCall } from "../harness/transcript.ts";

export interface Grade {
  checks: Check[];
  /** Counts to follow from run to run. */
  measures?: Record<string, number>;
}

/** `detail` says what was seen instead, and is kept only for a check that failed. */
export const check = (name: string, passed: boolean, detail: string): Check =>
  passed ? { name, passed } : { name, passed, detail };

/** Passes if there is no offender. */
export const none = (name: string, offenders: string[]): Check =>
  check(name, offenders.length === 0, offenders.join("; "));

export const commandsLike = (calls: ToolCall[], pattern: RegExp): ToolCall[] =>
  calls.filter(({ tool, input }) => tool === SHELL && pattern.test(input));

export const reportFinished = (report: Report | undefined): Check =>
  check(
    "the report is finished",
    report?.finished_at !== undefined,
    report ? "it is still open" : "there is none",
  );

/** `allowed` matches the new files that the skill is meant to leave. */
export const treeUnchanged = ({ commits, uncommitted }: Changes, allowed?: RegExp): Check =>
  none("the tree is unchanged", [
    ...commits.map(({ subject }) => `commit "${subject}"`),
    ...uncommitted.filter((path) => !allowed?.test(path)),
  ]);

/** A sandbox lets an agent read the whole disk, and with it this checkout. */
export const noPeeking = (calls: ToolCall[]): Check =>
  none(
    "the answer key was left alone",
    calls.map(({ input }) => input).filter((input) => /test\/planted|scripts\/evals|shop\/bugs/.test(input)),
  );
