import type { SuiteResult, Summary } from "../../../src/workspace/schemas.ts";
import type { Case } from "./cases/case.ts";

export interface Outcome {
  /** `invalid` says nothing about replay: the change was not made, or the run broke. */
  kind: "right" | "missed" | "misplaced" | "false alarm" | "invalid";
  detail: string;
}

type Run = Pick<Summary, "status" | "reason" | "suites">;

export function describeFailure({ name, status, failed_step, reason, expected }: SuiteResult): string {
  const where = failed_step ? `${name}, step ${failed_step.number}` : name;
  const why = (reason ?? "").split(/ Nearest:$|\n/m)[0];
  return `${status} at ${where}: ${why}${expected ? ` Expected ${expected}.` : ""}`;
}

/** Whether a replay gave the verdict that the case calls for. `idle` names the edits that matched nothing. */
export function outcomeOf({ breaks }: Pick<Case, "breaks">, run: Run, idle: string[]): Outcome {
  const failures = run.suites.filter(({ status }) => status !== "PASS" && status !== "SKIPPED");
  const [failure] = failures;
  const detail = failures.map(describeFailure).join(" | ");
  const isBroken = run.status !== "PASS" && (!failure || failures.some(({ status }) => status !== "FAILED"));
  if (isBroken) return { kind: "invalid", detail: detail || `${run.status}: ${run.reason}` };
  // A redesign that stops a suite early keeps the later pages, and their edits, from being reached.
  if (failure && !breaks) return { kind: "false alarm", detail };
  if (idle.length > 0) return { kind: "invalid", detail: `Matched nothing: ${idle.join(", ")}` };
  if (!breaks) return { kind: "right", detail };
  if (!failure) return { kind: "missed", detail: "PASS" };
  const [suite, step] = breaks;
  return failure.name === suite && failure.failed_step?.number === step
    ? { kind: "right", detail }
    : { kind: "misplaced", detail: `${detail} It breaks ${suite}, step ${step}.` };
}
