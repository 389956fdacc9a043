// What the terminal and the dashboard both say of a stored run.
import type { StoredRun } from "../workspace/history.ts";
import { type ListedRun, scenarioNameOf } from "../workspace/listing.ts";
import type { Summary } from "../workspace/schemas.ts";
import { countsOf } from "./wording.ts";

export const UNENDED = {
  running: "It is still running.",
  open: "It is open in a conversation. In its project, go on with `proofrun suite next`, or end it with `proofrun suite abort`.",
  interrupted: "Its runner was killed before it could finish or clean up.",
};

/** Only a run that reached its end has a status: the passes of half a run must not read as a PASS. */
export const statusOf = (run: ListedRun): Summary["status"] | undefined =>
  run.state === "finished" ? run.summary?.status : undefined;

export function undecided({ meta, verdicts }: StoredRun): string[] {
  const decided = new Set(verdicts.map(({ name }) => name));
  return meta.dag_nodes.filter((name) => !decided.has(name));
}

export function tally(run: StoredRun): string {
  const counts = countsOf({ suites: run.verdicts });
  const left = undecided(run).length;
  return [...counts.map(([, count]) => count), ...(left > 0 ? [`${left} with no verdict`] : [])].join(", ");
}

export function runAsJson(run: ListedRun): Record<string, unknown> {
  const { folder, state } = run;
  const status = statusOf(run) ?? null;
  const known = { run_id: folder.id, run_dir: folder.path, scenario_name: scenarioNameOf(folder) };
  if (run.state === "unreadable") return { ...known, state, status, reason: run.problem };
  const { meta, summary, verdicts } = run;
  return {
    ...known,
    state,
    status,
    reason: summary?.reason ?? null,
    scenario_path: meta.scenario_path,
    started_at: meta.started_at,
    executor: meta.executor,
    agent: meta.agent,
    git_commit: meta.git_commit,
    total_duration: summary?.total_duration ?? null,
    selected_suites: meta.dag_nodes,
    suites: verdicts.map(({ name, status, mode, flaky = false }) => ({ name, status, mode, flaky })),
  };
}
