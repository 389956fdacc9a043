import { dirname } from "node:path";
import type { Command } from "commander";
import { positiveNumber } from "../../../src/command-line/flag-values.ts";
import {
  givenOptions,
  type RunFlags,
  runOptions,
  suiteCommand,
  withRunFlags,
  withScenarioFlag,
} from "../../../src/command-line/run-flags.ts";
import { printJson, Terminal } from "../../../src/command-line/terminal.ts";
import { exitCodeFor } from "../../../src/command-line/verdict-text.ts";
import { badInput, Exit } from "../../../src/errors/failure.ts";
import { driverProgram } from "../../../src/executor/executor.ts";
import { proofrunCommand } from "../../../src/files/pack.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { asCommandLine } from "../../../src/process/shell.ts";
import { mayBeBroken } from "../../../src/proof/rule.ts";
import { handIn, SUITE_DIR_VARIABLE } from "../../../src/run/attempts/claim.ts";
import { type Assignment, Conversation } from "../../../src/run/conversation/conversation.ts";
import { readOpenRun } from "../../../src/run/conversation/open-run.ts";
import { nearestScenario } from "../../../src/scenario/scenario.ts";
import { stepAsJson } from "../../../src/scenario/steps.ts";
import { printable } from "../../../src/text/display.ts";
import type { Claim } from "../../../src/workspace/schemas.ts";
import { readFlow } from "../../flow/index.ts";
import { withStartCommand } from "../../start/index.ts";

interface FinishFlags extends Pick<RunFlags, "scenario" | "json"> {
  failed?: string;
  blocked?: string;
  step?: number;
  dryRun?: boolean;
}

/** The project whose open run is meant: that of the scenario, named or nearest. */
function projectOf(flags: RunFlags): string {
  const scenario = givenOptions([], flags).scenario ?? nearestScenario(process.cwd());
  return projectRoot(scenario ? dirname(scenario) : process.cwd());
}

function showAssignment({ attempt, briefing }: Assignment, terminal: Terminal): void {
  const { run, suite, session, paths } = attempt;
  if (!terminal.flags.json) {
    terminal.reporter.say(`\n${printable(briefing).trimEnd()}`);
    return;
  }
  printJson({
    format_version: 1,
    status: "NEEDS_AGENT",
    run_dir: run.folder.path,
    suite: suite.name,
    suite_dir: paths.folder,
    repair_step: attempt.repairs.at(-1)?.step,
    steps: attempt.steps.map(stepAsJson),
    driver: driverProgram(run.plan.executor),
    session,
    prompt: briefing,
  });
}

async function next(suites: string[], flags: RunFlags & { restart?: boolean }): Promise<void> {
  const project = projectOf(flags);
  using terminal = new Terminal("suite next", flags);
  const around = withStartCommand(terminal);
  const conversation = readOpenRun(project)
    ? Conversation.resume(project, givenOptions(suites, flags), readFlow, around)
    : await Conversation.begin(project, runOptions(suites, flags), readFlow, around);
  const outcome = conversation instanceof Conversation ? await conversation.next(flags) : conversation;
  if ("briefing" in outcome) showAssignment(outcome, terminal);
  else terminal.conclude(outcome);
}

function showProof(missing: string[], { json, dryRun }: FinishFlags): void {
  if (missing.length > 0) process.exitCode = Exit.failed;
  if (json) printJson({ format_version: 1, status: missing.length > 0 ? "UNPROVEN" : "READY", missing });
  else if (missing.length === 0) console.log(dryRun ? "No proof is missing." : "Handed in. You are done.");
  else {
    const advice = "If the app is right, add that proof and finish again.";
    console.log(
      printable(
        [mayBeBroken("N"), "Not proven yet:", ...missing.map((gap) => `  ${gap}`), advice].join("\n"),
      ),
    );
  }
}

async function finish(flags: FinishFlags): Promise<void> {
  const { failed, blocked, step, dryRun = false } = flags;
  const reason = failed ?? blocked;
  if (step !== undefined && reason === undefined) throw badInput("--step goes with --failed 'why'.");
  const status = failed === undefined ? "BLOCKED" : "FAILED";
  const claim: Claim | undefined = reason === undefined ? undefined : { status, reason, failed_step: step };
  const suiteFolder = process.env[SUITE_DIR_VARIABLE];
  if (suiteFolder) return showProof(handIn(suiteFolder, claim ?? { status: "PASS" }, dryRun), flags);

  using terminal = new Terminal("suite finish", flags);
  const conversation = Conversation.resume(
    projectOf(flags),
    givenOptions([], flags),
    readFlow,
    withStartCommand(terminal),
  );
  const outcome = await conversation.finish(claim, dryRun);
  if ("missing" in outcome) return showProof(outcome.missing, flags);
  if ("briefing" in outcome) return showAssignment(outcome, terminal);
  const { verdict, summary } = outcome;
  if (summary) return terminal.conclude(summary, { ...verdict, summary });
  const scenario = flags.scenario === undefined ? [] : ["--scenario", flags.scenario];
  terminal.reporter.say(`\nGo on: ${asCommandLine([proofrunCommand(), "suite", "next", ...scenario])}`);
  if (flags.json) printJson(verdict);
  process.exitCode = exitCodeFor(verdict.status);
}

async function abort(flags: RunFlags): Promise<void> {
  using terminal = new Terminal("suite abort", flags);
  terminal.conclude(await Conversation.resume(projectOf(flags), {}, readFlow, terminal).abort());
  process.exitCode = Exit.ok;
}

export function addSuite(program: Command): void {
  const suite = suiteCommand(program);
  withRunFlags(suite.command("next"))
    .description("replay what is recorded, and stop at the first suite that needs proving")
    .option("--restart", "begin the open suite again, to keep a detour out of its recording")
    .action(next);
  withScenarioFlag(suite.command("finish"))
    .description("judge the open suite, or say what proof is missing")
    .option("--failed <reason>", "report that the app does not do what the suite says")
    .option("--blocked <reason>", "report that the feature could not be tried, as when the app is down")
    .option("--step <number>", "the step at which it failed", positiveNumber)
    .option("--dry-run", "only say what is missing")
    .action(finish);
  withScenarioFlag(suite.command("abort"))
    .description("give up the open run, and clean up after it")
    .action(abort);
}
