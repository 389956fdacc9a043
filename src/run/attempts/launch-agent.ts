import { appendFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { AgentFault, AgentOutcome } from "../../agents/agent.ts";
import { driverProgram } from "../../executor/executor.ts";
import { inPack } from "../../files/pack.ts";
import { lastStepIn } from "../../flow/journal.ts";
import { MODEL_KEYS, without } from "../../secrets/model-keys.ts";
import type { Claim } from "../../workspace/schemas.ts";
import type { ChosenAgent } from "./agent-choice.ts";
import type { Attempt } from "./attempt.ts";
import { briefing } from "./briefing.ts";
import { PROOF_VARIABLE, REPAIR_VARIABLE, readClaim, SUITE_DIR_VARIABLE } from "./claim.ts";

/** The command with which an agent hands in its result, or learns what its proof lacks. */
const FINISH = [inPack("bin/proofrun"), "suite", "finish"];

const WATCH_MS = 300;

/** Reports the step that the agent has reached, which only the journal knows. */
function watchSteps(attempt: Attempt): Disposable {
  let reported: number | undefined;
  const timer = setInterval(() => {
    const number = lastStepIn(attempt.paths.journal);
    const step = attempt.suite.steps.find((each) => each.number === number);
    if (step && number !== reported) attempt.run.reporter.stepStarted(attempt.suite.name, step);
    reported = number;
  }, WATCH_MS);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}

async function runAgent(
  attempt: Attempt,
  { agent, model }: ChosenAgent,
  transcript: string,
): Promise<AgentOutcome> {
  const { run, paths, session, repairs } = attempt;
  const { settings, scenario, executor } = run.plan;
  const program = driverProgram(executor);
  using _watching = watchSteps(attempt);
  // The driver types secrets for the agent, which has no use for their values.
  const hidden = scenario.secrets.filter((name) => !MODEL_KEYS.some((key) => key === name));
  return await agent.run({
    prompt: briefing(attempt, { driver: [program], finish: FINISH }),
    cwd: paths.folder,
    env: {
      ...without(process.env, hidden),
      PATH: [dirname(program), process.env.PATH, inPack("bin")].join(delimiter),
      [executor.driver.session_env]: session,
      [SUITE_DIR_VARIABLE]: paths.folder,
      [PROOF_VARIABLE]: run.plan.proof,
      [REPAIR_VARIABLE]: JSON.stringify(repairs.at(-1)),
    },
    commands: [[program], FINISH],
    writable: ["result.json"],
    model,
    maxTurns: settings.max_turns,
    maxCost: settings.max_cost,
    timeoutMs: attempt.millisecondsLeft,
    signal: run.signal,
    onOutput: (line) => appendFileSync(transcript, `${run.mask.text(line)}\n`),
  });
}

export type Report = Pick<AgentOutcome, "usage"> & ({ claim: Claim } | { fault: AgentFault });

/** Has an agent prove the suite, or make its open repair, and returns what the agent says of that. */
export async function launchAgent(attempt: Attempt, chosen: ChosenAgent): Promise<Report> {
  const transcript = join(attempt.paths.evidence, "agent.log");
  rmSync(attempt.paths.claim, { force: true });
  const { fault, usage, denied = [] } = await runAgent(attempt, chosen, transcript);
  if (fault)
    return { usage, fault: fault.kind === "timeout" ? { ...fault, message: attempt.overdue } : fault };
  const claim = readClaim(attempt.paths.claim);
  if (!("fault" in claim)) return { usage, claim };
  const refusals = denied.length > 0 ? ` It was refused: ${denied.slice(0, 3).join("; ")}.` : "";
  return {
    usage,
    fault: { kind: "crash", message: `${claim.fault}${refusals}\nIts transcript: ${transcript}` },
  };
}
