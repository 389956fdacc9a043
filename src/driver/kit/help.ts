import { type Field, fieldsOf, flagOf } from "../table.ts";
import type { Grammar } from "./driver.ts";
import type { Row } from "./row.ts";
import { familyOf, findCommand, usageOf, valueName } from "./usage.ts";

/** What help says beside what the rows do. */
export interface Manual {
  intro: string[];
  /** The commands, by heading. */
  groups: Record<string, Row[]>;
  /** With these, each group is a topic of its own, and the overview leaves the commands' flags to that. */
  notes?: Record<string, string>;
  /** The flags that commands share, by the commands that take them. */
  shared: Record<string, Field[]>;
}

export function flagUsage(field: Field): string {
  const name = field.short ? `-${field.short}, ${flagOf(field.key)}` : flagOf(field.key);
  return field.type === "boolean" ? name : `${name} ${valueName(field)}`;
}

function columns(rows: [string, string][]): string {
  const width = Math.min(Math.max(...rows.map(([left]) => left.length)), 34);
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

const listCommands = (commands: Row[]): string =>
  columns(commands.map((each) => [usageOf(each), each.summary]));

const listBriefly = (commands: Row[]): string =>
  columns(commands.map((each) => [usageOf(each, { flags: false }), each.summary]));

const topicOf = (title: string): string => title.replace(/ .*/, "").toLowerCase();

const listFlags = (fields: Field[]): string =>
  columns(fields.flatMap((field) => (field.description ? [[flagUsage(field), field.description]] : [])));

function overview(program: string, { intro, groups, shared, notes }: Manual): string[] {
  const list = notes ? listBriefly : listCommands;
  const topics = notes
    ? `. For a group with its flags, give the first word of its title: ${program} help ${topicOf(Object.keys(groups).at(-1) ?? "")}`
    : "";
  return [
    `Usage: ${program} COMMAND [ARGUMENTS]`,
    ...intro,
    ...Object.entries(groups).map(([title, commands]) => `${title}:\n${list(commands)}`),
    ...Object.entries(shared).map(([who, fields]) => `${who}:\n${listFlags(fields)}`),
    `More: ${program} help COMMAND${topics}`,
  ];
}

function detail<Own extends Row>(grammar: Grammar<Own>, { shared }: Manual, command: Own): string[] {
  const listed = Object.values(shared).flatMap((fields) => fields.map(({ key }) => key));
  const options = fieldsOf(grammar.optionsOf(command)).filter(({ key }) => !listed.includes(key));
  return [
    `Usage: ${grammar.name} ${usageOf(command)}`,
    command.summary + (command.aliases ? ` (also: ${command.aliases.join(", ")})` : ""),
    listFlags([...fieldsOf(command.args), ...options]),
    `Example: ${grammar.name} ${command.example}`,
  ];
}

/** Help on everything, on one command, on a group, or on a family such as `expect`. */
export function helpOn<Own extends Row>(grammar: Grammar<Own>, manual: Manual, words: string[]): string {
  const [title, group] =
    Object.entries(manual.groups).find(([each]) => topicOf(each) === words.join(" ")) ?? [];
  if (manual.notes && title && group)
    return [...group.map((each) => `${usageOf(each)}\n    ${each.summary}`), manual.notes[title]]
      .filter(Boolean)
      .join("\n");
  const family = familyOf(grammar.commands, words);
  if (family.length > 0) return listCommands(family);
  const parts =
    words.length === 0
      ? overview(grammar.name, manual)
      : detail(grammar, manual, findCommand(grammar, words).command);
  return parts.filter(Boolean).join("\n\n");
}
