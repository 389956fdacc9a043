import { type Command, Option } from "commander";
import { AGENT_TYPES } from "../agents/index.ts";
import type { RunOptions } from "../run/plan.ts";
import { DEFAULT_SUITE_SECONDS } from "../run/prove.ts";
import { runUnattended } from "../run/unattended.ts";
import { positiveNumber, type RunFlags, runOptions, withRunFlags } from "./run-flags.ts";
import { Terminal } from "./terminal.ts";

type Flags = RunFlags &
  Pick<RunOptions, "agentType" | "agentModel" | "agentCommand" | "suiteTimeout" | "frozen">;

export function addRun(program: Command): void {
  withRunFlags(program.command("run"))
    .description("run suites: replay those that are recorded, and have an agent prove the others")
    .addOption(
      new Option("--agent-type <type>", "the agent (default: the one installed)").choices(AGENT_TYPES),
    )
    .option("--agent-model <model>", "the agent's model")
    .option("--agent-command <command>", "a shell command to use as the agent; it gets the prompt on stdin")
    .option(
      "--suite-timeout <seconds>",
      `how long an agent may take for a suite (default: ${DEFAULT_SUITE_SECONDS})`,
      positiveNumber,
    )
    .addOption(
      new Option("--frozen", "never call an agent or write a recording, as in CI").conflicts("rerecord"),
    )
    .action(async (suites: string[], flags: Flags) => {
      const { agentType, agentModel, agentCommand, suiteTimeout, frozen } = flags;
      const options = {
        ...runOptions(suites, flags),
        agentType,
        agentModel,
        agentCommand,
        suiteTimeout,
        frozen,
      };
      using terminal = new Terminal("run", flags);
      terminal.conclude(await runUnattended(options, terminal));
    });
}
