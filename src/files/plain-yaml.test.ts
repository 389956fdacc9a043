import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseDocument, stringify } from "yaml";
import { parsePlainYaml } from "./plain-yaml.ts";

const PIECES = [
  ..."ab019 :-#,'\"\\{}[]|>?~.+_é登\n",
  ": ",
  "e3",
  "0x",
  "0o",
  ".inf",
  "null",
  "True",
  "\u00a0",
];
const awkward = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 });

test("whatever we write, it reads as the careful parser does, or leaves to that one", () => {
  const text = fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 6 }));
  const value = fc.oneof(text, fc.integer(), fc.boolean(), fc.array(text));
  let taken = 0;
  fc.assert(
    fc.property(fc.record({ a: value, b: value }), fc.constantFrom("flow", "block"), (data, style) => {
      const read = parsePlainYaml(
        stringify(data, {
          collectionStyle: style,
          defaultStringType: String(Object.values(data)).includes("\n") ? "QUOTE_DOUBLE" : "PLAIN",
        }),
        false,
      );
      if (read === undefined) return;
      taken++;
      expect(read).toEqual(data);
    }),
    { seed: 11, numRuns: 2000 },
  );
  expect(taken).toBeGreaterThan(1000);
});

test("whatever valid YAML a person types, the two never read it in different ways", () => {
  fc.assert(
    fc.property(awkward, fc.constantFrom("a: X\nb: c", "- { a: X }", "a: [b X]"), (typed, frame) => {
      const text = frame.replace("X", () => typed);
      const read = parsePlainYaml(text, false);
      const careful = parseDocument(text, { logLevel: "silent" });
      if (read !== undefined && careful.errors.length === 0) expect(read).toEqual(careful.toJS());
    }),
    { seed: 12, numRuns: 3000 },
  );
});

test.each(["a: 1\na: 2", "- { text: x, text: y }", "a: &one 1\nb: *one", "a: 1\n---\na: 2"])(
  "%j is left to the careful parser",
  (text) => expect(parsePlainYaml(text, false)).toBeUndefined(),
);
