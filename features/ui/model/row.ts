// A run in a few facts, for a list and for the head of its own page.
import { costOf, marksOf, neededAgent } from "../../../src/reports/wording.ts";
import { plural } from "../../../src/text/display.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import type { ListedRun } from "../../../src/workspace/listing.ts";
import { countStates, isBad, type State, type SuiteStanding, standingsOf, stateOfRun } from "./states.ts";

export interface RunRow {
  id: string;
  state: State;
  headline: string;
  suites: SuiteStanding[];
  counts: ReturnType<typeof countStates>;
  /** Names the file that cannot be read. */
  problem?: string;
  startedAt?: string;
  commit?: string;
  /** The code differed from that commit. */
  isEdited?: boolean;
  seconds?: number;
  /** How many suites needed an agent. */
  byAgent: number;
  /** Unknown where an agent worked and reported none. */
  cost?: number;
}

const ENDINGS: Partial<Record<State, string>> = { error: "ended in error", unproven: "is unproven" };

function headlineOf(run: StoredRun, suites: SuiteStanding[]): string {
  const progress = `${run.verdicts.length} of ${plural(suites.length, "suite")}`;
  if (run.state === "interrupted")
    return run.summary ? "Stopped before its end" : `Stopped after ${progress}`;
  if (run.state !== "finished") return `${progress} done`;
  const [first, ...others] = suites.filter(({ state }) => isBad(state));
  if (first && others.length > 0) return `${others.length + 1} of ${suites.length} suites did not pass`;
  if (first) {
    const step = first.verdict?.failed_step;
    return `${first.name} ${ENDINGS[first.state] ?? "failed"}${step ? ` at step ${step.number}` : ""}`;
  }
  if (run.summary?.reason) return "The run could not be completed";
  if (suites.length === 0) return "No suite had to run";
  const passed = run.verdicts.filter(({ status }) => status === "PASS").length;
  if (passed < suites.length) return `${passed} of ${plural(suites.length, "suite")} passed`;
  const marks = [...Map.groupBy(run.verdicts.flatMap(marksOf), (mark) => mark)];
  const aside = marks.map(([mark, all]) => (passed === 1 ? mark : `${all.length} ${mark}`)).join(", ");
  return `${passed === 1 ? suites[0]?.name : `All ${passed} suites`} passed${aside && ` (${aside})`}`;
}

export function rowOf(run: ListedRun): RunRow {
  const known = { id: run.folder.id, state: stateOfRun(run) };
  if (run.state === "unreadable") {
    const headline = "This run cannot be read";
    return { ...known, headline, problem: run.problem, suites: [], counts: [], byAgent: 0 };
  }
  const suites = standingsOf(run);
  const byAgent = run.verdicts.filter(neededAgent).length;
  const isCostKnown = byAgent === 0 || run.verdicts.some(({ cost_usd }) => cost_usd !== undefined);
  return {
    ...known,
    headline: headlineOf(run, suites),
    suites,
    counts: countStates(suites),
    startedAt: run.meta.started_at,
    commit: run.meta.git_commit ?? undefined,
    isEdited: run.meta.git_dirty,
    seconds: run.summary?.total_duration,
    byAgent,
    cost: isCostKnown ? costOf(run.verdicts) : undefined,
  };
}
