import type { Host } from "../../hosts/define.ts";
import { HOSTS } from "../../hosts/index.ts";
import { isFound } from "../../hosts/locate.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { plural } from "../../src/text/display.ts";
import {
  folderOf,
  installedAt,
  isProject,
  loadTemplates,
  type Place,
  setupOf,
  statusOf,
} from "../install/index.ts";
import { type Check, ok, skip, some, warn } from "./check.ts";

async function checkPlace(place: Place): Promise<Check> {
  const { host, project } = place;
  const lacking = (what: string, fix = setupOf(place)): Check =>
    warn("skills", `${host.label}: ${what}`, fix);
  const { names, outdated, clashes } = statusOf(place, await loadTemplates());
  if (outdated.length > 0)
    return lacking(`${some(outdated)} edited, missing, or from another version or checkout`);
  if (clashes.length > 0) return lacking(`${some(clashes)} is not ours`, `${setupOf(place)} --prefix`);
  if (project !== undefined && !Bun.which("proofrun")) {
    return lacking("this project's skills call proofrun, which is not on the PATH");
  }
  return ok("skills", `${host.label}: ${plural(names.length, "skill")} in ${folderOf(place)}`);
}

async function checkHost(host: Host): Promise<Check[]> {
  const project = projectRoot(process.cwd());
  const places: Place[] = [{ host }, ...(isProject(project) ? [{ host, project }] : [])];
  const used = places.filter((place) => installedAt(place).length > 0);
  if (used.length > 0) return Promise.all(used.map(checkPlace));
  return [warn("skills", `${host.label}: none of ours in ${folderOf({ host })}`, setupOf({ host }))];
}

/** Whether each host on this machine has the skills that setup would write now. */
export async function checkSkills(): Promise<Check[]> {
  const hosts = HOSTS.filter(isFound);
  if (hosts.length === 0) return [skip("skills", "no coding agent was found")];
  return (await Promise.all(hosts.map(checkHost))).flat();
}
