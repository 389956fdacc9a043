import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { COMMANDS } from "../../../browse/commands/index.ts";
import { escapeReferences } from "../../../src/driver/variables.ts";
import { comment, literal, template } from "../code/code.ts";
import { Writer } from "../code/writer.ts";
import { TRANSLATIONS } from "../commands/index.ts";
import { DECLARATION, MODULES } from "./helper-file.ts";

const recordable = COMMANDS.filter(({ kind }) => kind !== "read");

test("every command that a recording can hold is translated or marked as not exportable", () => {
  expect(Object.keys(TRANSLATIONS).sort()).toEqual(recordable.map(({ name }) => name).sort());
});

test("a translation knows every key of its command", () => {
  const forgotten = recordable.flatMap(({ name, args }) =>
    Object.keys(args.shape).flatMap((key) =>
      TRANSLATIONS[name]?.keys?.includes(key) === false ? `${name}: ${key}` : [],
    ),
  );
  expect(forgotten).toEqual([]);
});

test("no two helpers have one name, since one would replace the other in helpers.ts", () => {
  const source = MODULES.map((path) => readFileSync(join(import.meta.dir, path), "utf8")).join("\n");
  const names = [...source.matchAll(DECLARATION)].map(([, name]) => name);
  expect(names).toContain("renderedParent");
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test("a pattern keeps its meaning", () => {
  const writer = new Writer({ project: "/", out: "/", variables: {}, secrets: [] }, new Set());
  const write = (args) => TRANSLATIONS["expect text"].write(writer, args).join();
  expect(write({ text: "a/b\n", matches: true })).toContain("(/a\\/b\\n/m)");
  expect(write({ text: "/a${unique}/s", matches: true })).toContain('(new RegExp(`a${unique}`, "s"))');
  expect(() => write({ text: ".*", matches: true })).toThrow("cannot fail");
});

test("any text stays text in the code", () => {
  const awkward = fc.constantFrom(
    ...["'", '"', "`", "\\", "$", "{", "}", "${a}", "${1}", "*/", "\n", "\r", "\u2028", "\ud800"],
  );
  const texts = fc.string({ unit: fc.oneof(awkward, awkward, fc.string({ unit: "binary", maxLength: 1 })) });
  const evaluated = (code) => new Function("value", `return ${code}`)("V");
  const staysText = (text) => {
    expect(evaluated(literal(text))).toBe(text);
    expect(evaluated(template(`\${name} ${escapeReferences(text)}`, () => "value"))).toBe(`V ${text}`);
    expect(evaluated(`[${comment(text)}\n]`)).toEqual([]);
  };
  fc.assert(fc.property(texts, staysText), { seed: 1, numRuns: 1000 });
});
