import { expect, test } from "bun:test";
import { collector } from "./content.ts";
import { textDiff } from "./diff.ts";
import { canonicalJson, canonicalOutput } from "./json.ts";

const isSame = (a, b) => canonicalJson(a, "/tmp/a") === canonicalJson(b, "/tmp/b");

test.each([
  ["[100, 0.050, -0]", "[1e2, 5E-2, 0.0]", true],
  ['{"\\/tmp\\/a": "\\u00e9"}', '{"/tmp/b": "é"}', true],
  ["[1, 2]", "[2, 1]", false],
  ["[1]", '["1"]', false],
  ["[1]", "[true]", false],
  ["[1e400]", "[1e401]", false],
  ["[0.10000000000000000001]", "[0.1]", false],
  ['{"__proto__": 1}', "{}", false],
  ['{"a": null}', "{}", false],
])("%s and %s mean the same: %p", (a, b, same) => expect(isSame(a, b)).toBe(same));

test("output may be one document to a line", () => {
  expect(canonicalOutput('{"b":1,"a":2}\n[]\n', "/x")).toBe('{\n  "a": 2,\n  "b": 1\n}\n[]\n');
  expect(canonicalOutput("[]\n[info] done\n", "/x")).toBeUndefined();
});

test("the sandbox's path is found across chunks", () => {
  const content = collector("/tmp/é");
  for (const byte of Buffer.from("in /tmp/é/f")) content.add(Buffer.of(byte));
  expect(content.end().start.toString()).toBe("in ${SANDBOX_ROOT}/f");
});

test("a diff is short, and shows the difference wherever that is", () => {
  const before = `${"same\n".repeat(5000)}${"x".repeat(5000)}`;
  const diff = textDiff(`${before}old\n`, `${before}new\n`);
  expect(diff).toMatch(/^@@ -4998,4 .*\n-…x+old\n\+…x+new$/s);
  expect(textDiff("a\n".repeat(500), "b\n".repeat(500)).split("\n")).toHaveLength(61);
});
