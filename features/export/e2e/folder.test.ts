import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findExecutors, loadExecutor } from "../../../src/executor/executor.ts";
import { loadScenario } from "../../../src/scenario/scenario.ts";
import { exportAsOne, typeErrors, writeRecording } from "../../../test/support/playwright.ts";
import { suiteProject } from "../../../test/support/suites.ts";
import { writeExport } from "../folder.ts";
import { planExport } from "../plan.ts";

const SUITE = "1. Look.";
const LOOK = [[{ action: "expect text", text: "Hello" }]];

test("each suite that cannot be exported is reported with its cause", async () => {
  const suites = {
    fine: SUITE,
    none: SUITE,
    stale: SUITE,
    audit: SUITE,
    heir: { text: SUITE, needs: ["audit"] },
  };
  await using project = suiteProject({ suites });
  for (const name of ["fine", "stale", "heir"]) writeRecording(project, name, LOOK);
  writeRecording(project, "audit", [
    [
      { action: "expect no-finding", id: "phone-overflow" },
      { action: "goto", url: "/${uniqe}" },
    ],
  ]);
  project.write("stale.md", "1. Look again.");
  const { code, json } = await project.proofrun(["export", "--json"]);
  expect(Object.fromEntries(json.suites.map(({ name, file, reason }) => [name, file ?? reason]))).toEqual({
    fine: "fine.spec.ts",
    none: "It has no recording. Run: proofrun run none",
    stale: "stale.md has changed since it was recorded. Run: proofrun run stale",
    audit: expect.stringMatching(
      /^audit.web-executor.flow.yaml:9: "expect no-finding" cannot.*\n.*:11: "goto".*mean "unique"/,
    ),
    heir: 'It needs "audit", which is not exported.',
  });
  expect([code, json.import_from, json.installed]).toEqual([1, "@playwright/test", false]);

  writeRecording(project, "fine", [[{ action: "expect text", text: "Hello", nott: true }]]);
  const typo = await project.proofrun(["export", "fine"]);
  expect([typo.code, typo.stderr]).toEqual([2, expect.stringMatching(/flow.yaml:9: .*no key "nott"/)]);
});

test("an export replaces only the files that it wrote and nobody has edited", async () => {
  await using project = suiteProject({
    suites: { one: SUITE, two: SUITE },
    files: { "out/helpers.ts": "mine" },
  });
  for (const name of ["one", "two"]) writeRecording(project, name, LOOK);
  const run = (...args) => project.proofrun(["export", "--out", "out", ...args]);
  const has = (name) => existsSync(join(project.dir, "out", name));

  expect((await run()).stderr).toContain("out/helpers.ts was not written by an export.");
  expect([project.read("out/helpers.ts"), has("one.spec.ts")]).toEqual(["mine", false]);
  expect((await run("one", "--force")).code).toBe(0);

  writeRecording(project, "one", [[{ action: "expect text", text: "Goodbye" }]]);
  expect((await run("two")).code).toBe(0);
  expect([project.read("out/one.spec.ts").includes("Goodbye"), has("two.spec.ts")]).toEqual([true, true]);

  project.write("out/one.spec.ts", "edited");
  const write = (name) => writeExport(join(project.dir, "out"), new Map([[name, ""]]), [], false);
  expect(() => write("one.spec.ts")).toThrow("one.spec.ts has been edited");
  expect(write("helpers.ts")).toEqual({
    left: ["one.spec.ts"],
    removed: ["two.spec.ts", "playwright.config.ts"],
  });
  expect([project.read("out/one.spec.ts"), has("two.spec.ts")]).toEqual(["edited", false]);
});

test("a plain export compiles, and has no helpers for what it does not do", async () => {
  await using project = suiteProject({ suites: { plain: SUITE } });
  writeRecording(project, "plain", [[{ action: "click", target: 'button "Go"' }], ...LOOK]);
  await exportAsOne(project);
  expect(await typeErrors(project)).toBe("");
  expect(project.read("playwright-tests/helpers.ts")).not.toMatch(
    /People|Mailbox|defineLog|dragItem|editorText|Certificate/,
  );
});

test("what a new browser context would lose, and what the scenario does not provide, is refused", async () => {
  await using project = suiteProject({ suites: { odd: SUITE } });
  writeRecording(project, "odd", [
    [
      { action: "offline" },
      { action: "setting", name: "geolocation", value: "52.5,13.4" },
      { action: "setting", name: "locale", value: "de-DE" },
      { action: "swipe", direction: "left" },
      { action: "expect mail" },
    ],
  ]);
  const { json } = await project.proofrun(["export", "--json"]);
  expect(json.suites[0].reason.split("\n")).toEqual(
    ["would lose a route", "no touch screen", "no mailbox"].map((cause) => expect.stringContaining(cause)),
  );
});

test("flows, and suites of other executors, are not exported", async () => {
  await using project = suiteProject({ suites: { flow: SUITE, plain: SUITE } });
  const scenario = loadScenario(join(project.dir, "proofrun.yaml"), ["web-executor"]);
  scenario.suites[0].path = "flow.yaml";
  const executor = loadExecutor("mobile-executor", findExecutors(project.dir));
  const { suites, files } = planExport({ scenario, executor, settings: {} }, [], project.dir, "");
  expect(suites.map(({ reason }) => reason).join()).toMatch(/It is a flow.*It runs on mobile-executor/);
  expect(files.size).toBe(0);
});
