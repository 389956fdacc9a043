import { UNENDED } from "../../../src/reports/stored-run.ts";
import { howItWent } from "../../../src/reports/wording.ts";
import { type KeptFile, Shelf } from "../../../src/workspace/evidence.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import { type Layout, layOut } from "../graph/layout.ts";
import { type FailureView, failureOf } from "./failure.ts";
import { type RunRow, rowOf } from "./row.ts";
import { type StageBar, stageBars, stagesOf } from "./stages.ts";
import { isBad, type SuiteStanding } from "./states.ts";
import { stepsOf } from "./steps.ts";
import { MOST_FILES } from "./suite.ts";

const FAILURES_SHOWN = 5;

export interface SuiteLine extends SuiteStanding {
  /** How it went, or how far it has come. */
  how: string;
  /** What there is to know, if it did not pass. */
  note?: string;
  /** Such as `step 3 of 7`, while it has no verdict. */
  progress?: string;
}

export interface RunView {
  row: RunRow;
  meta: StoredRun["meta"];
  path: string;
  /** What stopped the run, or what it waits for. */
  notice?: string;
  suites: SuiteLine[];
  checks: number;
  /** Absent if it is too large to draw. */
  graph?: Layout;
  failures: (FailureView & { name: string })[];
  moreFailures: number;
  stages: StageBar[];
  problems: string[];
  logs: KeptFile[];
}

function lineOf(run: StoredRun, suite: SuiteStanding): SuiteLine {
  const { verdict, state } = suite;
  if (verdict) return { ...suite, how: howItWent(verdict), note: verdict.reason?.split("\n", 1)[0] };
  if (state === "pending" || state === "unreached") return { ...suite, how: "" };
  const { steps } = stepsOf(run.folder, suite);
  const step = steps.find((each) => each.state === state);
  const progress = step && `step ${step.number} of ${steps.length}`;
  return { ...suite, how: progress ?? "", progress, note: step?.text };
}

export function runView(run: StoredRun): RunView {
  const { folder, meta, summary, state } = run;
  const row = rowOf(run);
  const bad = row.suites.flatMap(({ state, verdict }) => (verdict && isBad(state) ? verdict : []));
  const stages = stagesOf(run);
  const unended = state === "open" || state === "interrupted" ? UNENDED[state] : undefined;
  return {
    row,
    meta,
    path: folder.path,
    notice: summary ? (summary.reason ?? undefined) : unended,
    suites: row.suites.map((suite) => lineOf(run, suite)),
    checks: run.verdicts.reduce((sum, { checks = 0 }) => sum + checks, 0),
    graph: layOut(
      row.suites.map(({ name }) => name),
      meta.dag_edges,
    ),
    failures: bad.slice(0, FAILURES_SHOWN).map((verdict) => {
      const shelf = Shelf.ofSuite(folder, verdict.name, verdict);
      return { name: verdict.name, ...failureOf(verdict, shelf, [...shelf.files().take(MOST_FILES)]) };
    }),
    moreFailures: Math.max(bad.length - FAILURES_SHOWN, 0),
    stages: stageBars(stages),
    problems: stages.problem ? [stages.problem] : [],
    logs: [...Shelf.ofLogs(folder).files().take(MOST_FILES)],
  };
}
