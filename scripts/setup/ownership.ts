// Which folders among a user's skills are ours to write and remove.
import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { z } from "zod";
import { NOTICE } from "../skills/render.ts";

export const MARK = ".proofrun-skill.json";

const markSchema = z.object({
  format_version: z.literal(1),
  /** A copy that the user made under another name carries the mark along, and is theirs. */
  name: z.string(),
  prefix: z.string(),
  files: z.array(z.string().regex(/^(SKILL\.md|references\/[^/]+)$/)),
});
export type Mark = z.infer<typeof markSchema>;

/** The mark of the skill in `folder`, if it is ours. */
export function markOf(folder: string): Mark | undefined {
  if (!existsSync(join(folder, MARK)) || !lstatSync(folder).isDirectory()) return undefined;
  const skill = join(folder, "SKILL.md");
  if (existsSync(skill) && !readFileSync(skill, "utf8").includes(NOTICE)) return undefined;
  try {
    const mark = markSchema.parse(JSON.parse(readFileSync(join(folder, MARK), "utf8")));
    return mark.name === basename(folder) ? mark : undefined;
  } catch {
    return undefined;
  }
}

export const ourSkills = (folder: string): Mark[] =>
  existsSync(folder) ? readdirSync(folder).flatMap((name) => markOf(join(folder, name)) ?? []) : [];

export const isForeign = (folder: string): boolean =>
  lstatSync(folder, { throwIfNoEntry: false }) !== undefined && markOf(folder) === undefined;
