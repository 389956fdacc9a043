import { expect, test } from "bun:test";
import { brakeOf, formatBrake } from "../report/brake.ts";
import { scoreOf, verdictOf } from "./score.ts";

const some = (count, category, severity = "medium", rule?) => Array(count).fill({ category, severity, rule });

test("a dead checkout scores 95, and is not ready", () => {
  const findings = some(1, "functional", "critical");
  expect(scoreOf(findings).healthScore).toBe(95);
  expect(verdictOf(findings)).toEqual({ ready: false, text: "Not ready: 1 critical open" });
  expect(verdictOf(some(9, "ux")).ready).toBe(true);
});

test.each([
  ["nothing", [], 100, 100],
  ["only medium findings", some(3, "functional"), 95, 95],
  ["one high finding", some(1, "content", "high"), 99, 69],
  ["three high findings", some(3, "functional", "high"), 91, 49],
  ["one critical finding", some(1, "functional", "critical"), 95, 49],
  ["nine critical findings", some(9, "functional", "critical"), 80, 10],
])("the capped score with %s open", (_, findings, healthScore, cappedScore) => {
  expect(scoreOf(findings)).toMatchObject({ healthScore, cappedScore });
});

test.each([
  [some(0, "console"), "console", 100],
  [some(2, "console", "low", "console-warning"), "console", 100],
  [some(3, "console"), "console", 70],
  [some(4, "console"), "console", 40],
  [some(10, "console"), "console", 40],
  [some(11, "console"), "console", 10],
  [some(2, "links", "low"), "links", 70],
  [some(7, "links"), "links", 0],
  [["critical", "high", "medium", "low"].flatMap((severity) => some(1, "visual", severity)), "visual", 49],
  [some(5, "content", "critical"), "content", 0],
])("category score %#", (findings, category, score) => {
  expect(scoreOf(findings).categoryScores[category]).toBe(score);
});

test.each(
  Object.entries({
    functional: 80,
    ux: 85,
    accessibility: 85,
    links: 90,
    visual: 90,
    performance: 90,
    content: 95,
  }),
)("with %s at 0, health is %d", (category, health) => {
  expect(scoreOf(some(7, category, "critical")).healthScore).toBe(health);
});

const fixed = (count, files = 1, unrelated = []) =>
  Array(count).fill({ status: "verified", fix: { files: Array(files).fill("f"), unrelated } });
const open = (severity) => [{ status: "open", severity }];

test.each([
  ["three small fixes", [...fixed(3, 3), ...open("high")], 0, 0, false],
  ["a revert and a wide fix", fixed(1, 4), 1, 20, false],
  ["two reverts", [], 2, 30, true],
  ["unrelated files, and only low findings left", [...fixed(2, 1, ["x"]), ...open("low")], 0, 30, true],
  ["low findings beside a medium one", [...open("low"), ...open("medium")], 0, 0, false],
  ["35 fixes", fixed(35), 0, 20, false],
  ["36 fixes", fixed(36), 0, 21, true],
])("the brake after %s", (_, issues, reverts, points, stop) => {
  expect(brakeOf({ issues, reverts })).toMatchObject({ points, stop });
});

test("the brake names each unrelated file with its fix, and none where there is none", () => {
  const issues = [["a.css", "b.js"], [], ["ci.yml"]].map((unrelated, at) => ({
    ...fixed(1, 1, unrelated)[0],
    id: `ISSUE-00${at + 1}`,
  }));
  expect(formatBrake(brakeOf({ issues, reverts: 0 }))).toContain(
    "Go on.\nUnrelated in the fix of ISSUE-001: a.css, b.js\nUnrelated in the fix of ISSUE-003: ci.yml\n",
  );
  expect(formatBrake(brakeOf({ issues: fixed(2), reverts: 0 }))).toBe("Brake: 0 of 20. Go on.");
});
