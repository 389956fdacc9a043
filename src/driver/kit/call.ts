import { Setback } from "../setback.ts";
import type { Invocation } from "./invocation.ts";
import type { Session } from "./session.ts";

export const DEFAULT_TIMEOUT_MS = 5000;

/** No element fits, as against several. It is what `--optional` forgives. */
export class Absent extends Setback {}

/** One command, while it runs. */
export abstract class Call<Own extends Session = Session> {
  readonly started = performance.now();
  readonly expects: string[] = [];
  readonly expectsAbsent: string[] = [];
  /** The command's targets as a recording keeps them, by the key of their argument. */
  readonly recorded: Record<string, string> = {};
  /** For a command of several parts: the arguments that would do just those that are done. */
  done: Record<string, unknown> | undefined;

  constructor(
    readonly session: Own,
    readonly invocation: Invocation,
    /** Aborted when the session closes, or the caller has gone. */
    readonly signal: AbortSignal,
  ) {}

  get timeout(): number {
    return this.invocation.options.timeout ?? DEFAULT_TIMEOUT_MS;
  }

  /** What an action has led to, for an agent to read. */
  abstract aftermath(): Promise<string[]>;
}
