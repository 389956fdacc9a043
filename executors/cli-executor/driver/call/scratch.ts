// `${tmp}`: a suite's own folder, which begins as a copy of those of its needs.
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import type { State } from "../../../../src/driver/kit/state.ts";

const PREFIX = "proofrun-tmp-";

const handedSchema = z.object({ tmp: z.object({ was: z.string(), copy: z.string() }).optional() });
type Handed = z.infer<typeof handedSchema>;

/** A program may leave a folder that cannot be emptied or read as it is. */
function unlock(folder: string): void {
  chmodSync(folder, lstatSync(folder).mode | 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) unlock(join(folder, entry.name));
  }
}

function copy(from: string, to: string): void {
  const filter = (path: string): boolean => {
    const entry = lstatSync(path);
    // Two needs may have inherited the same link, or the same read-only file.
    if (!entry.isDirectory()) rmSync(join(to, path.slice(from.length)), { force: true, recursive: true });
    return !entry.isSocket() && !entry.isFIFO();
  };
  cpSync(from, to, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true, filter });
}

export class Scratch {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), PREFIX)));
  readonly #earlier: string[] = [];
  #isHandedOn = false;

  constructor(states: State[]) {
    for (const { tmp } of states.map((state) => handedSchema.parse(state))) {
      if (!tmp) continue;
      copy(tmp.copy, this.path);
      this.#earlier.push(tmp.was);
    }
  }

  /** A text from a need, with this folder in place of that one's. */
  adopt(text: string): string {
    return this.#earlier.reduce((adopted, path) => adopted.replaceAll(path, () => this.path), text);
  }

  /**
   * Moves it beside the state file, with which the runner removes it. A link takes its place, for
   * the full paths that programs have written into their files.
   */
  handOn(stateFile: string): Handed {
    const kept = `${stateFile}.tmp`;
    rmSync(kept, { recursive: true, force: true });
    mkdirSync(kept, { recursive: true, mode: 0o700 });
    if (existsSync(this.path)) {
      unlock(this.path);
      copy(this.path, kept);
    }
    this.remove();
    symlinkSync(kept, this.path);
    this.#isHandedOn = true;
    return { tmp: { was: this.path, copy: kept } };
  }

  remove(): void {
    if (this.#isHandedOn || !existsSync(this.path)) return;
    unlock(this.path);
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Removes the links of runs that are over. */
export function sweepLinks(): void {
  for (const name of readdirSync(tmpdir()).filter((each) => each.startsWith(PREFIX))) {
    const path = join(tmpdir(), name);
    const entry = lstatSync(path, { throwIfNoEntry: false });
    const isOurs = entry?.isSymbolicLink() && entry.uid === process.getuid?.();
    if (isOurs && !existsSync(path)) rmSync(path, { force: true });
  }
}
