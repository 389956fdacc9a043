import { z } from "zod";
import { commandSchema } from "../../flow/command.ts";
import { problemSchema } from "../../flow/journal.ts";

/** An agent's command. It shares the socket with the runner's requests. */
export const callSchema = z.object({
  op: z.literal("call"),
  session: z.string(),
  step: z.int().optional(),
  command: commandSchema,
});
export type CallRequest = z.infer<typeof callSchema>;

export const replySchema = z.object({
  /** Our own words. */
  text: z.string().optional(),
  /** Lines that come from the app, and are marked as such. */
  content: z.array(z.string()).optional(),
  problem: problemSchema.optional(),
});
export type Reply = z.infer<typeof replySchema>;
