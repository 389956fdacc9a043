import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { count, wholeNumber } from "../../../src/command-line/flag-values.ts";
import { type RunFlags, scopeOf, withScopeFlags } from "../../../src/command-line/run-flags.ts";
import { answer, printJson } from "../../../src/command-line/terminal.ts";
import { colorsFor } from "../../../src/command-line/verdict-text.ts";
import { badInput, Exit } from "../../../src/errors/failure.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import { runAsJson } from "../../../src/reports/stored-run.ts";
import { parseAge } from "../../../src/text/age.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import { findRun, noRunsIn, readable, runsIn } from "../../../src/workspace/listing.ts";
import { type PruneRule, pruneRuns } from "../../../src/workspace/prune.ts";
import type { RunFolder } from "../../../src/workspace/run-folder.ts";
import { formatPruned, formatRun, formatRuns } from "./workspace-text.ts";

const DEFAULT_LIMIT = 20;

type Flags = Pick<RunFlags, "scenario" | "runBaseDir" | "json"> & { all?: boolean };

function list(flags: Flags & { limit?: number }): void {
  const { limit = DEFAULT_LIMIT } = flags;
  const scope = scopeOf(flags);
  const found = [...runsIn(scope).take(limit + 1)];
  const runs = found.slice(0, limit);
  const more = found.length > limit;
  const document = { format_version: 1, run_base_dir: scope.base, runs: runs.map(runAsJson), more };
  const rest = more ? [`There are older runs. To see them, add: --limit ${limit * 5}`] : [];
  answer(flags, document, runs.length === 0 ? [noRunsIn(scope)] : [...formatRuns(runs), ...rest]);
}

function show(id: string | undefined, flags: Flags): void {
  const run = readable(findRun(scopeOf(flags), id));
  if (flags.json) printJson({ format_version: 1, ...runAsJson(run), suites: run.verdicts });
  else console.log(formatRun(run, colorsFor(process.stdout)).join("\n"));
}

function suiteFolder({ folder, meta }: StoredRun, name: string): string {
  const advice = `Run: proofrun workspace show ${folder.id}`;
  if (!meta.dag_nodes.includes(name)) {
    throw badInput(
      `The run ${folder.id} has no suite "${name}".${didYouMean(name, meta.dag_nodes)} ${advice}`,
    );
  }
  const path = folder.suite(name).folder;
  if (existsSync(path)) return path;
  throw badInput(`"${name}" was not started in the run ${folder.id}, so it has no folder. ${advice}`);
}

function path(id: string | undefined, flags: Flags & { suite?: string }): void {
  const run = findRun(scopeOf(flags), id);
  const found = flags.suite === undefined ? run.folder.path : suiteFolder(readable(run), flags.suite);
  answer(flags, { format_version: 1, run_id: run.folder.id, path: found }, [found]);
}

function prune(flags: Flags & PruneRule): void {
  if (flags.keep === undefined && flags.olderThan === undefined) {
    throw badInput("Say which runs go, with --keep or --older-than. Try: proofrun workspace prune --keep 10");
  }
  const scope = scopeOf(flags);
  if (!scope.scenario && !flags.all) {
    throw badInput(
      `There is no proofrun.yaml in ${process.cwd()} or above it. Name one with --scenario FILE, or add --all to prune the runs of every project.`,
    );
  }
  const { dryRun = false } = flags;
  const pruned = pruneRuns(scope, flags);
  const named = ({ folder, ...rest }: { folder: RunFolder }): object => ({
    run_id: folder.id,
    run_dir: folder.path,
    ...rest,
  });
  const document = {
    format_version: 1,
    dry_run: dryRun,
    removed: pruned.removed.map(named),
    kept: pruned.kept,
    spared: pruned.spared.map(named),
    failed: pruned.failed.map(named),
  };
  answer(flags, document, formatPruned(pruned, dryRun));
  if (pruned.failed.length > 0) process.exitCode = Exit.environment;
}

function age(text: string): number {
  const milliseconds = parseAge(text);
  if (milliseconds !== undefined) return milliseconds;
  throw new InvalidArgumentError("Write it with its unit, as 90m, 12h, 30d or 2w.");
}

export function addWorkspace(program: Command): void {
  const workspace = program.command("workspace").description("look at stored runs, and remove old ones");
  const add = (name: string): Command =>
    withScopeFlags(workspace.command(name)).addOption(
      new Option("--all", "the runs of every scenario, and not only this project's"),
    );
  const run = ["[run]", "a run's id, or how it begins (default: the latest)"] as const;
  add("list")
    .description("list runs, newest first")
    .option("--limit <n>", `how many (default: ${DEFAULT_LIMIT})`, wholeNumber)
    .action(list);
  add("show")
    .description("show a run's verdicts and evidence")
    .argument(...run)
    .action(show);
  add("path")
    .description("print a run's folder")
    .argument(...run)
    .option("--suite <name>", "the folder of one of its suites")
    .action(path);
  add("prune")
    .description("remove old runs, and never one that is running or open")
    .option("--keep <n>", "keep each scenario's newest n runs", count)
    .option("--older-than <age>", "remove only runs older than this, such as 12h or 30d", age)
    .option("--dry-run", "only say what would go")
    .action(prune);
}
