// Builds an export's helpers.ts out of the modules in helpers/, with only the declarations that it uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importOf } from "../code/code.ts";

const inFolder = (folder: string, names: string): string[] =>
  names.split(" ").map((name) => `${folder}/${name}.ts`);

/** In the order of helpers.ts, where a constant must come before another that is made from it. */
export const MODULES = [
  ...inFolder(
    "../helpers",
    "test people-test people person mail expect eventually locators roles places actions fields pointer",
  ),
  ...inFolder("../helpers", "states lists reading totp run reset tabs dialogs watch effects flashes in-page"),
  ...inFolder(
    "../../../browse/context",
    "certificates clipboard devtools equip options origin-headers passkeys",
  ),
  ...inFolder(
    "../../../browse",
    "input/motions input/kept-value mail/letters data/order data/file-text session/login-limits",
  ),
  ...inFolder("../../../browse/page", "veil hooks editors seek drop-place flashes state"),
  ...inFolder("../../../src/text", "match patterns dates loopback"),
];
const IMPORT = /^import (type )?\{([^}]*)\} from "(.+)";\n/gm;
export const DECLARATION =
  /^(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:export )?(?:async )?(?:function|const|interface|type) (\w+).*\n(?:(?:[ })\]`].*)?\n)*/gm;
const MERGING = 'import { mergeTests } from "playwright/test";\n';
const COMMENT_OR_TEXT = /\/\*\*[\s\S]*?\*\/|^ *\/\/.*|"[\w -]*"/gm;

const wordsIn = (code: string): string[] =>
  code.replace(COMMENT_OR_TEXT, "").match(/(?<!\w|[^.]\.)\w+/g) ?? [];

function importsFor(sources: string[], used: Set<string>, library: string): string[] {
  const byModule = new Map<string, Set<string>>();
  for (const [, typeOnly = "", list = "", written = ""] of sources.flatMap((source) => [
    ...source.matchAll(IMPORT),
  ])) {
    if (written.startsWith(".")) continue;
    const from = written.startsWith("playwright") ? library : written;
    const names = byModule.get(from) ?? new Set();
    for (const name of list.split(",").map((each) => each.trim())) {
      if (used.has(name.split(" ").at(-1) ?? "")) names.add(typeOnly + name);
    }
    if (names.size > 0) byModule.set(from, names);
  }
  return [...byModule]
    .sort(([one], [other]) => one.localeCompare(other))
    .map(([from, names]) => importOf(names, from));
}

/** Makes `test` the plain one, or that with the fixtures of `extensions`. */
function declareTest(declarations: Map<string, string>, extensions: string[]): void {
  const plain = declarations.get("plainTest") ?? "";
  const extended = extensions.length > 1 ? `mergeTests(${extensions.join(", ")})` : extensions[0];
  if (extended) declarations.set("test", `export const test = ${extended};`);
  else declarations.set("plainTest", plain.replace("plainTest", "test"));
}

/** `users` is the code of the other files, `library` is Playwright's package, and `extensions` are tests to merge. */
export function helperFile(users: string, library: string, extensions: string[]): string {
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
  declareTest(declarations, extensions);
  if (extensions.length === 0) wanted.add("plainTest");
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
  return `${[[header, ...importsFor([...sources, MERGING], used, library)].join("\n"), ...body].join("\n\n")}\n`;
}
