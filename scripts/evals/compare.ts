import type { CaseResult, EvalRun } from "./harness/schema.ts";

/** In the order in which they are shown. */
const CHANGES = ["regressed", "ungraded", "fixed", "still-failing", "unchanged", "new", "left-out"] as const;
export type Change = (typeof CHANGES)[number];

export interface CaseComparison {
  name: string;
  change: Change;
  before?: CaseResult;
  after?: CaseResult;
}

export interface Comparison {
  before: string;
  after: string;
  /** What differs between the runs beside the code. */
  caveats: string[];
  cases: CaseComparison[];
}

export const isGraded = (result?: CaseResult): boolean =>
  result?.status === "PASS" || result?.status === "FAILED";

function changeOf(before?: CaseResult, after?: CaseResult): Change {
  if (!after) return "left-out";
  if (!isGraded(after)) return "ungraded";
  if (!isGraded(before)) return "new";
  if (before?.status === "PASS") return after.status === "PASS" ? "unchanged" : "regressed";
  return after.status === "PASS" ? "fixed" : "still-failing";
}

function growth({ before, after }: CaseComparison, figure: "turns" | "seconds" | "cost_usd"): number {
  return (after?.usage?.[figure] ?? 0) - (before?.usage?.[figure] ?? 0);
}

/** Regressions first. Within one kind of change, what grew most in turns, then in time, then in cost. */
function byConcern(a: CaseComparison, b: CaseComparison): number {
  return (
    CHANGES.indexOf(a.change) - CHANGES.indexOf(b.change) ||
    growth(b, "turns") - growth(a, "turns") ||
    growth(b, "seconds") - growth(a, "seconds") ||
    growth(b, "cost_usd") - growth(a, "cost_usd")
  );
}

export function differences(a: EvalRun, b: EvalRun): string[] {
  return (["agent", "model", "server"] as const)
    .filter((key) => a[key] !== b[key])
    .map((key) => `The ${key} differs: ${a[key] ?? "default"} → ${b[key] ?? "default"}.`);
}

export function compareRuns(earlier: EvalRun, later: EvalRun): Comparison {
  const names = new Set([...earlier.cases, ...later.cases].map(({ name }) => name));
  const cases = [...names].map((name) => {
    const [before, after] = [earlier, later].map((run) => run.cases.find((each) => each.name === name));
    return { name, change: changeOf(before, after), before, after };
  });
  return {
    before: earlier.id,
    after: later.id,
    caveats: differences(earlier, later),
    cases: cases.sort(byConcern),
  };
}

/** The newest of `runs` before `later` that was made the same way, and graded one of its cases. */
export function predecessorOf(later: EvalRun, runs: EvalRun[]): EvalRun | undefined {
  const isShared = (result: CaseResult): boolean =>
    isGraded(result) && later.cases.some(({ name }) => name === result.name);
  return runs.find(
    (run) => run.id < later.id && differences(run, later).length === 0 && run.cases.some(isShared),
  );
}
