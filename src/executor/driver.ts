import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { z } from "zod";
import { badEnvironment, Failure, messageOf } from "../errors/failure.ts";
import {
  answerSchema,
  type DriverRequest,
  type RequestOf,
  type ResultOf,
  resultSchemas,
} from "../flow/driver-protocol.ts";
import { lineReader } from "../process/lines.ts";
import { untilAborted, within } from "../process/time-limit.ts";
import type { Environment } from "../secrets/model-keys.ts";

const EXIT_MS = 3000;

export const INTERRUPTED = "The run was interrupted.";

export function whyAborted({ reason }: AbortSignal): Failure {
  if (reason instanceof Failure) return reason;
  return badEnvironment(reason?.name === "TimeoutError" ? "The driver stopped answering." : INTERRUPTED);
}

/** The runner's line to an executor's driver. The driver cleans up when the line closes, however it does. */
export class Driver {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  readonly #ended: Promise<Failure>;
  #lastId = 0;
  hasEnded = false;

  constructor(
    readonly program: string,
    runKey: string,
    env: Environment,
  ) {
    // In a group of its own, so that Ctrl-C leaves it there to be closed in good order.
    this.#child = spawn(program, ["driver", runKey], { env, detached: true });
    let complaints = "";
    this.#child.stderr.on("data", (chunk) => {
      complaints = `${complaints}${chunk}`.slice(-1000);
    });
    this.#child.stdin.on("error", () => this.#child.stdin.destroy());
    this.#child.stdout.on(
      "data",
      lineReader((line) => this.#receive(line)),
    );
    this.#ended = new Promise((resolve) => {
      const end = (why: string): void => {
        this.hasEnded = true;
        const failure = badEnvironment(why || `The driver (${program}) was lost.`);
        for (const waiting of this.#waiting.values()) waiting.reject(failure);
        resolve(failure);
      };
      this.#child.on("error", (error) => end(`Cannot start ${program}: ${messageOf(error)}`));
      this.#child.on("close", () => end(complaints.trim()));
    });
  }

  #receive(line: string): void {
    try {
      const { id, result, error } = answerSchema.parse(JSON.parse(line));
      if (error === undefined) this.#waiting.get(id)?.resolve(result);
      else this.#waiting.get(id)?.reject(badEnvironment(error));
    } catch {
      const failure = badEnvironment(
        `${this.program} wrote a line that is not an answer: ${line.slice(0, 200)}`,
      );
      for (const waiting of this.#waiting.values()) waiting.reject(failure);
    }
  }

  /** With `signal`, the answer is no longer waited for once that has been aborted. */
  async ask<Op extends DriverRequest["op"]>(
    op: Op,
    request: Omit<RequestOf<Op>, "op">,
    signal = new AbortController().signal,
  ): Promise<ResultOf<Op>> {
    if (this.hasEnded) throw await this.#ended;
    if (signal.aborted) throw whyAborted(signal);
    const id = ++this.#lastId;
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.set(id, answer);
    this.#child.stdin.write(`${JSON.stringify({ id, op, ...request })}\n`);
    try {
      const { data, error } = resultSchemas[op].safeParse(
        await untilAborted(signal, answer.promise, whyAborted),
      );
      if (error)
        throw badEnvironment(`${this.program} gave a bad answer to "${op}": ${z.prettifyError(error)}`);
      return data as ResultOf<Op>;
    } finally {
      this.#waiting.delete(id);
    }
  }

  async close(): Promise<void> {
    this.#child.stdin.end();
    if (!(await within(EXIT_MS, this.#ended))) this.#child.kill("SIGKILL");
  }
}
