import { z } from "zod";
import type { Action } from "../../features/flow/actions/define.ts";
import { ACTION_GROUPS } from "../../features/flow/actions/index.ts";
import { ALIASES } from "../../features/flow/dialects/agents.ts";
import { stepKeys } from "../../features/flow/dialects/step.ts";

const INTRODUCTION = `# Flow actions

<!-- Generated from the table in features/flow/actions by: bun run gen:skill-docs -->

The actions of [hand-written flows](flows.md). Keys in **bold** are required. An action works in every type of flow unless types are named. A key that several actions share is explained where it first appears.`;

const code = (text: string): string => `\`${text}\``;

/** The choices of an enum, or the keys of a mapping, behind whatever makes it optional. */
function innerOf(schema: z.ZodType): z.ZodType {
  if (schema instanceof z.ZodOptional) return innerOf(schema.unwrap() as z.ZodType);
  if (schema.description) return schema;
  return schema instanceof z.ZodPipe && schema.out instanceof z.ZodTransform
    ? innerOf(schema.in as z.ZodType)
    : schema;
}

function keyLines(shape: z.ZodRawShape, indent: string, explained: Set<unknown>): string[] {
  const plain: string[] = [];
  const told = Object.entries(shape as Record<string, z.ZodType>).flatMap(([key, schema]) => {
    const inner = innerOf(schema);
    const name = schema.safeParse(undefined).success ? code(key) : `**${code(key)}**`;
    const about =
      schema.description ??
      inner.description ??
      (inner instanceof z.ZodEnum ? inner.options.join(", ") : undefined);
    const nested = inner instanceof z.ZodObject ? keyLines(inner.shape, `${indent}  `, explained) : [];
    const isNew = !explained.has(`${key} ${about}`) || nested.length > 1;
    explained.add(`${key} ${about}`);
    if (isNew && (about || nested.length > 0))
      return [`${indent}- ${name}${about ? `: ${about}` : ""}`, ...nested];
    plain.push(name);
    return [];
  });
  return plain.length > 0 ? [`${indent}- ${plain.join(", ")}`, ...told] : told;
}

function actionItem({ names, summary, types, keys, patience }: Action, explained: Set<unknown>): string {
  const aside = [types?.join(", "), patience && `waits ${patience / 1000} s`].filter(Boolean).join("; ");
  return [
    `- ${names.map(code).join(", ")}${aside && ` (${aside})`}: ${summary}.`,
    ...keyLines(keys, "  ", explained),
  ].join("\n");
}

function aliasItems(): string[] {
  return [...Map.groupBy(Object.entries(ALIASES), ([, alias]) => alias)].map(
    ([{ action, keys = {}, adds = {} }, entries]) => {
      const changes = [
        ...Object.entries(adds).map(([key, value]) => `with ${code(`${key}: ${value}`)}`),
        ...Object.entries(keys).map(([from, to]) => `${code(from)} for ${code(to)}`),
      ];
      return `- ${entries.map(([name]) => code(name)).join(", ")}: ${[code(action), ...changes].join(", ")}`;
    },
  );
}

export function flowReference(): string {
  const explained = new Set<unknown>();
  const groups = Object.entries(ACTION_GROUPS).flatMap(([title, actions]) => [
    `## ${title}`,
    actions.map((each) => actionItem(each, explained)).join("\n"),
  ]);
  const every = ["## Keys of every step", keyLines(stepKeys, "", explained).join("\n")];
  const aliases = ["## Aliases in the dialect with agents", aliasItems().join("\n")];
  return `${[INTRODUCTION, ...every, ...groups, ...aliases].join("\n\n")}\n`;
}
