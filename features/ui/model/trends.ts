// Each suite through a project's recent runs, and what stands out in that.
import { neededAgent } from "../../../src/reports/wording.ts";
import { duration, plural } from "../../../src/text/display.ts";
import { median } from "../../../src/text/median.ts";
import type { RunRow } from "./row.ts";
import { isBad, isGood, type SuiteStanding } from "./states.ts";

/** A suite that broke and was mended has changed twice, and is not flaky for that. */
const FLAKY_CHANGES = 3;
const SLOW_TIMES = 2;
const SLOWER_TIMES = 1.5;
/** Less than this is noise, whatever the ratio. */
const NOTICEABLE_SECONDS = 1;
const BAR_HEIGHTS = 8;

export interface Remark {
  kind: "failing" | "flaky" | "slow" | "slower";
  why: string;
}

export interface Trend {
  name: string;
  /** Oldest first, with no suite where the run did not hold it. */
  cells: { run: RunRow; suite?: SuiteStanding; height: number }[];
  passed: number;
  decided: number;
  /** The median of its passes with no agent, in seconds. */
  typical?: number;
  remarks: Remark[];
}

const exceeds = (seconds: number, usual: number, times: number): boolean =>
  seconds >= usual * times && seconds - usual >= NOTICEABLE_SECONDS;

/** A missing recording, a lost browser or a failure in work under way says nothing of how steady a suite is. */
function flipsIn(history: { run: RunRow; suite?: SuiteStanding }[]): number {
  const outcomes = history.flatMap(({ run, suite }) =>
    suite && !run.isEdited && (isGood(suite.state) || suite.state === "failed") ? isGood(suite.state) : [],
  );
  return outcomes.slice(1).filter((outcome, at) => outcome !== outcomes[at]).length;
}

function remarksOn(decided: SuiteStanding[], times: number[], changes: number): Remark[] {
  const remarks: Remark[] = [];
  const failing = decided.length - 1 - decided.findLastIndex(({ state }) => isGood(state));
  if (failing > 0) remarks.push({ kind: "failing", why: `for ${plural(failing, "run")}` });
  const retried = decided.filter(({ verdict }) => verdict?.flaky).length;
  if (changes >= FLAKY_CHANGES) remarks.push({ kind: "flaky", why: `flipped ${changes} times` });
  else if (retried > 0) remarks.push({ kind: "flaky", why: `retried in ${plural(retried, "run")}` });
  const [last = 0, usual] = [times.at(-1), median(times.slice(0, -1))];
  if (times.length > 3 && exceeds(last, usual, SLOWER_TIMES))
    remarks.push({ kind: "slower", why: `now ${duration(last)}` });
  return remarks;
}

function trendOf(name: string, history: { run: RunRow; suite?: SuiteStanding }[]): Trend {
  const decided = history.flatMap(({ suite }) =>
    suite && (isGood(suite.state) || isBad(suite.state)) ? suite : [],
  );
  // An agent's minutes and a failed check's wait say nothing of the app's speed.
  const times = decided.flatMap(({ verdict }) =>
    verdict?.status === "PASS" && !verdict.flaky && !neededAgent(verdict) ? verdict.duration : [],
  );
  const typical = times.length > 0 ? median(times) : undefined;
  const tallest = Math.max(...times, (typical ?? 0) * 2) || Math.max(...decided.map(secondsOf), 0.001);
  return {
    name,
    cells: history.map((cell) => ({
      ...cell,
      height: Math.round(Math.min(secondsOf(cell.suite) / tallest, 1) * BAR_HEIGHTS),
    })),
    passed: decided.filter(({ state }) => isGood(state)).length,
    decided: decided.length,
    typical,
    remarks: remarksOn(decided, times, flipsIn(history)),
  };
}

const secondsOf = (suite: SuiteStanding | undefined): number => suite?.verdict?.duration ?? 0;

const WEIGHTS = { failing: 8, flaky: 4, slower: 2, slow: 1 };
const weightOf = ({ remarks }: Trend): number => remarks.reduce((sum, { kind }) => sum + WEIGHTS[kind], 0);

/** `runs` are newest first. The suites that call for a look come first. */
export function trendsOf(runs: RunRow[]): Trend[] {
  const names = new Set(runs.flatMap(({ suites }) => suites.map(({ name }) => name)));
  const columns = runs
    .toReversed()
    .map((run) => ({ run, suites: new Map(run.suites.map((suite) => [suite.name, suite])) }));
  const trends = [...names].map((name) =>
    trendOf(
      name,
      columns.map(({ run, suites }) => ({ run, suite: suites.get(name) })),
    ),
  );
  const typicals = trends.flatMap(({ typical }) => typical ?? []).sort((a, b) => a - b);
  // The lower of two middles, so that one of only two suites can be the slow one.
  const usual = typicals[(typicals.length - 1) >> 1] ?? 0;
  for (const { typical = 0, remarks } of trends) {
    if (usual > 0 && exceeds(typical, usual, SLOW_TIMES))
      remarks.push({ kind: "slow", why: `${(typical / usual).toFixed(1)}× the median` });
  }
  return trends.sort((a, b) => weightOf(b) - weightOf(a) || b.decided - b.passed - (a.decided - a.passed));
}
