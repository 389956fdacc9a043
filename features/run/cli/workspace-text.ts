// How stored runs read in a terminal.
import { type Colors, formatSummary, formatVerdicts } from "../../../src/command-line/verdict-text.ts";
import { statusOf, tally, UNENDED, undecided } from "../../../src/reports/stored-run.ts";
import { ago } from "../../../src/text/age.ts";
import { duration, plural, printable, size } from "../../../src/text/display.ts";
import { table } from "../../../src/text/table.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import { type ListedRun, scenarioNameOf } from "../../../src/workspace/listing.ts";
import type { Pruned } from "../../../src/workspace/prune.ts";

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
    ...formatVerdicts(verdicts, meta.dag_nodes, colors),
    ...undecided(run).map((name) => colors.dim(printable(`· ${"(none)".padEnd(8)} ${name}`))),
    ...ending,
  ];
}

export function formatPruned({ removed, kept, spared, failed }: Pruned, dryRun: boolean): string[] {
  const verb = dryRun ? "Would remove" : "Removed";
  const bytes = removed.reduce((sum, each) => sum + each.bytes, 0);
  return [
    ...removed.map(({ folder }) => `${verb} ${folder.path}`),
    ...spared.map(({ folder, reason }) => `Left ${folder.path}: ${reason}.`),
    ...failed.map(({ folder, reason }) => `Could not remove ${folder.path}: ${reason}`),
    `${verb} ${plural(removed.length, "run")} (${size(bytes)}), leaving ${kept + spared.length + failed.length}.`,
  ];
}
