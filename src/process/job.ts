import { readFileSync } from "node:fs";
import type { Subprocess } from "bun";
import { messageOf } from "../errors/failure.ts";
import { isExecutable } from "../files/places.ts";
import type { Environment } from "../secrets/model-keys.ts";
import { type Family, followFamily } from "./family.ts";
import type { OutputLog } from "./output-log.ts";

export interface Job<Log = OutputLog> {
  /** A file, or a line for the shell. */
  run: { path: string } | { command: string };
  cwd: string;
  env: Environment;
  log: Log;
}

/** A script works without its executable bit too, which git on Windows and zip files lose. */
export function argvFor(run: Job["run"]): string[] {
  if ("command" in run) return ["/bin/sh", "-c", run.command];
  const { path } = run;
  const [, interpreter] = /^#!(.*)/.exec(readFileSync(path, "latin1").slice(0, 300)) ?? [];
  if (interpreter !== undefined) return [...interpreter.trim().split(/\s+/), path];
  return isExecutable(path) && !/\.(ba)?sh$/.test(path) ? [path] : ["bash", path];
}

/** Starts a job in a process group of its own, which ends with the runner unless it is let go. */
export function startJob({ run, cwd, env, log }: Job<Pick<OutputLog, "descriptor">>): {
  child: Subprocess;
  family: Family;
} {
  const child = Bun.spawn(argvFor(run), {
    cwd,
    env,
    stdio: ["ignore", log.descriptor, log.descriptor],
    detached: true,
  });
  return { child, family: followFamily(child.pid) };
}

export const howItEnded = ({ signalCode, exitCode }: Subprocess): string =>
  signalCode ? `was ended by ${signalCode}` : `exited with ${exitCode}`;

/** Runs a job to its exit, and says how it failed if it did. What it leaves running lives on. */
export async function runJob(job: Job, signal?: AbortSignal): Promise<string | undefined> {
  try {
    const { child, family } = startJob(job);
    signal?.addEventListener("abort", family.end);
    const code = await child.exited;
    signal?.removeEventListener("abort", family.end);
    if (signal?.aborted) await family.end();
    else family.letGo();
    job.log.save();
    return code === 0 ? undefined : howItEnded(child);
  } catch (error) {
    return `could not be started: ${messageOf(error)}`;
  }
}
