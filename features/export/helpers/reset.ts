import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test as base } from "playwright/test";
import { currentRun, scriptEnvironment } from "./run.ts";
import type { Options } from "./test.ts";

/** Runs a reset script for `suite`. `folder` is the way from the config to the project. */
export function resetData(command: string, suite: string, folder: string): void {
  const { config, project } = base.info();
  const { variables = {} } = project.use as Partial<Options>;
  // Not a pipe, which a server that the script leaves running would hold open.
  const log = join(mkdtempSync(join(currentRun().folder, "reset-")), "log");
  const output = openSync(log, "w");
  const { status, signal, error } = spawnSync(command, {
    shell: true,
    cwd: resolve(config.rootDir, folder),
    env: { ...process.env, ...scriptEnvironment(variables), PROOFRUN_SUITE: suite },
    stdio: ["ignore", output, output],
    timeout: project.timeout,
    killSignal: "SIGKILL",
  });
  closeSync(output);
  if (status === 0) return;
  const ending = error?.message ?? signal ?? `exit code ${status}`;
  throw new Error(`The reset (${command}) failed: ${ending}\n${readFileSync(log, "utf8")}`);
}
