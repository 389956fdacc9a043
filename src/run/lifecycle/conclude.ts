// The stages after the suites: clean-up, the summary and the executor's hooks.
import { rmSync } from "node:fs";
import { INTERRUPTED } from "../../executor/driver.ts";
import { writeJson } from "../../files/write.ts";
import type { Summary } from "../../workspace/schemas.ts";
import { summarize } from "../../workspace/summary.ts";
import type { Run } from "./run.ts";
import { runHooks, runScripts } from "./stage-scripts.ts";

async function cleanUp(run: Run): Promise<void> {
  await run.closeDrivers();
  // The logins that suites handed down have no further use, and a run folder is often uploaded.
  rmSync(run.folder.states, { recursive: true, force: true });
  await run.server.stop();
  await runScripts(run, "post_test_scripts");
}

/** Ends the run: skips what is left, cleans up and writes the summary. */
export async function conclude(run: Run, stoppedBy?: string): Promise<Summary> {
  const { plan, folder } = run;
  const interrupted = run.signal.aborted || undefined;
  const reason = interrupted ? INTERRUPTED : stoppedBy;
  const suites = plan.suites
    .map(
      (suite) =>
        run.verdictOf(suite.name) ?? run.decide(suite, { status: "SKIPPED", reason: "The run was stopped." }),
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
      suites,
    });
  // With no suite to run, as in a spare shard, nothing was set up.
  const wasSetUp = suites.length > 0;
  if (wasSetUp) await run.timed("post_test_scripts", () => cleanUp(run));
  await run.timed("summary", async () => writeJson(folder.summary, summary()));
  if (wasSetUp) await run.timed("post_run_hooks", () => runHooks(run));
  await run.release();
  // The hooks have read the summary, and only now can it say how long they took.
  const final = summary();
  writeJson(folder.summary, final);
  return final;
}
