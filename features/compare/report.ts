import { shellWord } from "../../src/process/shell.ts";
import { shorten } from "../../src/text/display.ts";
import { STATUSES, type Status, type Summary } from "../../src/workspace/schemas.ts";
import { summarize } from "../../src/workspace/summary.ts";
import { escaped } from "./diff.ts";
import type { CaseResult } from "./run.ts";

const COUNTED: Record<Status, string> = {
  PASS: "the same",
  FAILED: "different",
  UNPROVEN: "unproven",
  SKIPPED: "skipped",
  ERROR: "ended in error",
};

export const indented = (text: string, by: number): string => text.replace(/^/gm, " ".repeat(by));

/** Such as `3 the same, 1 different`. */
export function tally(results: CaseResult[]): string {
  const groups = Map.groupBy(results, ({ status }) => status);
  return STATUSES.filter((status) => groups.has(status))
    .map((status) => `${groups.get(status)?.length} ${COUNTED[status]}`)
    .join(", ");
}

/** What a program had printed when it timed out is the best clue to where it hung. */
function partialOutput(result: CaseResult): string[] {
  return (["a", "b"] as const).flatMap((side) =>
    (["stdout", "stderr"] as const).flatMap((stream) => {
      const text = result[side]?.timed_out ? result[side][stream].trimEnd() : "";
      const lines = shorten(text, 1000).split("\n").slice(0, 20).join("\n");
      return text ? [`${stream} of ${side} until then:`, indented(escaped(lines), 2)] : [];
    }),
  );
}

/** Why a case is not a match. It is safe to print. */
export function explain(result: CaseResult): string {
  if (result.status === "PASS") return "";
  const { argv, reason, findings } = result;
  return [
    ...(argv.length > 0 ? [escaped(shorten(`argv: ${argv.map(shellWord).join(" ")}`, 300))] : []),
    ...(reason ? [escaped(reason)] : []),
    ...findings.flatMap(({ target, detail }) => [`${escaped(target)}:`, indented(detail, 2)]),
    ...partialOutput(result),
  ].join("\n");
}

/** The results in the form of a run, for the JUnit writer. In shadow mode a difference must not fail CI. */
export function asSummary(results: CaseResult[], seconds: number, isShadow: boolean): Summary {
  const suites = results.map((result) => {
    const { category, name, status, duration, findings } = result;
    const targets = findings.map(({ target }) => target).join(", ");
    const headline = targets ? `${COUNTED[status]}: ${targets}` : COUNTED[status];
    return {
      name: `${category}: ${name}`,
      status: isShadow && findings.length > 0 ? "SKIPPED" : status,
      reason: status === "PASS" ? null : `${headline}\n${explain(result)}`,
      mode: null,
      failed_step: null,
      duration,
    };
  });
  const run = { run_id: "", run_dir: "", scenario_name: "compare", reason: null };
  return summarize({ ...run, stage_durations: { cases: seconds }, suites });
}
