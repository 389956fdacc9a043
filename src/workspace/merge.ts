// Joins the runs of a scenario's shards into one run folder.
import { cpSync, existsSync, lstatSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { badInput } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { writeJson } from "../files/write.ts";
import { readRun, type StoredRun } from "./history.ts";
import { RunFolder } from "./run-folder.ts";
import type { RunMeta, SuiteResult, Summary } from "./schemas.ts";
import { bySeverity, summarize } from "./summary.ts";

type Shard = StoredRun & { shard: NonNullable<RunMeta["shard"]> };

/** The run folders at or beneath a path. A run's `summary.json` stands for its folder. */
function foldersAt(given: string): string[] {
  const path = resolve(basename(given) === "summary.json" ? dirname(dirname(resolve(given))) : given);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const metas = isFolder ? [...new Bun.Glob("**/run_meta.json").scanSync(path)] : [];
  if (metas.length === 0)
    throw badInput(`${given} ${existsSync(path) ? "holds no run folder" : "does not exist"}.`);
  return metas.map((meta) => join(path, dirname(meta)));
}

const identityOf = ({ meta, shard }: Shard): Record<string, string> => ({
  scenario: meta.scenario_name,
  executor: meta.executor,
  commit: meta.git_commit ?? "none",
  "number of shards": String(shard.total),
  "choice of suites": shard.of.join(", "),
});

/** The shards beneath `paths`, by index. Where a shard was run again, its newest run counts. */
export function findShards(paths: string[]): [Shard, ...Shard[]] {
  const runs = [...new Set(paths.flatMap(foldersAt))].map((path) => readRun(new RunFolder(path)));
  const all = runs
    .flatMap((run) => (run.meta.shard ? { ...run, shard: run.meta.shard } : []))
    .sort((a, b) => a.shard.index - b.shard.index || a.meta.started_at.localeCompare(b.meta.started_at));
  const [first, ...others] = new Map(all.map((run) => [run.shard.index, run])).values();
  if (!first) throw badInput("None of these runs is a shard. Make them with: proofrun run --shard 1/2");
  for (const other of all) {
    const [what] =
      Object.entries(identityOf(first)).find(([key, value]) => identityOf(other)[key] !== value) ?? [];
    if (!what) continue;
    const [one, two] = [first, other].map(
      (run) => `${displayPath(run.folder.path)} (${identityOf(run)[what]?.slice(0, 200)})`,
    );
    throw badInput(`These are not shards of one run, as their ${what} differs:\n  ${one}\n  ${two}`);
  }
  return [first, ...others];
}

/** Whatever kept the shards from being a whole run. A missing shard must never pass for a green one. */
function faultsOf(shards: Shard[], total: number): string[] {
  return Array.from({ length: total }, (_, at) => at + 1).flatMap((index) => {
    const run = shards.find(({ shard }) => shard.index === index);
    const fault = run ? (run.summary ? run.summary.reason : "It did not finish.") : "It is missing.";
    return fault === null ? [] : `Shard ${index}/${total}: ${fault}`;
  });
}

/** A need runs in every shard that wants it, and the worst that came of it stands. */
function worstOf(name: string, shards: Shard[]): { run: Shard; verdict: SuiteResult } | undefined {
  const all = shards.flatMap((run) =>
    run.verdicts.filter((each) => each.name === name).map((verdict) => ({ run, verdict })),
  );
  const marks = ({ flaky, healing }: SuiteResult): number =>
    Number(Boolean(flaky)) + Number(Boolean(healing));
  return all.sort((a, b) => bySeverity(a.verdict, b.verdict) || marks(b.verdict) - marks(a.verdict))[0];
}

function copyIfThere(from: string, to: string): void {
  // A link in someone else's folder may lead anywhere on this machine.
  if (existsSync(from))
    cpSync(from, to, { recursive: true, filter: (path) => !lstatSync(path).isSymbolicLink() });
}

const NO_VERDICT = "Its shard gave it no verdict.";

function adopt(name: string, shards: Shard[], into: RunFolder): SuiteResult {
  const found = worstOf(name, shards);
  if (!found)
    return {
      name,
      status: "SKIPPED",
      mode: null,
      reason: NO_VERDICT,
      failed_step: null,
      duration: 0,
    };
  const [from, to] = [found.run.folder.suite(name), into.suite(name)];
  copyIfThere(from.folder, to.folder);
  copyIfThere(from.journal, to.journal);
  // Its paths are those of the machine that ran it.
  const own = `/${found.run.meta.run_id}/`;
  return JSON.parse(JSON.stringify(found.verdict), (key, value) => {
    if (!["screenshot", "trace", "output", "flow"].includes(key) || !String(value).includes(own))
      return value;
    const path = join(into.path, value.slice(value.indexOf(own) + own.length));
    // A trace holds logins, and so is often left out of the artifact.
    return key === "trace" && !existsSync(path) ? undefined : path;
  });
}

/** Shards run side by side, so the times are those of the one that took longest. */
export function mergeShards(shards: [Shard, ...Shard[]], base: string): Summary {
  const [{ meta, shard }] = shards;
  const { run_id: _id, shard: _shard, ...common } = meta;
  const edges = shards.flatMap((run) => run.meta.dag_edges);
  const folder = RunFolder.create(base, {
    ...common,
    started_at: shards.map((run) => run.meta.started_at).sort()[0] ?? meta.started_at,
    dag_nodes: shard.of,
    dag_edges: [...new Map(edges.map((edge) => [`${edge.from}/${edge.to}`, edge])).values()],
    agent: shards.find((run) => run.meta.agent)?.meta.agent ?? null,
    merged_from: shards.map((run) => run.meta.run_id),
  });
  const suites = shard.of.map((name) => adopt(name, shards, folder));
  for (const suite of suites) writeJson(folder.suite(suite.name).verdict, { format_version: 1, ...suite });
  for (const run of shards) copyIfThere(run.folder.logs, join(folder.logs, `shard-${run.shard.index}`));
  const [longest] = shards
    .flatMap((run) => run.summary ?? [])
    .sort((a, b) => b.total_duration - a.total_duration);
  const summary = summarize({
    run_id: folder.id,
    run_dir: folder.path,
    scenario_name: meta.scenario_name,
    reason:
      faultsOf(shards, shard.total).join("\n") ||
      (suites.some(({ reason }) => reason === NO_VERDICT) ? "A suite has no verdict." : null),
    stage_durations: longest?.stage_durations ?? {},
    suites,
  });
  writeJson(folder.summary, summary);
  return summary;
}
