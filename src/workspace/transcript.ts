// Reads `agent.log`: JSON events where the agent printed those, and otherwise plain lines.
import { z } from "zod";
import { jsonAs } from "../text/json.ts";

export interface Turn {
  kind: "said" | "ran" | "output" | "error";
  text: string;
}

const turn = (kind: Turn["kind"], text: string | undefined): Turn[] =>
  text?.trim() ? [{ kind, text: text.trimEnd() }] : [];

const unknownBlock = z.unknown().transform((): Turn[] => []);
const words = z.object({ text: z.string().optional() });

const block = z.union([
  z.object({ type: z.literal("text"), text: z.string() }).transform(({ text }) => turn("said", text)),
  z
    .object({ type: z.literal("tool_use"), name: z.string(), input: z.record(z.string(), z.unknown()) })
    .transform(({ name, input }) =>
      turn("ran", typeof input.command === "string" ? input.command : `${name} ${JSON.stringify(input)}`),
    ),
  z
    .object({
      type: z.literal("tool_result"),
      content: z.union([
        z.string(),
        z.array(words).transform((all) => all.map(({ text }) => text).join("\n")),
      ]),
      is_error: z.boolean().optional(),
    })
    .transform(({ content, is_error }) => turn(is_error ? "error" : "output", content)),
  unknownBlock,
]);

const item = z
  .object({
    text: z.string(),
    message: z.string(),
    command: z.string(),
    aggregated_output: z.string(),
    exit_code: z.number().nullable(),
  })
  .partial()
  .transform(({ text, message, command, aggregated_output, exit_code }) => [
    ...turn("said", text),
    ...turn("error", message),
    ...turn("ran", command),
    ...turn(exit_code ? "error" : "output", aggregated_output),
  ]);

/** Events that say nothing to a reader. */
const BOOKKEEPING = /^(system|result|stream_event|rate_limit_event|user|(thread|turn|item)\.\w+)$/;

const event = z.union([
  z
    .object({ message: z.object({ content: z.array(block) }) })
    .transform(({ message }) => message.content.flat()),
  z.object({ type: z.literal("item.completed"), item }).transform((each) => each.item),
  z
    .object({ type: z.literal("error"), message: z.string() })
    .transform(({ message }) => turn("error", message)),
  z
    .object({ error: z.object({ message: z.string() }) })
    .transform(({ error }) => turn("error", error.message)),
  z
    .object({ is_error: z.literal(true), subtype: z.string(), result: z.string().optional() })
    .transform(({ result, subtype }) => turn("error", result || subtype)),
  z.object({ type: z.string().regex(BOOKKEEPING) }).transform((): Turn[] => []),
]);

const turnsOf = (line: string): Turn[] | undefined =>
  line.startsWith("{") ? jsonAs(event, line) : undefined;

export function parseTranscript(text: string): Turn[] {
  const turns: Turn[] = [];
  let plain: string[] = [];
  for (const line of text.split("\n")) {
    const found = turnsOf(line);
    if (!found) plain.push(line);
    else if (found.length > 0) {
      turns.push(...turn("output", plain.join("\n")), ...found);
      plain = [];
    }
  }
  return [...turns, ...turn("output", plain.join("\n"))];
}
