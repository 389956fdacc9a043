import { basename } from "node:path";
import { badEnvironment } from "../../errors/failure.ts";
import { displayPath } from "../../files/places.ts";
import { runJob } from "../../process/job.ts";
import type { Run } from "./run.ts";

/** Set-up throws at its first failure. Clean-up only warns, and is never cut short. */
export async function runScripts(run: Run, stage: "pre_test_scripts" | "post_test_scripts"): Promise<void> {
  const { scenario, executor } = run.plan;
  const isSetUp = stage === "pre_test_scripts";
  for (const [index, { path, executor_type = executor.name }] of scenario[stage].entries()) {
    if (executor_type !== executor.name || (isSetUp && run.signal.aborted)) continue;
    run.reporter.busy(`Running ${basename(path)}`);
    const log = run.openLog(`${isSetUp ? "pre" : "post"}-${index + 1}-${basename(path)}`);
    const job = { run: { path }, cwd: scenario.folder, env: run.environment, log };
    const ending = await runJob(job, isSetUp ? run.signal : undefined);
    if (ending === undefined) continue;
    const message = log.explain(
      `The ${isSetUp ? "set-up" : "clean-up"} script ${displayPath(path)} ${ending}.`,
    );
    if (isSetUp) throw badEnvironment(message);
    run.reporter.warn(message);
  }
}

/** The executor's last word. Like clean-up, a hook only warns. */
export async function runHooks(run: Run): Promise<void> {
  const { executor } = run.plan;
  for (const [index, { command }] of executor.post_run_hooks.entries()) {
    const log = run.openLog(`hook-${index + 1}`);
    const env = { ...run.environment, PROOFRUN_SUMMARY: run.folder.summary };
    const ending = await runJob({ run: { command }, cwd: executor.folder, env, log });
    if (ending) run.reporter.warn(log.explain(`The hook of ${executor.name} (${command}) ${ending}.`));
  }
}
