import { statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Host } from "./define.ts";

/** Where one of a host's `~/` paths is on this machine. */
export function locate({ movedBy }: Host, path: string): string {
  for (const [folder, variable] of Object.entries(movedBy)) {
    const moved = process.env[variable];
    if (moved && `${path}/`.startsWith(`${folder}/`)) return join(resolve(moved), path.slice(folder.length));
  }
  return join(homedir(), path.slice(1));
}

/** The folders that a host reads in `project`, or else the user's. Ours go into the first. */
export function skillFolders(host: Host, project?: string): string[] {
  if (project === undefined) return host.userFolders.map((path) => locate(host, path));
  return (host.projectFolders ?? []).map((path) => join(project, path));
}

export const isFound = (host: Host): boolean =>
  host.programs.some((program) => Bun.which(program)) ||
  Boolean(statSync(locate(host, host.home), { throwIfNoEntry: false })?.isDirectory());
