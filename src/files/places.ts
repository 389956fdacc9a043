import { accessSync, constants, existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { codeOf } from "../errors/failure.ts";

/** Where the user's own state lives. */
export const proofrunHome = (cwd = process.cwd()): string =>
  resolve(cwd, process.env.PROOFRUN_HOME || join(homedir(), ".proofrun"));

/** Creates a folder under the project's `.proofrun/`, which ignores itself in git. */
export function projectOutput(project: string, name: string): string {
  const folder = join(project, ".proofrun", name);
  mkdirSync(folder, { recursive: true });
  const ignore = join(project, ".proofrun", ".gitignore");
  if (!existsSync(ignore)) writeFileSync(ignore, "*\n");
  return folder;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path as the user would type it from where they stand. */
export function displayPath(path: string, cwd = process.cwd()): string {
  // A daemon stands at the root, where its caller does not.
  return cwd !== sep && isInside(cwd, path) ? relative(cwd, path) || "." : path;
}

/** Resolves a path from a file, where no shell has expanded `~` and Windows may have turned the slashes. */
export function resolvePath(folder: string, written: string): string {
  return resolve(folder, written.replaceAll("\\", "/").replace(/^~(?=\/|$)/, homedir()));
}

/** A link that leads nowhere counts: writing there would replace it. */
export function isTaken(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return false;
    throw error;
  }
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
