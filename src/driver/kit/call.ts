import type { Deed, JournalEntry, Problem } from "../../flow/journal.ts";
import type { Passage } from "../../text/labels.ts";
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

  /** What the proof rule is told of an action, beyond what its row and its arguments say. */
  readonly deed: Partial<Deed> = {};
  /** The app just before a gesture, for `heldIn`. */
  past: unknown;
  /** Set by a check: whether it would have passed on that past, or undefined if that cannot be told. */
  heldIn: ((past: never) => boolean | undefined | Promise<boolean | undefined>) | undefined;
  /** Set by a check of text: all that the app shows, to tell which label a figure belongs to. */
  passages: (() => Passage[]) | undefined;
  /** What the journal says of a check. */
  readonly findings: Pick<JournalEntry, "tells" | "marked" | "checks_exit" | "misplaced" | "refused"> = {};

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

  /** The driver calls `refuseIfBarred` itself, once it knows which element the action is for. */
  get vetsItself(): boolean {
    return false;
  }

  /** A gesture's `past` as this check has to see it, or undefined if there is none for it. */
  recall(past: unknown): unknown {
    return past;
  }

  /** Adds to `deed` what can be known before the handler runs. */
  foresee?(): Promise<void>;

  /** Lets the app finish, so that `heldIn` can tell a new message from the old one that is still showing. */
  lookAgain?(): Promise<void>;

  /** For `proofrun mutate`: what is left of a gesture that does nothing. */
  playDead?(): Promise<void>;

  /** For `proofrun mutate`: has the app show another figure where this check found `figure`. Returns whether it does. */
  falsify?(figure: string): Promise<boolean>;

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
