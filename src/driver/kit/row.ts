import { z } from "zod";
import { badInput } from "../../errors/failure.ts";
import type { Deed } from "../../flow/journal.ts";
import { WAIVE } from "../../proof/clauses/entries.ts";
import { mayBeBroken } from "../../proof/rule.ts";
import type { Kind } from "../table.ts";
import type { AnyCall, Call } from "./call.ts";
import type { Reply } from "./wire.ts";

/** A row of a command table. Parsing, help, the journal and replay all follow from it. */
export interface Command<Own extends AnyCall = Call, Schema extends z.ZodObject = z.ZodObject> {
  name: string;
  aliases?: string[];
  kind: Kind;
  summary: string;
  args: Schema;
  /** The arguments that are written without a flag, in order. */
  positional?: (keyof z.infer<Schema> & string)[];
  /** The texts that reach `run` as they were written, because it has its own way to fill them in. */
  verbatim?: (keyof z.infer<Schema> & string)[];
  /** A word that begins with a dash and is like no flag is taken as text, with no `--` before it. */
  takesDashedText?: boolean;
  example: string;
  /** Something that a user does to what they see, and so one with which a recording may be repaired. */
  isGesture?: boolean;
  /** What the proof rule is told of it. By default, a gesture is a `gesture` and any other action a `setting`. */
  deed?: Partial<Deed>;
  run(call: Own, args: z.infer<Schema>): Promise<Reply | undefined> | Promise<void>;
}

/** A row of any driver's table. */
export type AnyCommand = Command<AnyCall>;

/** A row, for those who read it and do not run it. */
export type Row = Omit<Command, "run">;

interface Definers<Own extends AnyCall> {
  define<Schema extends z.ZodObject>(command: Command<Own, Schema>): Command;
  defineGesture<Schema extends z.ZodObject>(command: Omit<Command<Own, Schema>, "kind">): Command;
}

/** The ways to write a row whose handler is given a driver's own kind of call. */
export const definers = <Own extends AnyCall = Call>(): Definers<Own> => ({
  define: (command) => command as unknown as Command,
  defineGesture: (command) => ({ ...command, kind: "action", isGesture: true }) as unknown as Command,
});

export const note = definers().define({
  name: "note",
  kind: "note",
  summary: "Account for a step that is only context",
  args: z.object({ text: z.string().trim().min(1) }),
  positional: ["text"],
  example: "note --step 1 'The shopper has an account'",
  run: async ({ session }) => ({ text: `noted for step ${session.step}` }),
});

export const waive = definers().define({
  name: WAIVE,
  kind: "note",
  summary: "Lift the proof rule for a step that it misreads. Every report shows the reason",
  args: z.object({ text: z.string().trim().min(1).meta({ value: "WHY" }) }),
  positional: ["text"],
  example: "waive --step 3 'The chart is a picture, with no text to check'",
  async run({ session, invocation }) {
    if (!session.suite) throw badInput("A waiver is for a step of a suite, and none is open.");
    if (invocation.isLive && session.isInRepair) throw badInput("A repair cannot waive anything.");
    if (invocation.isLive && session.suite.proof?.level === "strict") {
      throw badInput(
        `${mayBeBroken(session.step)}\nThe scenario has "proof: strict", which allows no waiver.`,
      );
    }
    return { text: `waived for step ${session.step}. The verdict and every report will say so` };
  },
});
