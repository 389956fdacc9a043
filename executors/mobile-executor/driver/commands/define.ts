import type { z } from "zod";
import type { Kind } from "../../../../src/driver/table.ts";
import type { Call } from "../call/call.ts";
import type { Reply } from "../line/wire.ts";

/** A row of the command table. Parsing, help, the journal and replay all follow from it. */
export interface Command<Schema extends z.ZodObject = z.ZodObject> {
  name: string;
  kind: Kind;
  summary: string;
  args: Schema;
  /** The arguments that are written without a flag, in order. */
  positional?: (keyof z.infer<Schema> & string)[];
  example: string;
  /** Something that a user does to what they see, and so one with which a recording may be repaired. */
  isGesture?: boolean;
  run(call: Call, args: z.infer<Schema>): Promise<Reply | undefined> | Promise<void>;
}

export const define = <Schema extends z.ZodObject>(command: Command<Schema>): Command =>
  command as unknown as Command;

export const defineGesture = <Schema extends z.ZodObject>(command: Omit<Command<Schema>, "kind">): Command =>
  define({ ...command, kind: "action", isGesture: true });
