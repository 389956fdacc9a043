// Builds an export's helpers.ts out of the modules in helpers/, with only the declarations that it uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importOf } from "../code/code.ts";

export const MODULES = [
  ...["test", "expect", "locators", "places", "actions", "reading"].map((name) => `../helpers/${name}.ts`),
  ...["run", "reset", "tabs", "dialogs", "watch", "in-page"].map((name) => `../helpers/${name}.ts`),
  ...["browse/page/veil.ts", "browse/page/hooks.ts", "src/text/match.ts", "src/text/patterns.ts"].map(
    (path) => `../../../${path}`,
  ),
];
const IMPORT = /^import (type )?\{([^}]*)\} from "(.+)";\n/gm;
export const DECLARATION =
  /^(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:export )?(?:async )?(?:function|const|interface|type) (\w+).*\n(?:(?:[ })\]`].*)?\n)*/gm;
const COMMENT_OR_TEXT = /\/\*\*[\s\S]*?\*\/|^ *\/\/.*|"[\w -]*"/gm;

const wordsIn = (code: string): string[] =>
  code.replace(COMMENT_OR_TEXT, "").match(/(?<!\w|[^.]\.)\w+/g) ?? [];

function importsFor(sources: string[], used: Set<string>, library: string): string[] {
  const byModule = new Map<string, Set<string>>();
  for (const [, typeOnly = "", list = "", from = ""] of sources.flatMap((source) => [
    ...source.matchAll(IMPORT),
  ])) {
    if (from.startsWith(".")) continue;
    const names = byModule.get(from) ?? new Set();
    for (const name of list.split(",").map((each) => each.trim())) {
      if (used.has(name.split(" ").at(-1) ?? "")) names.add(typeOnly + name);
    }
    if (names.size > 0) byModule.set(from, names);
  }
  return [...byModule]
    .sort(([one], [other]) => one.localeCompare(other))
    .map(([from, names]) => importOf(names, from === "playwright/test" ? library : from));
}

/** `users` is the code of the other files, and `library` is Playwright's package. */
export function helperFile(users: string, library: string): string {
  const imported = [...users.matchAll(IMPORT)].filter(([, , , from]) => from === "./helpers");
  const wanted = new Set(imported.flatMap(([, , names = ""]) => names.match(/\w+/g) ?? []));
  const sources = MODULES.map((path) => readFileSync(join(import.meta.dir, path), "utf8"));
  const declarations = new Map(
    sources.flatMap((source) => [...source.matchAll(DECLARATION)].map(([code, name = ""]) => [name, code])),
  );
  const matchers = declarations
    .get("expect")
    ?.match(/\bto[A-Z]\w+/g)
    ?.filter((name) => users.includes(`.${name}(`));
  declarations.set("expect", `export const expect = baseExpect.extend({ ${matchers?.join(", ")} });`);
  const used = new Set(wanted);
  // A Set's iterator also visits what is added on the way.
  for (const name of used) {
    const code = declarations.get(name) ?? "";
    // Locators have everyday names, such as text, and are meant only where they are called.
    const isMeant = (word: string): boolean =>
      !declarations.get(word)?.includes("= defineLocator(") || code.includes(`${word}(`);
    for (const word of wordsIn(code).filter(isMeant)) used.add(word);
  }
  const body = [...declarations]
    .filter(([name]) => used.has(name))
    .map(([name, code]) => (wanted.has(name) ? code : code.replace(/^export /m, "")).trim());
  const header =
    "// What these tests need beyond Playwright: state between tests, stricter checks, and rows.";
  return `${[[header, ...importsFor(sources, used, library)].join("\n"), ...body].join("\n\n")}\n`;
}
