import { MANUAL } from "../../../browse/cli/help.ts";
import type { Command } from "../../../browse/commands/define.ts";
import { GROUPS } from "../../../browse/commands/index.ts";
import { flagUsage } from "../../../src/driver/kit/help.ts";
import { usageOf } from "../../../src/driver/kit/usage.ts";
import { type Field, fieldsOf } from "../../../src/driver/table.ts";

const INTRODUCTION = `# browse commands

<!-- Generated from the command table in browse/commands by: bun run gen:skill-docs -->

A TARGET must match exactly one element. It is a ref from a snapshot (\`@e12\`), a description (\`button "Delete" in row "Beta"\`), CSS, or a Playwright \`role=\` or \`text=\` selector.

Exit codes: 0 done, 1 the action or check failed, 2 bad usage, 3 the environment. A flag that means the same for several commands of a group is explained at the first.`;

const code = (text: string): string => `\`${text}\``;

const flagItem = (field: Field): string => `- ${code(flagUsage(field))}: ${field.description}`;

const flagItems = ({ args }: Command): string[] =>
  fieldsOf(args)
    .filter(({ description }) => description)
    .map(flagItem);

function commandItem(command: Command, at: number, group: readonly Command[]): string {
  const explained = group.slice(0, at).flatMap(flagItems);
  const flags = flagItems(command).filter((item) => !explained.includes(item));
  const aliases = command.aliases ? ` Also called ${command.aliases.map(code).join(", ")}.` : "";
  const usage = usageOf(command);
  const example = command.example === usage ? "" : ` Example: ${code(`browse ${command.example}`)}`;
  return [`- ${code(usage)}: ${command.summary}.${aliases}${example}`, ...flags].join("\n  ");
}

/** The command table as Markdown. In lists, since the padding of a formatted table costs an agent tokens. */
export function browseReference(): string {
  const groups = Object.entries(GROUPS).flatMap(([title, commands]) => [
    `## ${title}`,
    commands.map(commandItem).join("\n"),
    ...(MANUAL.notes?.[title] ? [`\`\`\`text\n${MANUAL.notes[title]}\n\`\`\``] : []),
  ]);
  const shared = Object.entries(MANUAL.shared).flatMap(([takers, fields]) => [
    `### ${takers}`,
    fields.map(flagItem).join("\n"),
  ]);
  return `${[INTRODUCTION, ...groups, "## Shared flags", ...shared].join("\n\n")}\n`;
}
