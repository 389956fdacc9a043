import { chooseAgent } from "../agents/index.ts";
import { messageOf } from "../errors/failure.ts";
import type { Summary } from "../workspace/schemas.ts";
import { makePlan, type RunOptions } from "./plan.ts";
import { prove } from "./prove.ts";
import { Run, type Surroundings, secondsSince } from "./run.ts";
import { advance, attemptSuite } from "./suites.ts";

/** `proofrun run`: the whole run in one process, with an agent launched for each suite that needs one. */
export async function runUnattended(options: RunOptions, surroundings: Surroundings): Promise<Summary> {
  const start = Date.now();
  const plan = makePlan(options);
  const planning = secondsSince(start);
  const agent = chooseAgent({
    type: options.agentType ?? plan.scenario.defaults.agent_type,
    command: options.agentCommand,
  });
  const usesAgent = !options.frozen && plan.suites.some((suite) => !suite.current);
  const run = await Run.begin(
    plan,
    { agent: usesAgent ? agent.name : null, pid: process.pid, planning },
    surroundings,
  );

  async function runSuites(): Promise<undefined> {
    for (let suite = await advance(run); suite; suite = await advance(run)) {
      const why = suite.isStale ? "its text changed; " : "";
      run.reporter.suiteStarted(
        suite.name,
        `${why}proving with an agent (${agent.name})`,
        suite.steps.length,
      );
      await attemptSuite(run, suite, "agent", (attempt) => prove(attempt, agent));
    }
  }

  try {
    return await run.conclude(
      (await run.runScripts("pre_test_scripts")) ?? (await run.timed("suites", runSuites)),
    );
  } catch (error) {
    // Even a fault of our own must not leave the user's app running.
    await run.conclude(messageOf(error));
    throw error;
  }
}
