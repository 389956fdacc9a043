// Every call runs this, and loading `node:fs` and `node:path` would take half as long again as the
// whole call does. So it finds its way with Bun's own functions.
import { projectRoot } from "../../src/files/project-root.ts";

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
export const FOLDER = `/tmp/proofrun-${process.getuid?.() ?? 0}`;

const baseFor = (...parts: unknown[]): string => `${FOLDER}/${Bun.hash(parts.join("\n")).toString(36)}`;

export const runAddress = (run: string): Address => ({ base: baseFor("run", run), run });

/** The session of a suite is named `run:<key>/<suite>`. Any other name is the project's own. */
export function addressOf(session: string | undefined, cwd: string): Address {
  const run = session === undefined ? undefined : /^run:([^/]+)\//.exec(session)?.[1];
  if (run !== undefined) return runAddress(run);
  const project = projectRoot(cwd);
  const { PROOFRUN_HOME, HOME } = process.env;
  return { base: baseFor(PROOFRUN_HOME || `${HOME}/.proofrun`, project, session ?? "default"), project };
}

/** Whether only this user can reach the sockets, or put one in their place. */
export function isPrivate({ uid, mode }: { uid: number; mode: number }): boolean {
  // A sandbox may map user ids, but anyone else's private folder is closed to all but root anyway.
  return (mode & 0o077) === 0 && (process.getuid?.() !== 0 || uid === 0);
}
