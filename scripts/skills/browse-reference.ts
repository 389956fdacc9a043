import { flagUsage, sharedFlags } from "../../browse/cli/help.ts";
import { usageOf } from "../../browse/cli/parse.ts";
import { type Command, type Field, fieldsOf } from "../../browse/commands/define.ts";
import { GROUPS } from "../../browse/commands/index.ts";

const INTRODUCTION = `# browse commands

<!-- Generated from the command table in browse/commands by: bun run gen:skill-docs -->

A TARGET must match exactly one element. It is a ref from a snapshot (\`@e12\`), a description (\`button "Delete" in row "Beta"\`), CSS, or a Playwright \`role=\` or \`text=\` selector.

Exit codes: 0 done, 1 the action or check failed, 2 bad usage, 3 the environment.`;

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

const code = (text: string): string => `\`${text}\``;

function commandRow(command: Command): string[] {
  const flags = fieldsOf(command.args).filter(({ description }) => description);
  const sentences = [
    command.summary,
    ...flags.map((field) => `${code(flagUsage(field))}: ${field.description}`),
    ...(command.aliases ? [`Also called ${command.aliases.map(code).join(", ")}`] : []),
  ];
  return [code(usageOf(command)), `${sentences.join(". ")}.`, code(`browse ${command.example}`)];
}

const flagRows = ([takers, fields]: [string, Field[]]): string[][] =>
  fields.map((field) => [code(flagUsage(field)), takers, `${field.description}.`]);

/** The command table as Markdown, for the manual and for the entry skill. */
export function browseReference(): string {
  const groups = Object.entries(GROUPS).flatMap(([title, commands]) => [
    `## ${title}`,
    table(["Command", "What it does", "Example"], commands.map(commandRow)),
  ]);
  const shared = table(["Flag", "Taken by", "What it does"], Object.entries(sharedFlags()).flatMap(flagRows));
  return `${[INTRODUCTION, ...groups, "## Shared flags", shared].join("\n\n")}\n`;
}
