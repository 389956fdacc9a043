// The files that a run may show: each suite's evidence, and the logs of its scripts.
import { join, resolve } from "node:path";
import { codeOf } from "../errors/failure.ts";
import { entriesIn, entryWithin, readPart } from "../files/within.ts";
import { type Login, loginIn } from "./logins.ts";
import type { RunFolder } from "./run-folder.ts";
import type { SuiteResult } from "./schemas.ts";

const HEAD_BYTES = 16_000;
/** Only pictures that cannot hold script, so no SVG. */
const PICTURE = /\.(png|jpe?g|gif|webp)$/i;
const HALF_WRITTEN = /^\..*\.tmp$/;

export interface KeptFile {
  /** From the top of its shelf, with `/` between folders. */
  name: string;
  path: string;
  bytes: number;
  kind: "picture" | "text" | "binary";
  /** Why nobody gets its content. */
  withheld?: Login | "link" | "unreadable";
}

/** A folder of a run, from which no name and no link leads out. */
export class Shelf {
  readonly #traces = new Set<string>();

  private constructor(
    readonly run: RunFolder,
    readonly path: string,
    readonly suite?: string,
  ) {}

  static ofLogs(run: RunFolder): Shelf {
    return new Shelf(run, run.logs);
  }

  /** What the verdict calls a trace is one, whatever its driver's format. */
  static ofSuite(run: RunFolder, suite: string, verdict?: SuiteResult): Shelf {
    const shelf = new Shelf(run, run.suite(suite).evidence, suite);
    for (const each of [verdict, ...(verdict?.attempts ?? [])]) {
      const name = shelf.nameOf(each?.trace);
      if (name !== undefined) shelf.#traces.add(name.toLowerCase());
    }
    return shelf;
  }

  /** A verdict's paths are those of the machine that ran it, so only their ends mean anything. */
  nameOf(stored: string | undefined): string | undefined {
    const [, ...rest] = stored?.split(`/suites/${this.suite}/evidence/`) ?? [];
    return rest.at(-1);
  }

  file(name: string | undefined): KeptFile | undefined {
    if (!name || name.split("/").some((part) => ["", ".", ".."].includes(part))) return undefined;
    const path = join(this.path, name);
    const entry = entryWithin(this.run.path, path);
    const unread = { name, path, bytes: entry?.size ?? 0, kind: "binary" } as const;
    if (entry?.isSymbolicLink()) return { ...unread, withheld: "link" };
    if (!entry?.isFile()) return undefined;
    try {
      const head = readPart(path, 0, HEAD_BYTES);
      const kind = PICTURE.test(name) ? "picture" : head.includes(0) ? "binary" : "text";
      const withheld = this.#traces.has(name.toLowerCase()) ? "trace" : loginIn(path, name, entry, head);
      return { ...unread, kind, withheld };
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      return { ...unread, withheld: "unreadable" };
    }
  }

  /** A folder's own files come before those of its folders. */
  *files(folder = ""): Generator<KeptFile> {
    const path = resolve(this.path, folder);
    if (!entryWithin(this.run.path, path)?.isDirectory()) return;
    const entries = entriesIn(path)
      .filter(({ name }) => !HALF_WRITTEN.test(name))
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    for (const entry of entries) {
      const file = entry.isDirectory() ? undefined : this.file(folder + entry.name);
      if (file) yield file;
    }
    for (const entry of entries) if (entry.isDirectory()) yield* this.files(`${folder}${entry.name}/`);
  }
}

/** The whole lines among a text file's last `limit` bytes. A withheld file has none. */
export function endOf(
  file: KeptFile | undefined,
  limit: number,
): { text: string; isCut: boolean } | undefined {
  if (!file || file.withheld || file.kind !== "text") return undefined;
  const isCut = file.bytes > limit;
  const text = readPart(file.path, isCut ? file.bytes - limit : 0, Math.min(file.bytes, limit)).toString();
  return { text: isCut ? text.slice(text.indexOf("\n") + 1) : text, isCut };
}
