// Reading names out of source text, and finding the files that go by them.

/** The first group of each match. */
export const allOf = (code: string, pattern: RegExp): string[] =>
  Array.from(code.matchAll(pattern), ([, found]) => found ?? []).flat();

export const stringsIn = (code: string): string[] =>
  Array.from(code.matchAll(/(?<=["'])[^"'\s]+(?=["'])/g), ([found]) => found);

/** What stands between the bracket at `open` and the one that closes it. */
export function bracketed(code: string, open: number): string {
  const token = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[()[\]{}]/g;
  token.lastIndex = open;
  let depth = 0;
  for (let match = token.exec(code); match; match = token.exec(code)) {
    if ("([{".includes(match[0])) depth++;
    if (")]}".includes(match[0]) && --depth === 0) return code.slice(open + 1, match.index);
  }
  return code.slice(open + 1);
}

/** The arguments of each call. `opening` ends with the call's bracket. */
export const callsIn = (code: string, opening: RegExp): string[] =>
  Array.from(code.matchAll(opening), (match) => bracketed(code, match.index + match[0].length - 1));

export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|-/g, "_").toLowerCase();

export const singular = (name: string): string =>
  name
    .replace(/people$/, "person")
    .replace(/ies$/, "y")
    .replace(/(?<=ss|x|ch|sh|tus)es$|(?<!s)s$/, "");

/** The part of a name that is filled in as the app runs: `{kind}`, `#{kind}`, `$kind` or `%s`. */
const COMPUTED = /[#$]?\{[^}]*\}|\$\w+|%s/;

/** Files by the names that code calls them. */
export class Names {
  readonly #files = new Map<string, string[]>();

  constructor(files: string[], namesOf: (file: string) => string[]) {
    for (const file of files) {
      for (const name of namesOf(file)) this.#files.set(name, [...this.get(name), file]);
    }
  }

  get(name: string): string[] {
    return this.#files.get(name) ?? [];
  }

  /** A computed name stands for all that it could be, if enough of it is spelt out. */
  find(name: string): string[] {
    const pieces = name.split(COMPUTED);
    if (pieces.length === 1 || !/\w/.test(pieces[0] ?? "")) return this.get(name);
    const pattern = new RegExp(`^${pieces.map((piece) => RegExp.escape(piece)).join("[^/]+")}$`);
    return [...this.#files].flatMap(([each, files]) => (pattern.test(each) ? files : []));
  }
}

/** `a/b/c`, `b/c` and `c`. */
export const endingsOf = (path: string): string[] =>
  path.split("/").map((_, at, parts) => parts.slice(at).join("/"));
