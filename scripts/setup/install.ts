import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Host } from "../../hosts/define.ts";
import { locate } from "../../hosts/locate.ts";
import { inPack } from "../../src/files/pack.ts";
import { writeAtomic, writeJson } from "../../src/files/write.ts";
import { DEFAULT_PREFIX, renderSkills, type Skill, skillName } from "../skills/render.ts";
import type { Template } from "../skills/templates.ts";
import { isForeign, MARK, type Mark, markOf, ourSkills } from "./ownership.ts";

export interface Installation {
  folder: string;
  names: string[];
  /** Skills that are not ours and have one of our names, each with the flag that avoids it. */
  clashes: { path: string; remedy: string }[];
}

/** Files that the user added stay, and so do the folders that hold them. */
function removeFiles(folder: string, files: string[]): void {
  for (const file of files) rmSync(join(folder, file), { force: true });
  for (const each of [join(folder, "references"), folder]) {
    if (existsSync(each) && readdirSync(each).length === 0) rmdirSync(each);
  }
}

function writeSkill(folder: string, { name, files }: Skill, prefix: string): void {
  const dropped = markOf(folder)?.files.filter((file) => !(file in files));
  if (dropped) removeFiles(folder, dropped);
  // The mark comes first, so that a folder left by an interrupted run is still ours.
  writeJson(join(folder, MARK), {
    format_version: 1,
    name,
    prefix,
    files: Object.keys(files),
  } satisfies Mark);
  for (const [path, text] of Object.entries(files)) writeAtomic(join(folder, path), text);
}

/** Makes a host's folder hold our current skills. Without `asked`, their names keep the prefix they have. */
export function installSkills(host: Host, templates: Template[], asked?: string): Installation {
  const folder = locate(host, host.skillsFolder);
  const earlier = ourSkills(folder);
  const prefix = asked ?? earlier[0]?.prefix ?? "";
  const searched = [folder, ...host.alsoReads.map((path) => locate(host, path))];
  const clashOf = (template: Template, withPrefix = prefix): string | undefined =>
    searched.map((each) => join(each, skillName(template, withPrefix))).find(isForeign);

  const free = templates.filter((template) => !clashOf(template));
  const skills = renderSkills(free, { host, pack: inPack(), prefix });
  const names = skills.map(({ name }) => name);
  for (const skill of skills) writeSkill(join(folder, skill.name), skill, prefix);
  for (const { name, files } of earlier) {
    if (!names.includes(name)) removeFiles(join(folder, name), [...files, MARK]);
  }

  const clashes = templates.flatMap((template) => {
    const path = clashOf(template);
    return path ? [{ path, remedy: clashOf(template, DEFAULT_PREFIX) ? "--prefix WORD" : "--prefix" }] : [];
  });
  return { folder, names, clashes };
}
