import { lstatSync, readdirSync, readlinkSync, type Stats } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../../src/errors/failure.ts";
import { contentOf, SANDBOX_ROOT } from "./content.ts";
import { contentDiff, escaped } from "./diff.ts";

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

export const isThere = (sandbox: string, path: string): boolean => statsOf(join(sandbox, path)) !== undefined;

/** What stands at a path, in words that are equal only if the things are, content aside. */
function kindAt(sandbox: string, path: string): string {
  const stats = statsOf(join(sandbox, path));
  if (!stats) return "nothing";
  if (stats.isDirectory()) return "a folder";
  if (stats.isFile()) return stats.mode & 0o100 ? "an executable file" : "a file";
  if (!stats.isSymbolicLink()) return stats.isFIFO() ? "a named pipe" : "a socket or device";
  return `a link to ${JSON.stringify(readlinkSync(join(sandbox, path)).replaceAll(sandbox, () => SANDBOX_ROOT))}`;
}

/** Each way in which `path`, with all under it, differs between two sandboxes. Links are not followed. */
export async function* fileDifferences(a: string, b: string, path: string): AsyncGenerator<string> {
  const [left, right] = [kindAt(a, path), kindAt(b, path)];
  if (left !== right) yield escaped(`${path}: a has ${left}, b has ${right}`);
  if (left.endsWith(" file") && right.endsWith(" file")) {
    const diff = contentDiff(await contentOf(join(a, path), a), await contentOf(join(b, path), b));
    if (diff) yield `${escaped(path)}:\n${diff}`;
  } else if (left === "a folder" && right === "a folder") {
    const names = new Set([...readdirSync(join(a, path)), ...readdirSync(join(b, path))]);
    for (const name of [...names].sort()) yield* fileDifferences(a, b, join(path, name));
  }
}
