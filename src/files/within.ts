import { closeSync, type Dirent, lstatSync, openSync, readdirSync, readSync, type Stats } from "node:fs";
import { join, relative, sep } from "node:path";
import { codeOf } from "../errors/failure.ts";
import { isInside } from "./places.ts";

/** What is at `path`, with a link left unfollowed. Nothing is where the system cannot look. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

/** What a folder holds. One that is gone, or is someone else's, holds nothing. */
export function entriesIn(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES"].includes(codeOf(error) ?? "")) return [];
    throw error;
  }
}

/** What is at `path`, if that is inside `root` and no symbolic link leads there from it. */
export function entryWithin(root: string, path: string): Stats | undefined {
  if (!isInside(root, path)) return undefined;
  let current = root;
  for (const name of relative(root, path).split(sep).slice(0, -1)) {
    current = join(current, name);
    if (!entryAt(current)?.isDirectory()) return undefined;
  }
  return entryAt(path);
}

/** Up to `length` bytes of a file, from `start`. */
export function readPart(path: string, start: number, length: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
  } finally {
    closeSync(descriptor);
  }
}
