import { stripVTControlCharacters } from "node:util";
import { Failure } from "../errors/failure.ts";
import { scratchFolder } from "../files/scratch.ts";
import { MissingProgram, runGroup } from "../process/group.ts";
import type { Environment } from "../secrets/model-keys.ts";
import type { AgentFault, AgentOutcome, AgentTask } from "./agent.ts";
import { cutShortFault, faultOf, type Host, missingFault } from "./faults.ts";
import type { Progress } from "./progress.ts";

const TAIL_LINES = 8;
const TAIL_CHARACTERS = 1000;

export interface Invocation {
  argv: string[];
  env: Environment;
  stdin: string;
  /** What is left of the task's time, where this is not its first process. */
  timeoutMs?: number;
}

type Running = Pick<AgentTask, "cwd" | "timeoutMs" | "signal" | "onOutput">;

/** Runs an agent's program. `exit` says how it ended, with the tail of its stderr. */
export async function launch(task: Running, invocation: Invocation, onLine?: (line: string) => void) {
  let tail: string[] = [];
  const result = await runGroup({
    cwd: task.cwd,
    timeoutMs: task.timeoutMs,
    signal: task.signal,
    ...invocation,
    onLine(line, stream) {
      if (stream === "stderr" && line.trim()) tail = [...tail, line].slice(-TAIL_LINES);
      task.onOutput(line);
      onLine?.(line);
    },
  });
  const how = result.exitCode === null ? "killed by a signal" : `exit code ${result.exitCode}`;
  const stderr = stripVTControlCharacters(tail.join("\n")).slice(-TAIL_CHARACTERS);
  return { ...result, exit: stderr ? `${how}: ${stderr}` : how };
}

/** Runs a host's program, folds its lines with `read`, and stops it once waiting is pointless. */
export async function follow(
  host: Host,
  task: Running,
  invocation: Invocation,
  read: (progress: Progress, line: string) => Progress,
): Promise<Progress & { fault?: AgentFault }> {
  let progress: Progress = {};
  const giveUp = new AbortController();
  const signal = AbortSignal.any([task.signal, giveUp.signal]);
  const { ended, exitCode, exit } = await launch({ ...task, signal }, invocation, (line) => {
    // What a program says while it is being stopped would hide why it was stopped.
    if (!signal.aborted) progress = read(progress, line);
    if (progress.hopeless) giveUp.abort();
  });

  if (ended && !progress.hopeless)
    return { ...progress, fault: cutShortFault(host.label, ended, task.timeoutMs) };
  if (progress.problem) return { ...progress, fault: faultOf(host, progress.problem) };
  if (exitCode === 0 && progress.finished) return progress;
  return { ...progress, fault: faultOf(host, { kind: "crash", detail: exit }) };
}

/** Lends `work` a private temporary folder, and turns a failure to start the host into a fault. */
export async function withScratch(
  host: Host,
  work: (scratch: string) => Promise<AgentOutcome>,
): Promise<AgentOutcome> {
  using scratch = scratchFolder("agent");
  try {
    const { fault, usage, denied } = await work(scratch.path);
    return { ...(fault && { fault }), ...(usage && { usage }), ...(denied?.length && { denied }) };
  } catch (error) {
    if (error instanceof MissingProgram) return { fault: missingFault(host) };
    if (error instanceof Failure) return { fault: { kind: "crash", message: error.message } };
    throw error;
  }
}
