import { Failure } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { shellWord } from "../process/shell.ts";
import type { Verdict } from "../workspace/schemas.ts";
import { Attempt } from "./attempt.ts";
import type { PlannedSuite } from "./plan.ts";
import { replay } from "./replay.ts";
import type { Finding, Run } from "./run.ts";

/** What went wrong on our side is the suite's ERROR, and the run goes on. */
export function errorFinding(error: unknown): Finding {
  if (!(error instanceof Failure)) throw error;
  return { status: "ERROR", reason: error.message };
}

/** Opens a session for the suite, does `work` in it and gives the verdict. */
export async function attemptSuite(
  run: Run,
  suite: PlannedSuite,
  mode: NonNullable<Verdict["mode"]>,
  work: (attempt: Attempt) => Promise<Finding>,
): Promise<Verdict> {
  const attempt = await Attempt.open(run, suite).catch(errorFinding);
  if (!(attempt instanceof Attempt)) return run.decide(suite, { ...attempt, mode });
  return attempt.end({ ...(await work(attempt).catch(errorFinding)), mode });
}

function notRecorded(suite: PlannedSuite): Finding {
  const why = suite.isStale
    ? `${displayPath(suite.path)} has changed since it was recorded`
    : "It has no recording";
  return {
    status: "UNPROVEN",
    reason: `${why}, and --frozen calls no agent. Run: proofrun run ${shellWord(suite.name)}`,
  };
}

/** Decides the suites in order, as far as that takes no agent. Returns the first that does. */
export async function advance(run: Run): Promise<PlannedSuite | undefined> {
  for (const suite of run.plan.suites) {
    if (run.signal.aborted) return undefined;
    if (run.verdictOf(suite.name)) continue;
    const unmet = suite.needs.find((need) => run.verdictOf(need)?.status !== "PASS");
    const recording = suite.current?.recording;
    if (unmet !== undefined) {
      run.decide(suite, { status: "SKIPPED", reason: `It needs "${unmet}", which did not pass.` });
    } else if (recording) {
      run.reporter.suiteStarted(suite.name, "replaying", suite.steps.length);
      await attemptSuite(run, suite, "replay", (attempt) => replay(attempt, recording));
    } else if (run.plan.options.frozen) {
      run.decide(suite, notRecorded(suite));
    } else {
      return suite;
    }
  }
  return undefined;
}
