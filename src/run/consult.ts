import { appendFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Agent, AgentOutcome } from "../agents/agent.ts";
import { lastStepIn } from "../flow/journal.ts";
import { MODEL_KEYS, without } from "../secrets/model-keys.ts";
import type { Attempt } from "./attempt.ts";
import { briefing, FINISH } from "./briefing.ts";
import { driverProgram } from "./executor.ts";
import { judgeClaim, readClaim } from "./judge.ts";
import type { Finding } from "./run.ts";

export const DEFAULT_SUITE_SECONDS = 900;
/** Tells `suite finish` that it is called by an agent of the runner's, and for which suite. */
export const SUITE_DIR_VARIABLE = "PROOFRUN_SUITE_DIR";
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

async function launch(attempt: Attempt, agent: Agent, transcript: string): Promise<AgentOutcome> {
  const { run, paths, session } = attempt;
  const { options, scenario, executor } = run.plan;
  const program = driverProgram(executor);
  using _watching = watchSteps(attempt);
  // The driver types secrets for the agent, which has no use for their values.
  const hidden = scenario.secrets.filter((name) => !MODEL_KEYS.some((key) => key === name));
  return await agent.run({
    prompt: briefing(attempt, { driver: [program], finish: FINISH }),
    cwd: paths.folder,
    env: {
      ...without(process.env, hidden),
      PATH: [dirname(program), process.env.PATH, dirname(FINISH[0] ?? "")].join(delimiter),
      [executor.driver.session_env]: session,
      [SUITE_DIR_VARIABLE]: paths.folder,
    },
    commands: [[program], FINISH],
    writable: ["result.json"],
    model: options.agentModel ?? scenario.defaults.agent_model,
    timeoutMs: (options.suiteTimeout ?? DEFAULT_SUITE_SECONDS) * 1000,
    signal: run.signal,
    onOutput: (line) => appendFileSync(transcript, `${run.mask.text(line)}\n`),
  });
}

/** Has an agent carry the suite out, and judges what it did by the journal. */
export async function prove(attempt: Attempt, agent: Agent): Promise<Finding> {
  const transcript = join(attempt.paths.evidence, "agent.log");
  const { fault, usage, denied = [] } = await launch(attempt, agent, transcript);
  const spent = {
    tokens:
      usage?.input_tokens === undefined
        ? undefined
        : { input: usage.input_tokens, output: usage.output_tokens ?? 0 },
    cost_usd: usage?.cost_usd,
    turns: usage?.turns,
  };
  if (fault) return { ...spent, status: "ERROR", reason: fault.message };
  const claim = readClaim(attempt.paths.claim);
  if (!("fault" in claim)) return { ...spent, ...judgeClaim(attempt.steps, attempt.journal(), claim) };
  const refusals = denied.length > 0 ? ` It was refused: ${denied.slice(0, 3).join("; ")}.` : "";
  return { ...spent, status: "ERROR", reason: `${claim.fault}${refusals}\nIts transcript: ${transcript}` };
}
