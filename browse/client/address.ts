import { lstatSync, mkdirSync } from "node:fs";
import { badEnvironment } from "../../src/errors/failure.ts";
import { projectRoot, proofrunHome } from "../../src/files/places.ts";

/** Where one daemon is found. */
export interface Address {
  /** Its files are this path with `.sock`, `.lock`, `.log` and `.tmp` added. */
  base: string;
  /** The project whose session it holds. A run's daemon has none: it holds one for each suite. */
  project?: string;
  /** The run whose suites it serves. */
  run?: string;
}

/** Not under TMPDIR, which differs between shells, nor HOME, which may be too long for a socket. */
const FOLDER = `/tmp/proofrun-${process.getuid?.() ?? 0}`;

const baseFor = (...parts: string[]): string => `${FOLDER}/${Bun.hash(parts.join("\n")).toString(36)}`;

export const runAddress = (run: string): Address => ({ base: baseFor("run", run), run });

/** The session of a suite is named `run:<key>/<suite>`. Any other name is the project's own. */
export function addressOf(session: string | undefined, cwd: string): Address {
  const run = session === undefined ? undefined : /^run:([^/]+)\//.exec(session)?.[1];
  if (run !== undefined) return runAddress(run);
  const project = projectRoot(cwd);
  return { base: baseFor(proofrunHome(), project, session ?? "default"), project };
}

/** Makes sure that only this user can reach the sockets, or put one in their place. */
export function secureFolder(): void {
  let folder = lstatSync(FOLDER, { throwIfNoEntry: false });
  if (!folder) {
    mkdirSync(FOLDER, { mode: 0o700, recursive: true });
    folder = lstatSync(FOLDER);
  }
  // A sandbox that maps user ids hides the true owner, but a private folder that we can use is ours.
  const isOthers = process.getuid?.() === 0 && folder.uid !== 0;
  if (!folder.isDirectory() || isOthers || (folder.mode & 0o077) !== 0) {
    throw badEnvironment(`${FOLDER} must be a folder that only you can use. Remove it, and try again.`);
  }
}
