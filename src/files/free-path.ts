import { existsSync, mkdirSync } from "node:fs";
import { join, parse } from "node:path";

/** A path in `folder` that no file has: `a.png`, else `a-2.png`, and so on. */
export function freePathIn(folder: string, fileName: string): string {
  mkdirSync(folder, { recursive: true });
  const { name, ext } = parse(fileName);
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name + ext : `${name}-${copy}${ext}`);
    if (!existsSync(path)) return path;
  }
}
