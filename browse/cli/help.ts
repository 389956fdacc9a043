import type { z } from "zod";
import { type Field, fieldsOf, flagOf } from "../../src/driver/table.ts";
import type { Command } from "../commands/define.ts";
import { COMMANDS, GROUPS } from "../commands/index.ts";
import { SHARED_OPTIONS } from "./options.ts";
import { findCommand, usageOf, valueName } from "./parse.ts";

const TARGETS = `A TARGET must match exactly one element. It is a ref from a snapshot (@e12), a description
(button "Delete" in row "Beta"), CSS, or a Playwright role= or text= selector.`;

export function flagUsage(field: Field): string {
  const name = field.short ? `-${field.short}, ${flagOf(field.key)}` : flagOf(field.key);
  return field.type === "boolean" ? name : `${name} ${valueName(field)}`;
}

function columns(rows: [string, string][]): string {
  const width = Math.min(Math.max(...rows.map(([left]) => left.length)), 34);
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

const flagRows = (fields: Field[]): [string, string][] =>
  fields.flatMap((field) => (field.description ? [[flagUsage(field), field.description]] : []));

const beyondEverywhere = (schema: z.ZodObject): Field[] =>
  fieldsOf(schema).filter(({ key }) => !(key in SHARED_OPTIONS.everywhere.shape));

/** The flags that commands share, by the commands that take them. */
export const sharedFlags = (): Record<string, Field[]> => ({
  "Every command": [
    {
      key: "session",
      type: "string",
      value: "NAME",
      isList: false,
      isOptional: true,
      description: "Use another browser session (or set BROWSE_SESSION)",
    },
    ...fieldsOf(SHARED_OPTIONS.everywhere),
  ],
  Actions: beyondEverywhere(SHARED_OPTIONS.forActions),
  Reads: beyondEverywhere(SHARED_OPTIONS.forReads),
});

function overview(): string {
  const groups = Object.entries(GROUPS).map(
    ([title, commands]) => `${title}:\n${columns(commands.map((each) => [usageOf(each), each.summary]))}`,
  );
  const shared = Object.entries(sharedFlags()).map(
    ([who, fields]) => `${who}:\n${columns(flagRows(fields))}`,
  );
  return [
    "Usage: browse COMMAND [ARGUMENTS]",
    TARGETS,
    ...groups,
    ...shared,
    "More: browse help COMMAND",
  ].join("\n\n");
}

function detail(command: Command): string {
  const flags = flagRows(fieldsOf(command.args));
  return [
    `Usage: browse ${usageOf(command)}`,
    command.summary + (command.aliases ? ` (also: ${command.aliases.join(", ")})` : ""),
    ...(flags.length > 0 ? [columns(flags)] : []),
    `Example: browse ${command.example}`,
  ].join("\n\n");
}

/** Help on everything, on one command, or on a family such as `expect`. */
export function helpOn(words: string[]): string {
  if (words.length === 0) return overview();
  const family = COMMANDS.filter(({ name }) => name.startsWith(`${words.join(" ")} `));
  if (family.length > 0) return columns(family.map((each) => [usageOf(each), each.summary]));
  return detail(findCommand(words).command);
}
