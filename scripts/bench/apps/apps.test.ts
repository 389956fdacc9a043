import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Status, SuiteResult } from "../../../src/workspace/schemas.ts";
import { APPS } from "./apps.ts";
import { judgeFault, judgeReplays, judgeUpgrade } from "./findings.ts";
import { measureApp } from "./measure-app.ts";
import { nodeRedApp } from "./node-red/app.ts";

const result = (status: Status): SuiteResult => ({
  name: "save",
  status,
  reason: null,
  failed_step: null,
  duration: 1,
  mode: "replay",
});

describe("a fault", () => {
  test.each([
    ["FAILED", true, true, "caught"],
    ["PASS", true, true, "missed"],
    ["ERROR", true, true, "invalid"],
    ["SKIPPED", true, true, "invalid"],
    ["FAILED", false, true, "invalid"],
    ["PASS", false, true, "invalid"],
    ["FAILED", true, false, "invalid"],
  ] as const)("with %s, fired %p and a sound pass %p is %s", (status, hasFired, passesOtherwise, kind) => {
    expect(judgeFault(result(status), { hasFired, passesOtherwise }).kind).toBe(kind);
  });
});

test("a replay that does not pass is a false alarm, whatever its status", () => {
  const [suite] = judgeReplays([[result("PASS")], [result("FAILED")], [result("ERROR")]]);
  expect(suite?.count).toBe(3);
  expect(suite?.falseAlarms).toHaveLength(2);
});

test("only a suite that passed before is broken by the upgrade", () => {
  expect(judgeUpgrade(result("FAILED"), true).kind).toBe("breaks");
  expect(judgeUpgrade(result("FAILED"), false).kind).toBe("invalid");
  expect(judgeUpgrade(result("ERROR"), true).kind).toBe("invalid");
});

test.each(APPS)("every suite of $name has a fault, and every fault a suite", ({ name, faults }) => {
  const suites = readdirSync(join(import.meta.dir, name, "suites")).filter((file) => file.endsWith(".md"));
  expect(new Set(faults.map(({ suite }) => `${suite}.md`))).toEqual(new Set(suites));
});

test("Node-RED's suites replay, are judged on its next release, and catch faults", async () => {
  const chosen = nodeRedApp.faults.filter(({ name }) =>
    ["message-changed", "deploy-swallowed"].includes(name),
  );
  const { replays, upgrade, faults } = await measureApp(nodeRedApp, {
    replays: 1,
    upgrade: true,
    faults: chosen,
  });
  expect(replays.flatMap(({ falseAlarms }) => falseAlarms)).toEqual([]);
  expect(upgrade).toHaveLength(replays.length);
  expect(upgrade.filter(({ kind }) => kind === "invalid")).toEqual([]);
  expect(faults).toMatchObject([{ kind: "caught" }, { kind: "caught" }]);
}, 900_000);
