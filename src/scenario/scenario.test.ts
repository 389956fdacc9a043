import { afterAll, expect, test } from "bun:test";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadScenario } from "./scenario.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-scenario-"));
writeFileSync(join(folder, "a.md"), "- Go");
afterAll(() => rmSync(folder, { recursive: true }));

function load(content) {
  writeFileSync(join(folder, "proofrun.yaml"), content);
  return loadScenario(join(folder, "proofrun.yaml"), ["web-executor"]);
}

const CLEAN = `scenario_name: café
web-executor: { zip: 00501, version: 1.10 }
suites:
  - { name: 登录, path: a.md }
  - name: checkout
    path: a.md
    needs: 登录
`;

test("values stay as they were written, and one need may stand without its list", () => {
  const scenario = load(CLEAN);
  expect(scenario.variables).toEqual({ "web-executor": { zip: "00501", version: "1.10" } });
  expect(scenario.suites[1]).toEqual({
    name: "checkout",
    path: join(folder, "a.md"),
    needs: ["登录"],
    tags: [],
  });
});

test.each([
  ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["decomposed accents", CLEAN.normalize("NFD")],
])("%s reads as the clean file does", (_, content) => {
  expect(load(content)).toEqual(load(CLEAN));
});

const bomb = Array.from(
  { length: 9 },
  (_, n) => `k${n}: &k${n} [${Array(9).fill(n ? `*k${n - 1}` : "x")}]`,
).join("\n");

test.each([
  [
    CLEAN.replace("needs: 登录", "needs: [chekout]"),
    ':7: suite "checkout" needs "chekout", which does not exist. Did you mean "checkout"?',
  ],
  [CLEAN.replace("needs:", "neds:"), ':7: unknown key "neds". Did you mean "needs"?'],
  [CLEAN.replace("suites:", "suits:"), ':3: unknown key "suits". Did you mean "suites"?'],
  [
    CLEAN.replace("web-executor", "wbe-executor"),
    ':2: unknown key "wbe-executor". Did you mean "web-executor"?',
  ],
  [`${CLEAN}defaults:\n  agent_typ: codex`, ':9: unknown key "agent_typ". Did you mean "agent_type"?'],
  [
    `${CLEAN}defaults: { agent_type: claude }`,
    ':8: "agent_type" is "claude", and must be claude_code or codex.',
  ],
  [
    CLEAN.replace("a.md }", "a.md, needs: checkout }"),
    ":4: these suites need each other: 登录 → checkout → 登录",
  ],
  [`${CLEAN}  - { name: Checkout, path: a.md }`, ':8: there is already a suite named "Checkout".'],
  [CLEAN.replace("name: checkout", "name: ../up"), ':5: "name" is used as a folder name'],
  [CLEAN.replace("name: checkout", "name: summary"), ':5: "name" cannot be "summary"'],
  [CLEAN.replace("    path: a.md", "    path: b.md"), ":6: b.md does not exist."],
  [CLEAN.replace("    path: a.md\n", ""), ':5: "path" is missing.'],
  [CLEAN.replace("    path", "\tpath"), ":6: this is not valid YAML"],
  [`format_version: 2\n${CLEAN}`, "from a newer proofrun"],
  ["", ":1: the file is empty."],
  [`\`\`\`yaml\n${CLEAN}\`\`\`\n`, ":1: this is not valid YAML: it is a Markdown code fence"],
  [Buffer.from("scenario_name: a\n# café", "latin1"), ":2: this line is not UTF-8 text."],
  [bomb, "Excessive alias count"],
  [`#${"x".repeat(1_000_000)}`, "the limit is 1 MB"],
])("bad file %# is refused with its line and cause", (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test("`settings` is a variable while it is one value, and the browser's settings as a mapping", () => {
  const withLine = (line) =>
    load(CLEAN.replace(/^web-executor:.*\n(?: .*\n)*/m, `web-executor:\n  ${line}\n`));
  expect(withLine("settings: /account").variables).toEqual({ "web-executor": { settings: "/account" } });
  expect(withLine("settings: { locale: de-DE }")).toMatchObject({
    targetSettings: { "web-executor": { locale: "de-DE" } },
  });
});
