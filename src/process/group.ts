import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { badEnvironment, codeOf, Exit, Failure, messageOf } from "../errors/failure.ts";
import type { Environment } from "../secrets/model-keys.ts";
import { followFamily } from "./family.ts";
import { LONGEST_TIMER_MS, within } from "./time-limit.ts";

/** How long to wait for the end of the output, which a surviving process can put off for ever. */
const DRAIN_MS = 250;
const EXACT_DRAIN_MS = 5000;

export interface GroupOptions {
  argv: readonly string[];
  cwd: string;
  /** The program's whole environment. */
  env: Environment;
  stdin?: string;
  timeoutMs?: number;
  signal?: AbortSignal;
  onLine?(line: string, stream: "stdout" | "stderr"): void;
  /** In place of `onLine`, for output that must be kept exactly. */
  onBytes?(chunk: Buffer, stream: "stdout" | "stderr"): void;
}

export interface GroupResult {
  /** Null if a signal ended the program. */
  exitCode: number | null;
  killedBy?: NodeJS.Signals;
  ended?: "timeout" | "aborted";
}

export class MissingProgram extends Failure {
  constructor(readonly program: string) {
    super(Exit.environment, `Cannot start ${program}: it, or the interpreter it names, was not found.`);
  }
}

/**
 * Runs a program in a process group of its own. At the time limit, on abort and when the program
 * exits, everything that it started is ended. Throws `MissingProgram` if there is no such program.
 */
export async function runGroup(options: GroupOptions): Promise<GroupResult> {
  const { signal, timeoutMs } = options;
  if (signal?.aborted) return { exitCode: null, ended: "aborted" };

  const { child, pid } = await start(options);
  const family = followFamily(pid);
  const exited = once(child, "exit");
  const drained = Promise.all([read(child, "stdout", options), read(child, "stderr", options)]);
  // A program is free to exit without reading its input.
  child.stdin.on("error", () => child.stdin.destroy());
  child.stdin.end(options.stdin);

  const cutShort = Promise.withResolvers<GroupResult["ended"]>();
  const onAbort = () => cutShort.resolve("aborted");
  signal?.addEventListener("abort", onAbort);
  if (signal?.aborted) onAbort();
  const timer =
    timeoutMs === undefined
      ? undefined
      : setTimeout(() => cutShort.resolve("timeout"), Math.min(timeoutMs, LONGEST_TIMER_MS));
  const ended = await Promise.race([exited.then(() => undefined), cutShort.promise]);
  clearTimeout(timer);
  signal?.removeEventListener("abort", onAbort);

  await family.end();
  await within(options.onBytes ? EXACT_DRAIN_MS : DRAIN_MS, Promise.all([exited, drained]));
  for (const stream of child.stdio) stream?.destroy();
  const { exitCode, signalCode } = child;
  return ended ? { exitCode, ended } : { exitCode, ...(signalCode && { killedBy: signalCode }) };
}

async function start({ argv: [program = "", ...args], cwd, env }: GroupOptions) {
  // The system reports a missing folder and a missing program alike.
  if (!existsSync(cwd)) throw badEnvironment(`Cannot start ${program}: the folder ${cwd} does not exist.`);
  try {
    const child = spawn(program, args, { cwd, env, detached: true });
    if (child.pid === undefined) throw (await once(child, "error"))[0];
    return { child, pid: child.pid };
  } catch (error) {
    if (codeOf(error) === "ENOENT") throw new MissingProgram(program);
    const cause = codeOf(error) === "EACCES" ? "it is not executable." : messageOf(error);
    throw badEnvironment(`Cannot start ${program}: ${cause}`);
  }
}

function read(child: ChildProcessWithoutNullStreams, stream: "stdout" | "stderr", to: GroupOptions) {
  if (to.onBytes) {
    child[stream].on("data", (chunk: Buffer) => to.onBytes?.(chunk, stream));
    return once(child[stream], "close");
  }
  const lines = createInterface({ input: child[stream], crlfDelay: Infinity });
  lines.on("line", (line) => to.onLine?.(line, stream));
  return once(lines, "close");
}
