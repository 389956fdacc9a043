import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { badInput } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { readText } from "../../../src/files/read.ts";
import { browseReference } from "./browse-reference.ts";
import { readFrontMatter, skillFields } from "./front-matter.ts";

export const ENTRY_SKILL = "proofrun";
const TEMPLATE = "SKILL.md.tmpl";

const templateFields = z.strictObject({
  ...skillFields.shape,
  /** For hosts that list skills by one short line. */
  summary: z.string().min(1).max(60),
  "argument-hint": z.string().optional(),
  /** How the commands that it may run unasked begin. */
  runs: z
    .array(z.string().regex(/^(browse|proofrun)( |$)/, "must begin with browse or proofrun"))
    .default([]),
  reads: z.array(z.string()).default([]),
});

export interface Template {
  /** Its path in the pack. */
  source: string;
  fields: z.infer<typeof templateFields>;
  body: string;
  /** The skill's other files by path. Those that end in `.tmpl` are rendered. */
  references: Record<string, string>;
}

const filesIn = (folder: string, glob: string): string[] =>
  [...new Bun.Glob(glob).scanSync(inPack(folder))].sort();

function readTemplate(source: string, name: string, references: Template["references"]): Template {
  const { fields, body } = readFrontMatter(source, readText(inPack(source)), templateFields);
  if (fields.name !== name) throw badInput(`${source}: its name is "${fields.name}", and must be "${name}".`);
  return { source, fields, body, references };
}

function readSkill(folder: string): Template {
  const references = filesIn(folder, "references/*").map((path) => [path, readText(inPack(folder, path))]);
  return readTemplate(join(folder, TEMPLATE), basename(folder), Object.fromEntries(references));
}

/** The pack's entry skill, and one for each folder of `skills/` that has a template. */
export const loadTemplates = (): Template[] => [
  readTemplate(TEMPLATE, ENTRY_SKILL, { "references/browse-commands.md": browseReference() }),
  ...filesIn("skills", `*/${TEMPLATE}`).map((path) => readSkill(join("skills", dirname(path)))),
];
