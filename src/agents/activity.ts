// What an agent does, read from its program's events: each tool call with its outcome, and its words.
import { z } from "zod";
import { jsonAs } from "../text/json.ts";

export type Activity =
  | { kind: "call"; id: string; tool: string; input: string }
  | { kind: "result"; id: string; output: string; failed: boolean }
  | { kind: "said"; text: string }
  | { kind: "ready"; skills: string[]; model: string };

/** The `tool` of a shell command, whatever the host calls it. */
export const SHELL = "shell";

const nothing = z.unknown().transform((): Activity[] => []);
const said = (text: string): Activity[] => [{ kind: "said", text }];

const resultText = z.union([
  z.string(),
  z
    .array(z.object({ type: z.string(), text: z.string().optional() }))
    .transform((parts) => parts.map(({ type, text }) => text ?? `[${type}]`).join("\n")),
]);

const toolUse = z
  .object({
    type: z.literal("tool_use"),
    id: z.string(),
    name: z.string(),
    input: z.record(z.string(), z.unknown()),
  })
  .transform(({ id, name, input }): Activity[] => [
    {
      kind: "call",
      id,
      tool: name === "Bash" ? SHELL : name,
      input: String(input.command ?? input.file_path ?? JSON.stringify(input)),
    },
  ]);

const toolResult = z
  .object({
    type: z.literal("tool_result"),
    tool_use_id: z.string(),
    content: resultText.default(""),
    is_error: z.boolean().default(false),
  })
  .transform(({ tool_use_id: id, content, is_error }): Activity[] => [
    { kind: "result", id, output: content, failed: is_error },
  ]);

const words = z.object({ type: z.literal("text"), text: z.string() }).transform(({ text }) => said(text));

const message = (type: string, block: z.ZodType<Activity[]>) =>
  z
    .object({ type: z.literal(type), message: z.object({ content: z.array(z.union([block, nothing])) }) })
    .transform((event) => event.message.content.flat());

const claudeEvent = z.union([
  z
    .object({ subtype: z.literal("init"), skills: z.array(z.string()), model: z.string() })
    .transform(({ skills, model }): Activity[] => [{ kind: "ready", skills, model }]),
  message("assistant", z.union([toolUse, words])),
  message("user", toolResult),
]);

export const claudeActivity = (line: string): Activity[] => jsonAs(claudeEvent, line) ?? [];

const codexEvent = z.object({
  type: z.enum(["item.started", "item.completed"]),
  item: z.object({
    id: z.string(),
    type: z.string(),
    text: z.string().optional(),
    command: z.string().optional(),
    aggregated_output: z.string().optional(),
    changes: z.array(z.object({ path: z.string() })).optional(),
    status: z.string().optional(),
  }),
});

const NO_CALLS = ["reasoning", "error", "todo_list"];

/** Some calls are reported only once they have ended, so an ended call is announced again under its id. */
export function codexActivity(line: string): Activity[] {
  const event = jsonAs(codexEvent, line);
  if (!event || NO_CALLS.includes(event.item.type)) return [];
  const { id, type, text = "", command, changes = [], aggregated_output = "", status } = event.item;
  const hasEnded = event.type === "item.completed";
  if (type === "agent_message") return hasEnded ? said(text) : [];
  const call: Activity =
    command === undefined
      ? { kind: "call", id, tool: type, input: changes.map(({ path }) => path).join(" ") }
      : { kind: "call", id, tool: SHELL, input: command };
  const failed = status === "failed" || status === "declined";
  return hasEnded ? [call, { kind: "result", id, output: aggregated_output, failed }] : [call];
}
