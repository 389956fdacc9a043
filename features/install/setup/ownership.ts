// Which folders among a user's skills are ours to write and remove.

import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { innerPath } from "../../../hosts/define.ts";
import { isInside, isTaken } from "../../../src/files/places.ts";
import { NOTICE } from "../skills/render.ts";

export const MARK = ".proofrun-skill.json";

const markSchema = z.object({
  format_version: z.literal(1),
  /** A copy that the user made under another name carries the mark along, and is theirs. */
  name: z.string(),
  prefix: z.string().regex(/^([a-z0-9]+-)?$/),
  files: z.array(innerPath),
});
export type Mark = z.infer<typeof markSchema>;

/** A mark may come with a cloned project, so no link may lead one of its files out of the folder. */
export function staysInside(folder: string, file: string): boolean {
  let parent = dirname(join(folder, file));
  while (!existsSync(parent)) parent = dirname(parent);
  return !existsSync(folder) || isInside(realpathSync(folder), realpathSync(parent));
}

/** The mark of the skill in `folder`, if it is ours. */
export function markOf(folder: string): Mark | undefined {
  if (!existsSync(join(folder, MARK)) || !lstatSync(folder).isDirectory()) return undefined;
  const skill = join(folder, "SKILL.md");
  if (existsSync(skill) && !readFileSync(skill, "utf8").includes(NOTICE)) return undefined;
  try {
    const mark = markSchema.parse(JSON.parse(readFileSync(join(folder, MARK), "utf8").trim()));
    const files = mark.files.filter((file) => staysInside(folder, file));
    return mark.name === basename(folder) ? { ...mark, files } : undefined;
  } catch {
    return undefined;
  }
}

export const ourSkills = (folder: string): Mark[] =>
  existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .flatMap((name) => markOf(join(folder, name)) ?? [])
    : [];

/** What someone else keeps in `folder` under `name`: a skill, or a command of one file. */
export function foreignIn(folder: string, name: string): string | undefined {
  const [skill, command] = [join(folder, name), join(folder, `${name}.md`)];
  if (!existsSync(folder)) return undefined;
  if (isTaken(skill) && !markOf(skill)) return skill;
  return isTaken(command) ? command : undefined;
}
