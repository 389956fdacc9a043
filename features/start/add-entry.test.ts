import { expect, test } from "bun:test";
import { withEntry } from "./add-entry.ts";

const ENTRY = { name: "b", path: "b.md", needs: ["a"] };
const LINE = "{ name: b, path: b.md, needs: [a] }";

// ‸ marks where the new text is to go.
test.each([
  [
    "one line each",
    "suites:\n  - {name: a,   path: a.md} # first‸\n\n# end\nsecrets: [X]\n",
    `\n  - ${LINE}`,
  ],
  ["no final line end", "suites:\n- { name: a, path: a.md }‸", `\n- ${LINE}`],
  [
    "blocks",
    "suites:\n    -   name: a\n        tags:\n          - x # why‸\n    # - name: old\nsecrets: X\n",
    "\n    -   name: b\n        path: b.md\n        needs: [a]",
  ],
  [
    "blocks with gaps",
    "suites:\n  - name: z\n\n  - name: a\n    needs:‸\n",
    "\n\n  - name: b\n    path: b.md\n    needs: [a]",
  ],
  ["CRLF and a byte-order mark", "\ufeffsuites:\r\n  - { name: a }‸\r\n", `\r\n  - ${LINE}`],
  ["brackets", "suites: [{ name: a }‸] # all\n", `, ${LINE}`],
  ["brackets over several lines", "suites: [\n  { name: a }‸,\n]\n", `,\n  ${LINE}`],
  ["empty brackets", "suites: [‸]\n", LINE],
  ["an empty key", "suites: # none yet‸\nsecrets: X\n", `\n  - ${LINE}`],
  ["no key", "scenario_name: x‸\n", `\nsuites:\n  - ${LINE}`],
])("an entry is inserted, and nothing else changes: %s", (_, marked, added) => {
  expect(withEntry(marked.replace("‸", ""), ENTRY)).toBe(marked.replace("‸", added));
});

test.each(["true", "007", "a: b", "a, b", "#1", "it's [x]", "*a"])("the name %s stays that text", (name) => {
  const edited = withEntry("suites:\n  - { name: a }\n", { name, path: `${name}.md` });
  expect(Bun.YAML.parse(edited).suites[1]).toEqual({ name, path: `${name}.md` });
});

test("a list that is shared through an alias is refused", () => {
  expect(withEntry("other: &all [{ name: a }]\nsuites: *all\n", ENTRY)).toBeUndefined();
  expect(withEntry("suites: &all [{ name: a }]\nother: *all\n", ENTRY)).toBeUndefined();
});
