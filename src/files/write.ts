import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** Writes beside `path` and renames, so that a reader or a crash never meets half a file. */
export function writeAtomic(path: string, content: string | Uint8Array, mode = 0o666): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${basename(path).slice(0, 60)}.${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function writeJson(path: string, value: unknown, mode?: number): void {
  writeAtomic(path, `${JSON.stringify(value, null, 2)}\n`, mode);
}

/** Whether writing `text` to `path` would change nothing. */
export const holds = (path: string, text: string): boolean =>
  existsSync(path) && readFileSync(path, "utf8") === text;
