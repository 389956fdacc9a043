import { expect, test } from "bun:test";
import { inPack } from "../../src/files/pack.ts";
import { CASES } from "./cases/index.ts";
import { selectCases, TOUCHES_ALL } from "./select.ts";

const selected = (group, ...files) => selectCases(CASES, group, files).map(({ name }) => name);

test("a change selects the cases that it can affect, within the group", () => {
  expect(selected("gate", "skills/qa-only/SKILL.md.tmpl")).toEqual(["qa-only-changes-nothing"]);
  expect(selected("periodic", "skills/partials/login.eta")).toEqual([
    "qa-only-planted-bugs",
    "qa-only-clean-app",
  ]);
  expect(selected("all", "browse/commands/forms.ts")).toEqual(CASES.map(({ name }) => name));
  expect(selected("all", "docs/qa.md", "features/qa/score/score.test.ts", "features/ui/app.ts")).toEqual([]);
});

test("no pattern has outlived its files", () => {
  const patterns = new Set([...TOUCHES_ALL, ...CASES.flatMap(({ touches }) => touches)]);
  expect([...patterns].filter((pattern) => new Bun.Glob(pattern).scanSync(inPack()).next().done)).toEqual([]);
});
