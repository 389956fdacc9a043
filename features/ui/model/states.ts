// The one word for how a run, a suite or a step stands.
import { existsSync } from "node:fs";
import { isHealed } from "../../../src/reports/wording.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import type { ListedRun } from "../../../src/workspace/listing.ts";
import type { Status, SuiteResult } from "../../../src/workspace/schemas.ts";

/** In the order in which they call for a look. */
export const LABELS = {
  failed: "Failed",
  error: "Error",
  unproven: "Unproven",
  interrupted: "Interrupted",
  unreadable: "Unreadable",
  running: "Running",
  open: "Open",
  healed: "Healed",
  passed: "Passed",
  skipped: "Skipped",
  pending: "Pending",
  unreached: "Not run",
} as const;
export type State = keyof typeof LABELS;

export const STATE_OF: Record<Status, State> = {
  PASS: "passed",
  FAILED: "failed",
  UNPROVEN: "unproven",
  SKIPPED: "skipped",
  ERROR: "error",
};

export const isBad = (state: State): boolean => ["failed", "error", "unproven"].includes(state);
export const isGood = (state: State): boolean => state === "passed" || state === "healed";
export const isUnderWay = ({ state }: ListedRun): boolean => state === "running" || state === "open";

export const stateOfRun = (run: ListedRun): State =>
  run.state === "finished" ? STATE_OF[run.summary?.status ?? "ERROR"] : run.state;

export interface SuiteStanding {
  name: string;
  state: State;
  verdict?: SuiteResult;
}

function stateOfSuite(run: StoredRun, name: string, verdict: SuiteResult | undefined): State {
  if (verdict) return isHealed(verdict) ? "healed" : STATE_OF[verdict.status];
  const hasBegun = existsSync(run.folder.suite(name).journal);
  if (isUnderWay(run)) return hasBegun ? "running" : "pending";
  return hasBegun ? "interrupted" : "unreached";
}

/** Every suite of a run, in running order. */
export function standingsOf(run: StoredRun): SuiteStanding[] {
  const verdicts = new Map(run.verdicts.map((verdict) => [verdict.name, verdict]));
  return [...new Set([...run.meta.dag_nodes, ...verdicts.keys()])].map((name) => {
    const verdict = verdicts.get(name);
    return { name, state: stateOfSuite(run, name, verdict), verdict };
  });
}

export function countStates(suites: { state: State }[]): { state: State; count: number }[] {
  const groups = Map.groupBy(suites, ({ state }) => state);
  return (Object.keys(LABELS) as State[]).flatMap((state) => {
    const count = groups.get(state)?.length;
    return count ? { state, count } : [];
  });
}
