// How stored runs read in a terminal, and in JSON.
import { countsOf } from "../reports/wording.ts";
import { ago } from "../text/age.ts";
import { duration, plural, printable } from "../text/display.ts";
import { table } from "../text/table.ts";
import type { StoredRun } from "../workspace/history.ts";
import { type ListedRun, scenarioNameOf } from "../workspace/listing.ts";
import type { Pruned } from "../workspace/prune.ts";
import type { Summary } from "../workspace/schemas.ts";
import { summarize } from "../workspace/summary.ts";
import { type Colors, formatSummary, formatVerdict, widthOfNames } from "./report.ts";

const UNENDED = {
  running: "It is still running.",
  open: "It is open in a conversation. In its project, go on with `proofrun suite next`, or end it with `proofrun suite abort`.",
  interrupted: "Its runner was killed before it could finish or clean up.",
};

/** Only a run that reached its end has a status: the passes of half a run must not read as a PASS. */
const statusOf = (run: ListedRun): Summary["status"] | undefined =>
  run.state === "finished" ? run.summary?.status : undefined;

function undecided({ meta, verdicts }: StoredRun): string[] {
  const decided = new Set(verdicts.map(({ name }) => name));
  return meta.dag_nodes.filter((name) => !decided.has(name));
}

function tally(run: StoredRun): string {
  const { folder, meta, verdicts: suites } = run;
  const names = { run_id: folder.id, run_dir: folder.path, scenario_name: meta.scenario_name };
  const counts = countsOf(summarize({ ...names, reason: null, stage_durations: {}, suites }));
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

export function formatRuns(runs: ListedRun[]): string[] {
  const rows = runs.map((run) => {
    const head = [run.folder.id, scenarioNameOf(run.folder), statusOf(run) ?? run.state];
    if (run.state === "unreadable") return head;
    const took = run.summary ? duration(run.summary.total_duration) : "";
    return [...head, ago(run.meta.started_at), took, tally(run)];
  });
  return table([["RUN", "SCENARIO", "STATUS", "STARTED", "TOOK", "SUITES"], ...rows]);
}

export function formatRun(run: StoredRun, colors: Colors): string[] {
  const { folder, meta, state, summary, verdicts } = run;
  const width = widthOfNames(meta.dag_nodes);
  const facts = [
    `Started ${ago(meta.started_at)} (${meta.started_at})`,
    `on ${meta.executor}`,
    meta.shard && `shard ${meta.shard.index}/${meta.shard.total}`,
    meta.git_commit && `commit ${meta.git_commit.slice(0, 7)}`,
  ];
  const ending = summary
    ? [formatSummary({ ...summary, run_dir: folder.path }, colors)]
    : ["", ...(state === "finished" ? [] : [UNENDED[state]]), tally(run), `Run folder: ${folder.path}`];
  return [
    colors.bold(printable(`${meta.scenario_name} ${folder.id}: ${statusOf(run) ?? state}`)),
    printable(facts.filter(Boolean).join(", ")),
    "",
    ...verdicts.map((verdict) => formatVerdict(verdict, width, colors)),
    ...undecided(run).map((name) => colors.dim(printable(`· ${"(none)".padEnd(8)} ${name}`))),
    ...ending,
  ];
}

export function formatPruned({ removed, kept, spared, failed }: Pruned, dryRun: boolean): string[] {
  const verb = dryRun ? "Would remove" : "Removed";
  const bytes = removed.reduce((sum, each) => sum + each.bytes, 0);
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return [
    ...removed.map(({ folder }) => `${verb} ${folder.path}`),
    ...spared.map(({ folder, reason }) => `Left ${folder.path}: ${reason}.`),
    ...failed.map(({ folder, reason }) => `Could not remove ${folder.path}: ${reason}`),
    `${verb} ${plural(removed.length, "run")} (${size}), leaving ${kept + spared.length + failed.length}.`,
  ];
}
