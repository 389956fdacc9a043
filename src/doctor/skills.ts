import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Host } from "../../hosts/define.ts";
import { HOSTS } from "../../hosts/index.ts";
import { isFound, locate } from "../../hosts/locate.ts";
import { ourSkills } from "../../scripts/setup/ownership.ts";
import { renderSkills, type Skill, skillName } from "../../scripts/skills/render.ts";
import { inPack } from "../files/pack.ts";
import { shellWord } from "../process/shell.ts";
import { plural } from "../text/display.ts";
import { type Check, ok, skip, some, warn } from "./check.ts";

const isOnDisk = (folder: string, { name, files }: Skill): boolean =>
  Object.entries(files).every(([file, text]) => {
    const path = join(folder, name, file);
    return existsSync(path) && readFileSync(path, "utf8") === text;
  });

async function checkHost(host: Host): Promise<Check> {
  const folder = locate(host, host.skillsFolder);
  const marks = ourSkills(folder);
  const lacking = (what: string): Check =>
    warn("skills", `${host.label}: ${what}`, `${shellWord(inPack("setup"))} --host ${host.name}`);
  const prefix = marks[0]?.prefix;
  if (prefix === undefined) return lacking(`none of ours in ${folder}`);

  // This brings in the command table and Playwright with it.
  const templates = (await import("../../scripts/skills/templates.ts")).loadTemplates();
  const missing = templates
    .map((template) => skillName(template, prefix))
    .filter((name) => !marks.some((mark) => mark.name === name));
  if (missing.length > 0) return lacking(`${some(missing)} missing from ${folder}`);
  const outdated = renderSkills(templates, { host, pack: inPack(), prefix })
    .filter((skill) => !isOnDisk(folder, skill))
    .map(({ name }) => name);
  if (outdated.length > 0) return lacking(`${some(outdated)} edited, or from another version or checkout`);
  return ok("skills", `${host.label}: ${plural(templates.length, "skill")} in ${folder}`);
}

/** Whether each host on this machine has the skills that setup would write now. */
export async function checkSkills(): Promise<Check[]> {
  const hosts = HOSTS.filter(isFound);
  return hosts.length > 0 ? Promise.all(hosts.map(checkHost)) : [skip("skills", "no coding agent was found")];
}
