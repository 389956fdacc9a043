import type { z } from "zod";
import type { Command as Row } from "../../src/driver/kit/row.ts";
import type { Kind } from "../../src/driver/table.ts";
import type { Call } from "../call/call.ts";

export interface Reply {
  /** Our own words, or a bare value. */
  text?: string;
  /** Lines that come from the page, and are marked as such. */
  page?: string[];
  /** What `--json` gives as `data`. */
  data?: unknown;
  /** Set when `data` is itself the answer, to be printed whole as JSON. */
  dataset?: { columns: string[]; pages: number };
  /** Commands to run next, in the same turn, each as its words. */
  follow?: string[][];
}

export interface Command<Schema extends z.ZodObject = z.ZodObject> extends Omit<Row<Call, Schema>, "run"> {
  /** It does not touch the page, so it works while a dialog has frozen it. */
  whileDialog?: boolean;
  /** An action that sets something up and leaves the page as it is, so there is no change to report. */
  offPage?: boolean;
  /** An action that puts another page in front, so that what this one shows is lost. */
  leavesPage?: boolean;
  /** An action that does no harm when it is sent twice. */
  isRepeatable?: boolean;
  /** It does not wait its turn behind a command that is running. */
  urgent?: boolean;
  run(call: Call, args: z.infer<Schema>): Promise<Reply | undefined>;
}

function definer(kind: Kind, isGesture?: boolean) {
  return <Schema extends z.ZodObject>(command: Omit<Command<Schema>, "kind">): Command =>
    ({ ...command, kind, isGesture, takesDashedText: true }) as unknown as Command;
}

export const defineRead = definer("read");
export const defineAction = definer("action");
export const defineGesture = definer("action", true);
export const defineCheck = definer("check");
export const defineCapture = definer("capture");
