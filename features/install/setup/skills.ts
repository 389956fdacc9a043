// What it takes to make one of a host's folders hold our current skills, or none of them.

import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Host } from "../../../hosts/define.ts";
import { skillFolders } from "../../../hosts/locate.ts";
import { inPack } from "../../../src/files/pack.ts";
import { isInside, isTaken } from "../../../src/files/places.ts";
import { holds, writeAtomic } from "../../../src/files/write.ts";
import { DEFAULT_PREFIX, renderSkills, type Skill, skillName, templatesFor } from "../skills/render.ts";
import type { Template } from "../skills/templates.ts";
import type { Change } from "./change.ts";
import { foreignIn, MARK, type Mark, markOf, ourSkills, staysInside } from "./ownership.ts";

/** A host's folder in a project, or with no project the user's. */
export interface Place {
  host: Host;
  project?: string;
}

export interface Installation {
  names: string[];
  changes: Change[];
  /** Skills that are not ours and have one of our names, each with the flag that avoids it. */
  clashes: { path: string; remedy: string }[];
}

export const folderOf = ({ host, project }: Place): string | undefined => skillFolders(host, project)[0];

export function installedAt(place: Place): Mark[] {
  const folder = folderOf(place);
  return folder === undefined ? [] : ourSkills(folder);
}

/** Files that the user added stay, and so do the folders that hold them. */
function removeFiles(folder: string, files: string[]): void {
  for (const file of files) {
    rmSync(join(folder, file), { force: true });
    for (let parent = dirname(join(folder, file)); isInside(folder, parent); parent = dirname(parent)) {
      if (existsSync(parent) && readdirSync(parent).length === 0) rmdirSync(parent);
    }
  }
}

export function removal(place: Place, { name, files }: Mark): Change {
  const path = join(folderOf(place) ?? "", name);
  return { verb: "remove", path, apply: () => removeFiles(path, [...files, MARK]) };
}

/** Nothing, if the skill in `folder` is current. */
function update(folder: string, skill: Skill, prefix: string): Change[] {
  const listed = markOf(folder)?.files ?? [];
  const isOurs = (file: string): boolean =>
    listed.includes(file) || (!isTaken(join(folder, file)) && staysInside(folder, file));
  const ours = Object.entries(skill.files).filter(([file]) => isOurs(file));
  const mark: Mark = { format_version: 1, name: skill.name, prefix, files: ours.map(([file]) => file) };
  // The mark comes first, so that a folder left by an interrupted run is still ours.
  const stale = [[MARK, `${JSON.stringify(mark, null, 2)}\n`] as const, ...ours].filter(
    ([file, text]) => !holds(join(folder, file), text),
  );
  const dropped = listed.filter((file) => !mark.files.includes(file));
  const apply = (): void => {
    removeFiles(folder, dropped);
    for (const [file, text] of stale) writeAtomic(join(folder, file), text);
  };
  return stale.length > 0 ? [{ verb: "write", path: folder, apply }] : [];
}

/** Without `asked`, the skills' names keep the prefix that they have. */
export function planSkills(place: Place, all: Template[], asked?: string): Installation {
  const { host, project } = place;
  const folders = skillFolders(host, project);
  const earlier = installedAt(place);
  const prefix = asked ?? earlier[0]?.prefix ?? "";
  const clashOf = (template: Template, withPrefix = prefix): string | undefined =>
    folders.map((folder) => foreignIn(folder, skillName(template, withPrefix))).find(Boolean);

  const templates = templatesFor(host, all);
  const free = templates.filter((template) => !clashOf(template));
  const skills = renderSkills(free, { host, prefix, pack: project === undefined ? inPack() : undefined });
  const names = skills.map(({ name }) => name);
  return {
    names,
    changes: [
      ...skills.flatMap((skill) => update(join(folders[0] ?? "", skill.name), skill, prefix)),
      ...earlier.filter(({ name }) => !names.includes(name)).map((mark) => removal(place, mark)),
    ],
    clashes: templates.flatMap((template) => {
      const path = clashOf(template);
      return path ? [{ path, remedy: clashOf(template, DEFAULT_PREFIX) ? "--prefix WORD" : "--prefix" }] : [];
    }),
  };
}
