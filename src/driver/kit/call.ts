import type { Problem } from "../../flow/journal.ts";
import { problemOf, Setback } from "../setback.ts";
import type { Field } from "../table.ts";
import type { Arguments, Invocation } from "./invocation.ts";
import type { AnySession, Session } from "./session.ts";
import type { Reply } from "./wire.ts";

export const DEFAULT_TIMEOUT_MS = 5000;

/** No element fits, as against several. It is what `--optional` forgives. */
export class Absent extends Setback {}

export type AnyCall = Call<AnySession>;

/** One command, while it runs. A driver overrides the methods in which it differs. */
export abstract class Call<Own extends AnySession = Session> {
  readonly started = performance.now();
  readonly expects: string[] = [];
  readonly expectsAbsent: string[] = [];
  /** What a recording keeps in place of the arguments that were given, such as a description for a ref. */
  readonly recorded: Arguments = {};
  /** For a command of several parts: the arguments that would do just those that are done. */
  done: Arguments | undefined;
  /** The command turned out to change nothing, so a replay has no need of it. */
  isNeedless = false;
  /** What messages call the thing that a user sees. */
  readonly surface: string = "screen";

  constructor(
    readonly session: Own,
    readonly invocation: Invocation,
    /** Aborted when the session closes, or the caller has gone. */
    readonly signal: AbortSignal,
  ) {}

  get timeout(): number {
    return this.invocation.options.timeout ?? DEFAULT_TIMEOUT_MS;
  }

  /** What a recording keeps beside the command's own arguments. */
  get recordedOptions(): Arguments {
    return this.invocation.options;
  }

  /** A target as the handler gets it. `expand` fills the variables into a text. */
  targetToRun(target: string, _expand: (text: string) => string): string {
    return target;
  }

  /** A text or a target as a recording keeps it: with names for the values that change. */
  textToRecord(text: string, { holds }: Field): string {
    return holds === "text" ? this.session.generalize(text) : text;
  }

  /** Runs the command's handler, with whatever the driver does before and after each. */
  aroundHandler(handler: () => Promise<Reply>): Promise<Reply> {
    return handler();
  }

  /** What an error of the handler means. */
  diagnose(error: unknown): Problem {
    return problemOf(error);
  }

  /** Whether the error says that the command's element is not there. */
  meansAbsence(error: unknown): boolean {
    return error instanceof Absent;
  }

  /** What an action has led to, for an agent to read. */
  async aftermath(): Promise<string[]> {
    return [];
  }
}
