// What a Python file defines and imports, and so what a name in it stands for.
import { dirname, join } from "node:path";
import type { Repo } from "../project/repo.ts";
import { endingsOf, Names } from "../routes/names.ts";
import { partOf } from "./graph.ts";

const FROM_IMPORT = /^[ \t]*from[ \t]+([\w.]+)[ \t]+import[ \t]+(\([^)]*\)|(?:.*\\\n)*.*)/gm;
const PLAIN_IMPORT = /^[ \t]*import[ \t]+(.*)/gm;
const IMPORTED = /([\w.*]+)(?:\s+as\s+(\w+))?/g;
/** A statement at the margin: its decorators, its first line, and the indented lines after that. */
const STATEMENT = /^(?:@.*\n(?:[ \t)].*\n)*)*[^\s@)\]}].*(?:\n(?:[ \t)\]}].*|(?=\r?\n)\r?))*/gm;
const DEFINES = /^(?:(?:async )?def |class )(\w+)|^(\w+)(?=\s*(?::[^=\n]+)?\+?=)/m;
const MAX_REEXPORTS = 5;

interface Module {
  /** The text of each function, class and variable. */
  parts: Map<string, string>;
  /** The dotted path that each imported name stands for. */
  imports: Map<string, string>;
  /** The modules that it imports `*` from. */
  stars: string[];
}

export const pythonCode = (repo: Repo, file: string): string =>
  repo
    .text(file)
    .replaceAll("\r\n", "\n")
    .replace(/^[ \t]*#.*|[ \t]+# .*/gm, "");

function readModule(code: string): Module {
  const module: Module = { parts: new Map(), imports: new Map(), stars: [] };
  for (const [text] of code.matchAll(STATEMENT)) {
    const [, defined, assigned] = DEFINES.exec(text) ?? [];
    const name = defined ?? assigned;
    if (name) module.parts.set(name, `${module.parts.get(name) ?? ""}${text}\n`);
  }
  for (const [, from = "", names = ""] of code.matchAll(FROM_IMPORT)) {
    for (const [, name = "", alias = name] of names.matchAll(IMPORTED)) {
      if (name === "*") module.stars.push(from);
      else module.imports.set(alias, from.endsWith(".") ? from + name : `${from}.${name}`);
    }
  }
  for (const [, names = ""] of code.matchAll(PLAIN_IMPORT)) {
    for (const [, name = "", alias] of names.matchAll(IMPORTED)) {
      const [head = ""] = name.split(".");
      module.imports.set(alias ?? head, alias ? name : head);
    }
  }
  return module;
}

const modulePath = (file: string): string => file.replace(/(\/__init__)?\.py$/, "");

export class PythonModules {
  readonly #byPath: Names;
  readonly #byEnding: Names;

  constructor(
    readonly repo: Repo,
    readonly files: string[],
  ) {
    this.#byPath = new Names(files, (file) => [modulePath(file)]);
    this.#byEnding = new Names(files, (file) => endingsOf(modulePath(file)));
  }

  read(file: string): Module {
    return this.repo.once(`python ${file}`, () => readModule(pythonCode(this.repo, file)));
  }

  endingIn(path: string): string[] {
    return this.#byEnding.get(path);
  }

  /** The import path may begin at any folder that is no package. The one nearest the importer wins. */
  #absolute(importer: string, path: string): string | undefined {
    const rootOf = (file: string): string => modulePath(file).slice(0, -path.length);
    const found = this.#byEnding.get(path).filter((file) => !this.repo.has(`${rootOf(file)}__init__.py`));
    return found.findLast((file) => importer.startsWith(rootOf(file))) ?? found[0];
  }

  /** The module that a dotted path begins with, and the words that are left. */
  locate(importer: string, dotted: string): { file: string; rest: string[] } | undefined {
    const dots = dotted.search(/[^.]|$/);
    const words = dotted.slice(dots).split(".");
    for (let length = words.length; length >= (dots > 0 ? 0 : 1); length--) {
      const path = words.slice(0, length).join("/");
      const file =
        dots > 0
          ? this.#byPath.get(join(dirname(importer), "../".repeat(dots - 1), path, "."))[0]
          : this.#absolute(importer, path);
      if (file) return { file, rest: words.slice(length) };
    }
    return undefined;
  }

  /** The nodes that a dotted name in `file` leads to: its definition, and the files that hand it on. */
  resolve(file: string, [head = "", ...rest]: string[], depth = 0): string[] {
    const { parts, imports, stars } = this.read(file);
    if (parts.has(head)) return [partOf(file, head)];
    if (depth > MAX_REEXPORTS) return [];
    const imported = imports.get(head);
    const paths = imported ? [imported] : stars.map((star) => `${star}.${head}`);
    return paths.flatMap((path) => {
      const place = this.locate(file, [path, ...rest].join("."));
      if (!place) return [];
      const found = this.resolve(place.file, place.rest, depth + 1);
      return imported || found.length > 0 ? [place.file, ...found] : [];
    });
  }

  /** All that the names in a piece of `file` lead to. */
  usedBy(file: string, code: string): string[] {
    const bare = code.replace(/"""[\s\S]*?"""|"[^"\n]*"|'[^'\n]*'/g, "");
    const names = new Set(bare.match(/(?<![\w.])[A-Za-z_][\w.]*(?![\w.]|=[^=])/g));
    return [...names].flatMap((name) => this.resolve(file, name.split(".")));
  }
}
