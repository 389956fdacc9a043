import { expect, test } from "bun:test";
import fc from "fast-check";
import { HOSTILE } from "../../test/support/hostile-text.ts";
import { formatDescription, parseDescription } from "./description.ts";

test("any text is either no description, or one that reads the same when written again", () => {
  const targets = fc.oneof(
    HOSTILE.description(12),
    HOSTILE.description(4).map((text) => `button${text}`),
    fc.string().map((name) => `link ${JSON.stringify(name)}`),
  );
  const readsBack = (target) => {
    const description = parseDescription(target);
    if (description) expect(parseDescription(formatDescription(description))).toEqual(description);
  };
  fc.assert(fc.property(targets, readsBack), { seed: 16, numRuns: 3000 });
});

test.each([
  ["first row in table", "first row in table"],
  ["third row in table", "3rd row in table"],
  ["12th row", "12th row"],
  ['2nd of 3 button "Add"', '2nd of 3 button "Add"'],
  ['last link "next"', 'last link "next"'],
])("the place in %s is kept", (written, read) => {
  expect(formatDescription(parseDescription(written))).toBe(read);
});
