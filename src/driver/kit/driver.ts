// A driver on this kit is a table of commands, a session, and the `Driver` that names them.
import type { z } from "zod";
import type { RequestOf } from "../../flow/driver-protocol.ts";
import type { Call } from "./call.ts";
import type { Invocation } from "./invocation.ts";
import type { Command } from "./row.ts";
import type { Session } from "./session.ts";

export interface Launcher {
  /** What its program is called. */
  name: string;
  /** The full path of that program. */
  program: string;
}

/** All that it takes to read a command. */
export interface Table {
  name: string;
  description: string;
  /** What help says after the list of commands. */
  help: string;
  sessionEnv: string;
  commands: Command[];
  /** What a recording keeps of a command beside its own arguments. */
  optionsOf(command: Command): z.ZodObject;
  /** Throws if a command is malformed in a way that its schema cannot tell. */
  vet?(invocation: Invocation): void;
}

export interface Driver<Own extends Session = Session> extends Table {
  /** The tag between which replies show what comes from the app. */
  contentTag: string;
  /** There is one thing to drive, so a new session ends the last, and all requests wait their turn. */
  isExclusive?: boolean;
  open(suite: RequestOf<"open">, key: string): Promise<Own>;
  call(session: Own, invocation: Invocation, signal: AbortSignal): Call<Own>;
  /** Runs as the daemon leaves. */
  tidy?(): void;
}
