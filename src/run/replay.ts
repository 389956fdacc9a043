import type { Recording } from "../flow/recording.ts";
import { shellWord } from "../process/shell.ts";
import type { Attempt } from "./attempt.ts";
import { failureAt, judgeProof } from "./judge.ts";
import type { Finding } from "./run.ts";

/** Does what the recording holds, checks and all, and stops at the first thing that fails. */
export async function replay(attempt: Attempt, recording: Recording): Promise<Finding> {
  const { run, suite, session } = attempt;
  for (const { number, commands } of recording.steps) {
    const step = suite.steps[number - 1];
    if (step) run.reporter.stepStarted(suite.name, step);
    for (const command of commands) {
      const entry = await run.unlessInterrupted(
        run.driver.ask("perform", { session, step: number, command }),
      );
      if (!entry.problem) continue;
      const failure = failureAt(suite.steps, entry);
      if (entry.problem.cause !== "divergence") return failure;
      const remedy = `If the app was meant to change, prove it anew: proofrun run ${shellWord(suite.name)} --rerecord`;
      return { ...failure, reason: `${failure.reason}\n${remedy}` };
    }
  }
  // A recording is a file that anyone can edit, so it has to meet the rule each time, too.
  return judgeProof(attempt.steps, attempt.journal(), "The recording does not prove the suite.");
}
