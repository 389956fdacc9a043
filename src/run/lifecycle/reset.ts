// `reset` scripts, and the note of what has run since the scenario's.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { badEnvironment } from "../../errors/failure.ts";
import { INTERRUPTED } from "../../executor/driver.ts";
import { displayPath } from "../../files/places.ts";
import { writeJson } from "../../files/write.ts";
import { runJob } from "../../process/job.ts";
import { OutputLog } from "../../process/output-log.ts";
import { LONGEST_TIMER_MS } from "../../process/time-limit.ts";
import type { Reset } from "../../scenario/schema.ts";
import { asJob } from "../../scenario/scripts.ts";
import { readStored } from "../../workspace/run-folder.ts";
import { type PlannedSuite, secondsFor } from "../planning/plan.ts";
import type { Run } from "./run.ts";

export const describeReset = ({ path, command = "" }: Reset): string => (path ? displayPath(path) : command);

/** Runs the scenario's reset or the suite's own, if there is one, for a try of `suite`. Throws if that fails. */
export async function runReset(run: Run, suite: PlannedSuite, owner: "scenario" | "suite"): Promise<void> {
  const { scenario, settings } = run.plan;
  const { reset } = owner === "scenario" ? scenario : suite;
  if (!reset) return;
  if (run.signal.aborted) throw badEnvironment(INTERRUPTED);
  run.reporter.suiteStarted(suite.name, `resetting (${run.mask.text(describeReset(reset))})`, 0);
  const seconds = secondsFor(suite, settings.suite_timeout);
  const late = AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), LONGEST_TIMER_MS));
  const log = new OutputLog(run.folder.log(`reset-${owner}-${suite.name}`), run.mask);
  try {
    const env = { ...run.environment, PROOFRUN_SUITE: suite.name };
    const job = { run: asJob(reset), cwd: scenario.folder, env, log };
    const ending = await runJob(job, AbortSignal.any([run.signal, late]));
    if (run.signal.aborted) throw badEnvironment(INTERRUPTED);
    // One that is stopped may still exit with 0.
    const fault = late.aborted ? `did not finish within the suite's ${seconds} s, and was stopped` : ending;
    if (fault) throw badEnvironment(log.explain(`The ${owner}'s reset (${describeReset(reset)}) ${fault}.`));
  } finally {
    log.close();
  }
}

const noteSchema = z.object({ format_version: z.literal(1), passed: z.array(z.string()) });

/** The suites whose data the app holds. It is a file, as a conversation's process may end at any moment. */
export class SinceReset {
  readonly #path: string;

  constructor({ folder }: Run) {
    this.#path = join(folder.states, "since-reset.json");
  }

  /** In the order in which they passed, or undefined if the data is unknown. It is so from now until `note`. */
  take(): string[] | undefined {
    if (!existsSync(this.#path)) return undefined;
    const { passed } = readStored(this.#path, noteSchema);
    rmSync(this.#path);
    return passed;
  }

  note(passed: string[]): void {
    writeJson(this.#path, { format_version: 1, passed });
  }
}
