import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parse as parseYaml } from "yaml";
import type { z } from "zod";
import { messageOf } from "../../../../src/errors/failure.ts";
import { isInside } from "../../../../src/files/places.ts";
import { readText } from "../../../../src/files/read.ts";
import type { Git, Warn } from "../git/git.ts";

const MAX_WALKED_FILES = 20_000;
const FOREIGN = /(^|\/)(node_modules|vendor|\.git|\.?venv|__pycache__|\.next|\.nuxt|\.svelte-kit)(\/|$)/;

const PARSERS = {
  JSON: (text: string): unknown => JSON.parse(text),
  JSONC: (text: string): unknown => Bun.JSONC.parse(text),
  TOML: (text: string): unknown => Bun.TOML.parse(text),
  YAML: (text: string): unknown => parseYaml(text, { merge: true, logLevel: "error" }),
};

/** `folder`, then each folder above it, ending with ".". */
export const upward = (folder: string): string[] =>
  folder === "." ? ["."] : [folder, ...upward(dirname(folder))];

/** What follows `folder` in `path`, or undefined when the path lies elsewhere. */
export function below(folder: string, path: string): string | undefined {
  if (folder === ".") return path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** A project's files, by paths relative to its root. What cannot be read becomes a warning. */
export class Repo {
  readonly #remembered = new Map<string, unknown>();

  constructor(
    readonly root: string,
    private readonly git: Git | null,
    readonly warn: Warn,
  ) {}

  /** Computes a value once for each `key`. */
  once<Value>(key: string, compute: () => Value): Value {
    if (!this.#remembered.has(key)) this.#remembered.set(key, compute());
    return this.#remembered.get(key) as Value;
  }

  /** Every file that is neither ignored nor a dependency. */
  get files(): string[] {
    return this.once("files", () => {
      const listed = this.git?.list("ls-files", "-z", "--cached", "--others", "--exclude-standard");
      return [...new Set(listed ?? this.walk("."))].filter((path) => !FOREIGN.test(path)).sort();
    });
  }

  /** The files under `start`, shallow ones first, whether or not git ignores them. */
  walk(start: string): string[] {
    const files: string[] = [];
    const folders = this.has(start) ? [start] : [];
    for (const folder of folders) {
      if (files.length + folders.length > MAX_WALKED_FILES) {
        this.warn(`${start} has over ${MAX_WALKED_FILES} files. The deepest were not looked at.`);
        break;
      }
      const read = () => readdirSync(join(this.root, folder), { withFileTypes: true });
      for (const entry of this.#attempt(folder, read) ?? []) {
        if (!FOREIGN.test(entry.name)) (entry.isDirectory() ? folders : files).push(join(folder, entry.name));
      }
    }
    return files;
  }

  has(path: string): boolean {
    return this.once(`has ${path}`, () => existsSync(join(this.root, path)));
  }

  /** The first of `names` that `folder` has. */
  first(folder: string, names: readonly string[]): string | undefined {
    return names.map((name) => join(folder, name)).find((path) => this.has(path));
  }

  /** The first of `names` in `folder` or the nearest folder above it. */
  nearest(folder: string, names: readonly string[]): string | undefined {
    return upward(folder)
      .map((each) => this.first(each, names))
      .find(Boolean);
  }

  /** The text of a file, or "" when it is missing or unreadable. */
  text(path: string): string {
    const read = () => {
      const real = realpathSync(join(this.root, path));
      // A link must not turn a README into a window on secrets.
      return isInside(this.root, real) && !/^\.env|\.env$/.test(basename(real)) ? readText(real) : "";
    };
    return this.once(`text ${path}`, () => (this.has(path) && this.#attempt(path, read)) || "");
  }

  data<Schema extends z.ZodType>(
    path: string,
    format: keyof typeof PARSERS,
    schema: Schema,
  ): z.infer<Schema> | undefined {
    const text = this.text(path);
    if (text.trim() === "") return undefined;
    const parse = () => this.#attempt(`${path} is not valid ${format}`, () => PARSERS[format](text));
    const data = this.once(`${format} ${path}`, parse);
    if (data === undefined || data === null) return undefined;
    const { data: parsed, error } = schema.safeParse(data);
    const [issue] = error?.issues ?? [];
    if (issue) this.warn(`${path} was skipped: ${issue.path.join(".") || "its top level"}: ${issue.message}`);
    return parsed;
  }

  #attempt<Value>(subject: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      const [cause = ""] = messageOf(error).split("\n");
      this.warn(cause.includes(subject) ? cause : `${subject}: ${cause}`);
      return undefined;
    }
  }
}
