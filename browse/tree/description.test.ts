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
