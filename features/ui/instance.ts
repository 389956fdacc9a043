// One dashboard for each user, and the note by which a second finds the first.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { caught } from "../../src/errors/caught.ts";
import { badEnvironment, Failure } from "../../src/errors/failure.ts";
import { proofrunHome } from "../../src/files/places.ts";
import { writeJson } from "../../src/files/write.ts";
import { identify, processIdSchema } from "../../src/process/identity.ts";
import { takeLock } from "../../src/process/lock.ts";
import { readStored } from "../../src/workspace/run-folder.ts";

const START_MS = 30_000;
const LOOK_MS = 50;

const noteSchema = processIdSchema.extend({ url: z.string(), run_base_dir: z.string() });
export type Instance = z.infer<typeof noteSchema>;

export interface Claim {
  announce(place: Pick<Instance, "url" | "run_base_dir">): void;
  release(): void;
}

/** The right to be the dashboard, or the one that is. A dead one's place is taken over. */
export async function claimInstance(): Promise<Claim | Instance> {
  const folder = join(proofrunHome(), "ui");
  const path = join(folder, "address.json");
  const deadline = Date.now() + START_MS;
  for (;;) {
    const lock = takeLock(join(folder, "lock"));
    if ("release" in lock) {
      return {
        announce: (place) => writeJson(path, { format_version: 1, ...identify(process.pid), ...place }),
        release() {
          rmSync(path, { force: true });
          lock.release();
        },
      };
    }
    // The holder may not be listening yet, and the note may be that of a dead one before it.
    const { pid, started } = lock.holder;
    const note = caught(() => readStored(path, noteSchema));
    if (!(note instanceof Failure) && note.pid === pid && note.started === started) return note;
    if (Date.now() > deadline) {
      throw badEnvironment(
        `A dashboard (process ${pid}) is running, and has not said where. To stop it: kill ${pid}`,
      );
    }
    await Bun.sleep(LOOK_MS);
  }
}
