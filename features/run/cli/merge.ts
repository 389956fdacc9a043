import type { Command } from "commander";
import { prepareReports, type ReportFlags, withReportFlags } from "../../../src/command-line/report-files.ts";
import { type RunFlags, scopeOf, withScopeFlags } from "../../../src/command-line/run-flags.ts";
import { printJson } from "../../../src/command-line/terminal.ts";
import {
  colorsFor,
  exitCodeFor,
  formatSummary,
  formatVerdicts,
} from "../../../src/command-line/verdict-text.ts";
import { findShards, mergeShards } from "../../../src/workspace/merge.ts";

function merge(paths: string[], flags: RunFlags & ReportFlags): void {
  const writeReports = prepareReports(flags);
  const summary = mergeShards(findShards(paths), scopeOf(flags).base);
  const colors = colorsFor(process.stdout);
  const verdicts = formatVerdicts(summary.suites, summary.selected_suites, colors);
  if (flags.json) printJson(summary);
  else console.log([...verdicts, formatSummary(summary, colors)].join("\n"));
  writeReports(summary);
  process.exitCode = exitCodeFor(summary.status);
}

export function addMerge(program: Command): void {
  withReportFlags(withScopeFlags(program.command("merge")))
    .description("join the runs of all shards into one, and exit as that run would")
    .argument("<paths...>", "run folders, or folders that hold them")
    .action(merge);
}
