import { type Command, Option } from "commander";
import { AGENT_TYPES } from "../../../src/agents/index.ts";
import { positiveNumber, wholeNumber } from "../../../src/command-line/flag-values.ts";
import { prepareReports, type ReportFlags, withReportFlags } from "../../../src/command-line/report-files.ts";
import {
  type RunFlags,
  runOptions,
  withPaceFlags,
  withRunFlags,
} from "../../../src/command-line/run-flags.ts";
import { Terminal } from "../../../src/command-line/terminal.ts";
import { makePlan } from "../../../src/run/planning/plan.ts";
import { runUnattended } from "../../../src/run/unattended.ts";
import { readFlow } from "../../flow/index.ts";
import { withStartCommand } from "../../start/index.ts";

async function run(suites: string[], flags: RunFlags & ReportFlags): Promise<void> {
  const options = runOptions(suites, flags);
  const writeReports = prepareReports(flags);
  using terminal = new Terminal("run", flags);
  const summary = await runUnattended(
    makePlan(options, readFlow),
    withStartCommand(terminal),
    options.agentCommand,
  );
  terminal.conclude(summary);
  writeReports(summary);
}

export function addRun(program: Command): void {
  withReportFlags(withPaceFlags(withRunFlags(program.command("run"))))
    .description("run suites: replay those that are recorded, and have an agent prove the others")
    .addOption(
      new Option("--frozen", "never call an agent or write a recording, as in CI").conflicts([
        "rerecord",
        "update",
      ]),
    )
    .optionsGroup("The agent:")
    .addOption(
      new Option("--agent-type <type>", "the agent (default: the one installed)").choices(AGENT_TYPES),
    )
    .option("--agent-model <model>", "its model")
    .option("--agent-command <command>", "a shell command to use as the agent; it gets the prompt on stdin")
    .option("--max-turns <n>", "stop an agent after this many turns on a suite", wholeNumber)
    .option("--max-cost <dollars>", "stop an agent once it has spent this much on a suite", positiveNumber)
    .addOption(
      new Option("--fallback-agent <type>", "takes over when the first is out of quota").choices(AGENT_TYPES),
    )
    .option("--fallback-model <model>", "its model")
    .action(run);
}
