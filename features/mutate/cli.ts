import type { Command } from "commander";
import { prepareReports, type ReportFlags } from "../../src/command-line/report-files.ts";
import {
  type RunFlags,
  runOptions,
  withScopeFlags,
  withTagsFlag,
  withVarFlag,
} from "../../src/command-line/run-flags.ts";
import { Terminal } from "../../src/command-line/terminal.ts";
import { Exit } from "../../src/errors/failure.ts";
import { makePlan } from "../../src/run/planning/plan.ts";
import { chooseSuites } from "../../src/scenario/select.ts";
import { readFlow } from "../flow/index.ts";
import { withStartCommand } from "../start/index.ts";
import { refuseRemote } from "./loopback.ts";
import { mutate } from "./mutate.ts";

type MutateFlags = RunFlags & Pick<ReportFlags, "markdown"> & { allowRemote?: boolean };

async function run(suites: string[], flags: MutateFlags): Promise<void> {
  const options = { ...runOptions(suites, flags), frozen: true };
  const plan = makePlan(options, readFlow);
  if (!flags.allowRemote) refuseRemote(plan);
  const writeReports = prepareReports(flags);
  using terminal = new Terminal("mutate", flags);
  const chosen = chooseSuites(plan.suites, options).map(({ name }) => name);
  const summary = await mutate(plan, chosen, withStartCommand(terminal));
  // A need that passed was only the way there.
  const shown = summary.suites.filter(({ name, status }) => chosen.includes(name) || status !== "PASS");
  const all = shown.flatMap(({ mutants = [] }) => mutants);
  terminal.conclude(
    { ...summary, suites: shown },
    { ...summary, suites: shown.map((suite) => ({ ...suite, mutants: suite.mutants ?? [] })) },
  );
  writeReports({ ...summary, suites: shown });
  if (!process.exitCode && all.some(({ caught }) => !caught)) process.exitCode = Exit.failed;
}

export function addMutate(program: Command): void {
  withVarFlag(withTagsFlag(withScopeFlags(program.command("mutate"))))
    .description("replay suites with one thing broken at a time, and name what they do not notice")
    .argument("[suites...]", "the suites to score (default: every suite)")
    .option("--allow-remote", "allow an app that is not on loopback; its data is changed as by many runs")
    .option("--markdown <file>", "write a summary for a pull request")
    .action(run);
}
