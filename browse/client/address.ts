// Every call runs this, and loading `node:fs` and `node:path` would take half as long again as the
// whole call does. So it finds its way with Bun's own functions.
import { FOLDER } from "../../src/driver/socket-folder.ts";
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
