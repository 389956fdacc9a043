import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BrowserContext } from "playwright";
import { writeAtomic } from "../../src/files/write.ts";

/** A trace has the DOM around each action. `film` adds a strip of pictures, which costs more than all the rest. */
export const startTrace = ({ tracing }: BrowserContext, { film = false } = {}): Promise<unknown> =>
  tracing.start({ screenshots: film, snapshots: true });

/** Ends the trace and saves it. It holds passwords and cookies, so only its owner can read it. */
export async function saveTrace({ tracing }: BrowserContext, path: string): Promise<void> {
  // It is made in the daemon's private folder, so that no one else can read it on the way.
  const draft = join(tmpdir(), `trace-${crypto.randomUUID()}.zip`);
  await tracing.stop({ path: draft });
  writeAtomic(path, readFileSync(draft), 0o600);
  rmSync(draft);
}
