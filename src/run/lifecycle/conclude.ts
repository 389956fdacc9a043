// The stages after the suites: clean-up, the summary and the executor's hooks.

import { existsSync, rmSync } from "node:fs";
import { messageOf } from "../../errors/failure.ts";
import { INTERRUPTED } from "../../executor/driver.ts";
import { writeJson } from "../../files/write.ts";
import type { SuiteResult, Summary } from "../../workspace/schemas.ts";
import { summarize } from "../../workspace/summary.ts";
import type { Run } from "./run.ts";
import { setUp } from "./set-up.ts";
import { runHooks, runScripts } from "./stage-scripts.ts";

async function cleanUp(run: Run): Promise<void> {
  await run.closeDrivers();
  // The logins that suites handed down have no further use, and a run folder is often uploaded.
  rmSync(run.folder.states, { recursive: true, force: true });
  await run.server.stop();
  await run.catcher.stop();
  await runScripts(run, "post_test_scripts");
}

/** What comes between the clean-up and the summary, and may still change a verdict. */
export type LastWord = (run: Run, stoppedBy: string | undefined) => Promise<void>;

/** Ends the run: skips what is left, cleans up and writes the summary. */
export async function conclude(run: Run, stoppedBy?: string, lastWord?: LastWord): Promise<Summary> {
  const { plan, folder } = run;
  const interrupted = run.signal.aborted || undefined;
  const reason = interrupted ? INTERRUPTED : stoppedBy;
  const verdicts = (): SuiteResult[] =>
    plan.suites
      .map(
        (suite) =>
          run.verdictOf(suite.name) ??
          run.decide(suite, { status: "SKIPPED", reason: "The run was stopped." }),
      )
      .map(({ format_version: _, ...verdict }) => verdict);
  const summary = (): Summary =>
    summarize({
      run_id: folder.id,
      run_dir: folder.path,
      scenario_name: plan.scenario.scenario_name,
      reason: reason === undefined ? null : run.mask.text(reason),
      interrupted,
      shard: plan.shard && { index: plan.shard.index, total: plan.shard.total },
      stage_durations: run.state.stages,
      suites: verdicts(),
    });
  // With no suite to run, as in a spare shard, nothing was set up.
  const wasSetUp = verdicts().length > 0;
  if (wasSetUp) await run.timed("post_test_scripts", () => cleanUp(run));
  await lastWord?.(run, reason);
  await run.timed("summary", async () => writeJson(folder.summary, summary()));
  if (wasSetUp) await run.timed("post_run_hooks", () => runHooks(run));
  await run.release();
  // The hooks have read the summary, and only now can it say how long they took.
  const final = summary();
  writeJson(folder.summary, final);
  return final;
}

/** Sets the run up, has `runSuites` give the verdicts, and ends it. */
export async function seeThrough(
  run: Run,
  runSuites: () => Promise<void>,
  lastWord?: LastWord,
): Promise<Summary> {
  let failure: string | undefined;
  try {
    failure = await setUp(run);
    if (failure === undefined) await run.timed("suites", runSuites);
  } catch (error) {
    // Even a fault of our own must not leave the user's app running.
    if (existsSync(run.folder.path)) await conclude(run, messageOf(error), lastWord);
    throw error;
  }
  return conclude(run, failure, lastWord);
}
