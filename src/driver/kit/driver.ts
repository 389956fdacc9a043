// A driver on this kit is a table of commands, a session, and the `Driver` that names them.
import type { z } from "zod";
import type { RequestOf } from "../../flow/driver-protocol.ts";
import type { Call } from "./call.ts";
import type { Invocation } from "./invocation.ts";
import type { AnyCommand, Row } from "./row.ts";
import type { AnySession, Session } from "./session.ts";

export interface Launcher {
  /** What its program is called. */
  name: string;
  /** The full path of that program. */
  program: string;
}

/** All that it takes to read a command. */
export interface Grammar<Own extends Row = AnyCommand> {
  name: string;
  commands: Own[];
  /** The rows that only a hand-written flow may use. */
  flowCommands?: Own[];
  /** What a recording keeps of a command beside its own arguments. */
  optionsOf(command: Own): z.ZodObject;
  /** Throws if a command is malformed in a way that its schema cannot tell. */
  vet?(invocation: Invocation<Own>): void;
}

/** A grammar, with what the kit's client says of it. */
export interface Table extends Grammar {
  description: string;
  /** What help says before the list of commands. */
  help: string;
  sessionEnv: string;
}

/** What a daemon needs in order to serve suites. */
export interface Backend<Own extends AnySession = Session> extends Grammar {
  /** There is one thing to drive, so a new session ends the last, and all requests wait their turn. */
  isExclusive?: boolean;
  /** A run's commands are well formed, and its suites will follow once the app is up. */
  prepare?(request: RequestOf<"check">): void;
  /** `signal` is aborted if the session is no longer wanted. */
  open(suite: RequestOf<"open">, key: string, signal: AbortSignal): Promise<Own>;
  call(session: Own, invocation: Invocation, signal: AbortSignal): Call<Own>;
  /** Runs as the daemon leaves. */
  tidy?(): void | Promise<void>;
}

export interface Driver<Own extends Session = Session> extends Table, Backend<Own> {
  /** The tag between which replies show what comes from the app. */
  contentTag: string;
}
