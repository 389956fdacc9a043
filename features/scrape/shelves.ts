// Where recipes are kept, and how one is put there or taken away whole.
import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { badInput, codeOf } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { inPack } from "../../src/files/pack.ts";
import { projectOutput, proofrunHome } from "../../src/files/places.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { FILES, type RecipeFiles } from "./schema.ts";

export type Source = "project" | "user" | "bundled";

export interface Slot {
  name: string;
  source: Source;
  folder: string;
}

const NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/;
const TRASH = "removed-recipes";

export const recipeFile = ({ folder }: Pick<Slot, "folder">): string => join(folder, FILES.recipe);

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** Renames, unless the two lie on different disks. */
function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    renameSync(from, to);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
    cpSync(from, to, { recursive: true });
    rmSync(from, { recursive: true });
  }
}

export class Shelves {
  readonly #project: string;
  readonly #home: string;
  /** In the order of look-up. */
  readonly #folders: Record<Source, string>;

  constructor(cwd: string, home = proofrunHome(cwd)) {
    this.#project = projectRoot(cwd);
    this.#home = home;
    this.#folders = {
      project: join(this.#project, "qa/recipes"),
      user: join(this.#home, "recipes"),
      bundled: inPack("examples/shop/recipes"),
    };
  }

  slot(name: string, source: Source): Slot {
    if (!NAME.test(name))
      throw badInput(
        `"${name}" cannot name a recipe. Use small letters, digits and hyphens, as in shop-products.`,
      );
    return { name, source, folder: join(this.#folders[source], name) };
  }

  /** Every recipe. Of those with one name, the first is the one that runs. */
  all(): Slot[] {
    return (Object.keys(this.#folders) as Source[])
      .flatMap((source) =>
        namesIn(this.#folders[source]).flatMap((name) => (NAME.test(name) ? this.slot(name, source) : [])),
      )
      .filter((slot) => existsSync(recipeFile(slot)));
  }

  find(name: string, source?: Source): Slot {
    const all = this.all().filter((slot) => slot.source === (source ?? slot.source));
    const found = all.find((slot) => slot.name === name);
    if (found) return found;
    const hint = didYouMean(
      name,
      all.map((slot) => slot.name),
    );
    throw badInput(
      `There is no ${source ? `${source} ` : ""}recipe "${name}".${hint} Run: proofrun scrape list`,
    );
  }

  #trash(source: Source): string {
    return join(source === "project" ? join(this.#project, ".proofrun") : this.#home, TRASH);
  }

  /** Returns where it went. */
  remove({ name, source, folder }: Slot): string {
    if (source === "bundled")
      throw badInput(
        `${name} comes with proofrun, and cannot be removed. A recipe of yours with that name hides it.`,
      );
    if (source === "project") projectOutput(this.#project, TRASH);
    const microseconds = Math.round((performance.timeOrigin + performance.now()) * 1000);
    const kept = join(this.#trash(source), `${microseconds}.${name}`);
    move(folder, kept);
    return kept;
  }

  /** The copy of `name` that was removed or replaced last, and the slot that it came from. */
  lastRemoved(name: string, sources: Source[]): { slot: Slot; kept: string } {
    const copies = sources.flatMap((source) =>
      namesIn(this.#trash(source))
        .filter((entry) => entry.replace(/^\d+\./, "") === name)
        .map((entry) => ({ slot: this.slot(name, source), kept: join(this.#trash(source), entry) })),
    );
    const last = copies.sort((a, b) => basename(a.kept).localeCompare(basename(b.kept))).at(-1);
    if (!last) throw badInput(`No recipe "${name}" has been removed. Run: proofrun scrape list`);
    return last;
  }

  /** Moves the folder `ready` into the slot. What was there is removed, and comes back if that fails. */
  place(slot: Slot, ready: string, mayReplace: boolean): void {
    if (!mayReplace) refuseTaken(slot);
    const old = existsSync(slot.folder) ? this.remove(slot) : undefined;
    try {
      move(ready, slot.folder);
    } catch (error) {
      if (old && !existsSync(slot.folder)) move(old, slot.folder);
      throw error;
    }
  }

  install(slot: Slot, files: RecipeFiles, mayReplace: boolean): void {
    const draft = join(dirname(slot.folder), `.${slot.name}.${process.pid}.tmp`);
    try {
      writeFiles(draft, files);
      this.place(slot, draft, mayReplace);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
}

export function writeFiles(folder: string, files: RecipeFiles): void {
  mkdirSync(folder, { recursive: true });
  for (const [key, name] of Object.entries(FILES))
    writeFileSync(join(folder, name), files[key as keyof RecipeFiles]);
}

export function refuseTaken({ name, source, folder }: Slot): void {
  if (existsSync(folder))
    throw badInput(
      `There is a ${source} recipe "${name}" already, and it was left as it is. To replace it, add --force`,
    );
}
