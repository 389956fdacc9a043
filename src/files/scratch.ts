import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new private folder, by its real path. */
export const temporaryFolder = (name: string): string =>
  realpathSync(mkdtempSync(join(tmpdir(), `proofrun-${name}-`)));

/** A temporary folder that lasts as long as its `using`. */
export function scratchFolder(name: string): Disposable & { path: string } {
  const path = temporaryFolder(name);
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}
