import { afterAll, expect, test } from "bun:test";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { loadScenario } from "./scenario.ts";
import { chooseSuites } from "./select.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-entries-"));
afterAll(() => rmSync(folder, { recursive: true }));

const test2 = (one, other) => `# T\n## ${one}\n1. Go\n2. Then "A"\n## ${other}\n1. Go\n2. Then "B"\n`;
const FILES = {
  "t/login.md": '1. Go\n2. Then "A"',
  "t/plan.md": test2("Test 1: Add ../a mug", "Test 2: Pay @slow"),
  "t/headed.md": test2("Add", "Add"),
  "t/deep/find.feature":
    "@web\nFeature: F\nScenario Outline: Find <x>\nThen <x>\nExamples:\n|x|\n|1|\n|2|\n@slow\nScenario: Other\nThen a",
  "t/flow.yaml": "steps: []",
  "t/README.md": "- Not a test",
  "t/data.yaml": "a: 1",
  "t/node_modules/x.md": "- Not ours",
  "t/login.web-executor.flow.yaml": "steps: []",
  "old/plan.md": test2("Test 1", "Test 2"),
  "old/plan.web-executor.flow.yaml": "",
  "one.feature": "Feature: F\nScenario: Only\nThen a",
  "empty/x.txt": "",
};
for (const [name, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

function suitesOf(...entries) {
  writeFileSync(
    join(folder, "proofrun.yaml"),
    `scenario_name: x\nsuites:\n${entries.map((each) => `  - ${each}\n`).join("")}`,
  );
  return loadScenario(join(folder, "proofrun.yaml"), ["web-executor"]).suites;
}
const names = (suites) => suites.map(({ name }) => name);

test.each([
  [
    "t",
    [
      "deep-find.find-x-1",
      "deep-find.find-x-2",
      "deep-find.other",
      "flow",
      "headed.add",
      "headed.add-2",
      "login",
      "plan.test-1-add-a-mug",
      "plan.test-2-pay",
    ],
  ],
  ["{ name: all, path: 't/{login,flow}.*' }", ["all.flow", "all.login"]],
  ["t/**/*.feature", ["deep-find.find-x-1", "deep-find.find-x-2", "deep-find.other"]],
  ["{ name: p, path: t/plan.md }", ["p.test-1-add-a-mug", "p.test-2-pay"]],
  ["{ name: p, path: t/plan.md, cases: false }", ["p"]],
  ["{ name: h, path: t/headed.md }", ["h"]],
  ["{ name: h, path: t/headed.md, cases: true }", ["h.add", "h.add-2"]],
  ["{ name: pay, path: 't/plan.md#Test 2: Pay' }", ["pay"]],
  ["t/deep/find.feature#find-x", ["find.find-x-1", "find.find-x-2"]],
  ["{ name: one, path: one.feature }", ["one"]],
  ["{ name: proven-whole, path: old/plan.md }", ["proven-whole"]],
])("%s stands for %j", (entry, expected) => {
  expect(names(suitesOf(entry))).toEqual(expected);
});

test("an entry's needs and tags are each of its suites', and what another entry names is that one's", () => {
  const suites = suitesOf(
    "{ name: login, path: t/login.md }",
    "{ path: 't/{login,plan}.md', needs: login, tags: ui }",
    "{ name: pay, path: 't/plan.md#test-2-pay', needs: plan }",
  );
  expect(suites.map(({ name, needs, tags }) => [name, needs, tags])).toEqual([
    ["login", [], []],
    ["plan.test-1-add-a-mug", ["login"], ["ui"]],
    ["pay", ["plan.test-1-add-a-mug"], ["slow"]],
  ]);
});

test("a folder may hold the suite that the rest of it needs", () => {
  const suites = suitesOf("{ path: 't/*.md', needs: login }");
  expect(suites.filter(({ needs }) => needs.length === 0).map(({ name }) => name)).toEqual(["login"]);
});

test("a file's name chooses all of its cases, and Gherkin's tags are tags", () => {
  const all = suitesOf("t");
  const chosen = (suites, tags?) => names(chooseSuites(all, { suites, tags }));
  expect(chosen(["plan"])).toEqual(["plan.test-1-add-a-mug", "plan.test-2-pay"]);
  expect(chosen([], ["@web", "!@slow"])).toEqual(["deep-find.find-x-1", "deep-find.find-x-2"]);
});

test.each([
  [["empty"], ":3: empty has no Markdown suite"],
  [["t/*.nothing"], ":3: t/*.nothing has no"],
  [["t/plan.md#test-2-pai"], 'Did you mean "test-2-pay"?'],
  [["t/login.md#a"], "It holds one test."],
  [["gone.md#a"], "gone.md does not exist"],
  [["t/login.md", "{ name: Login, path: one.feature }"], ':4: there is already a suite named "Login"'],
  [["{ name: a, path: t/login.md, needs: a }"], "need each other"],
])("%j is refused", (entries, said) => {
  expect(() => suitesOf(...entries)).toThrow(said);
});
