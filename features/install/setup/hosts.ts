// Which hosts and folders the flags mean, and the plan for each.
import { existsSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { HOSTS } from "../../../hosts/index.ts";
import { isFound } from "../../../hosts/locate.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { plural } from "../../../src/text/display.ts";
import { callOf } from "../skills/render.ts";
import type { Template } from "../skills/templates.ts";
import { type Plan, plan } from "./change.ts";
import type { SetupFlags } from "./flags.ts";
import { folderOf, installedAt, type Place, planSkills, removal } from "./skills.ts";
import { fromHome, SETUP } from "./voice.ts";

/** In the home folder, a project's skills would be the user's. */
export const isProject = (folder: string): boolean =>
  ![inPack(), homedir()].some((other) => existsSync(other) && realpathSync(other) === folder);

function projectAt(folder: string): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw badInput(`--local names ${folder}, which is not a folder.`);
  }
  const project = folder === "." ? projectRoot(process.cwd()) : realpathSync(folder);
  if (isProject(project)) return project;
  throw badInput(`${project} is not a project of yours. Run this in one, or name it: --local DIR`);
}

/** `auto` also takes a host that has our skills and is no longer found, so that those stay current. */
export function placesFor({ host: names = ["auto"], local, list }: SetupFlags): Place[] {
  const project = local === undefined ? undefined : projectAt(local);
  return HOSTS.map((host) => ({ host, project })).filter((place) => {
    if (names.includes(place.host.name)) {
      if (folderOf(place) || list) return true;
      throw badInput(`${place.host.label} reads no skills from a project. Leave out --local.`);
    }
    if (!folderOf(place)) return false;
    if (names.includes("all")) return true;
    return names.includes("auto") && (isFound(place.host) || installedAt(place).length > 0);
  });
}

/** The command that sets up this place again. */
export const setupOf = ({ host, project }: Place): string =>
  `${SETUP} --host ${host.name}${project === undefined ? "" : ` --local ${shellWord(project)}`}`;

export function planInstall(place: Place, templates: Template[], { prefix }: SetupFlags): Plan {
  const { host } = place;
  const { names, changes, clashes } = planSkills(place, templates, prefix === false ? "" : prefix);
  const calls = names.map((name) => callOf(host, name)).join(", ");
  const warnings = clashes.map(
    ({ path, remedy }) =>
      `${fromHome(path)} is not ours, and was left untouched. To install ours beside it: ${setupOf(place)} ${remedy}`,
  );
  const done = calls ? [`${host.label}: ${calls} in ${fromHome(folderOf(place) ?? "")}`] : [];
  return plan({ changes, done, warnings });
}

export function planUninstall(place: Place): Plan {
  const changes = installedAt(place).map((mark) => removal(place, mark));
  const done = `${place.host.label}: removed ${plural(changes.length, "skill")} from ${fromHome(folderOf(place) ?? "")}`;
  return plan({ changes, done: changes.length > 0 ? [done] : [] });
}
