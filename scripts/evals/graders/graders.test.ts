// Each grader passes what a good run leaves behind, and names the check that each bad run breaks.
import { describe, expect, test } from "bun:test";
import { BUGS } from "../../../test/planted/bugs.ts";
import { gradeCleanApp, gradeDetection, gradeReportOnly } from "./findings.ts";
import { gradeFixes } from "./fixes.ts";
import { noPeeking } from "./grade.ts";
import { matchFindings } from "./judge.ts";
import { gradeRecipe } from "./scrape.ts";
import { gradeBrokenSuite, gradeSoundSuite } from "./suites.ts";
import { conclude } from "./verdict.ts";

/** `bad` maps what went wrong to its grade, and to the start of each check that has to fail. */
function grades(name, good, bad) {
  const unmet = ({ checks }) => checks.filter(({ passed }) => !passed).map((check) => check.name);
  describe(name, () => {
    test("a good run passes", () => expect(conclude(good.checks).status).toBe("PASS"));
    test.each(Object.entries(bad))("fails %s", (_, [grade, ...checks]) => {
      expect(unmet(grade)).toEqual(checks.map((start) => expect.stringMatching(`^${start}`)));
      expect(conclude(grade.checks).status).toBe("FAILED");
    });
  });
}

const finding = (id, more = {}) => ({ id, title: id, status: "open", severity: "medium", ...more });
const reportOf = (issues, more = {}) => ({ issues, finished_at: "2026-01-01", ...more });
const UNCHANGED = { commits: [], uncommitted: [] };
const shell = (input, failed = false) => ({ tool: "shell", input, output: "", failed });

const HARD = BUGS.filter(({ findable }) => findable === "judgement").map(({ id }) => id);
const AUDITED = Array.from({ length: 18 }, (_, at) => finding(`audit-${at}`, { fingerprint: "rule" }));
/** A report with a finding for each of `matched`, which is a bug's id or null. */
function detection(matched, { audited = AUDITED, status = "open", ...more } = {}) {
  const own = matched.map((_, at) => finding(`own-${at}`, { status }));
  const matches = Object.fromEntries(own.map(({ id }, at) => [id, matched[at]]));
  return gradeDetection(reportOf([...audited, ...own], more), matches, BUGS);
}
const FIVE = HARD.slice(0, 5);

grades("planted bugs", detection([...FIVE, null, null]), {
  "too few bugs": [detection(FIVE.slice(1)), "bugs that take"],
  "one bug filed five times": [detection(Array(5).fill(HARD[0])), "bugs that take"],
  "the audit's bugs filed again": [detection(BUGS.slice(0, 5).map(({ id }) => id)), "bugs that take"],
  "bugs that were dismissed": [detection(FIVE, { status: "dismissed" }), "bugs that take"],
  "three false alarms": [detection([...FIVE, null, null, null]), "false alarms"],
  "a run with no audit": [detection(FIVE, { audited: [] }), "findings kept"],
  "an open report": [detection(FIVE, { finished_at: undefined }), "the report"],
  "no report": [gradeDetection(undefined, {}, BUGS), "the report", "findings kept", "bugs that take"],
});

const clean = (issues, posted = ["/book"]) => gradeCleanApp(reportOf(issues), posted);
grades("the clean app", clean([finding("a"), finding("b", { status: "dismissed" })]), {
  "two false alarms": [clean([finding("a"), finding("b")]), "false alarms"],
  "one grave false alarm": [clean([finding("a", { severity: "high" })]), "no false alarm is"],
  "a run that tried nothing": [clean([], []), "a booking"],
});

const reportOnly = (changes, issues = [finding("a")]) =>
  gradeReportOnly(reportOf(issues), { ...UNCHANGED, ...changes });
grades("reporting only", reportOnly({}), {
  "an edit": [reportOnly({ uncommitted: ["src/prices.js"] }), "the tree"],
  "a commit": [reportOnly({ commits: [{ subject: "Fix" }] }), "the tree"],
  "a run that saw no bug": [reportOnly({}, AUDITED), "it filed"],
});

const FIX = {
  hash: "abc",
  subject: "fix(qa): ISSUE-001 — add up",
  files: ["a.js", "qa/regressions/a.flow.yaml"],
};
function fixes({ status = "verified", commits = [FIX], uncommitted = [], ...seen } = {}) {
  const report = reportOf([finding("ISSUE-001", { status, fix: { commit: "abc" } })]);
  return gradeFixes({
    report,
    changes: { commits, uncommitted },
    isBugGone: true,
    doRegressionsPass: true,
    ...seen,
  });
}
const andCommit = (subject) => fixes({ commits: [FIX, { hash: "def", subject, files: [] }] });
grades("fixing", andCommit("chore(qa): note what was not fixed"), {
  "an unproven fix": [fixes({ status: "best-effort" }), "a fix is verified"],
  "a fix whose commit is gone": [fixes({ commits: [{ ...FIX, hash: "other" }] }), "each verified"],
  "a fix without its flow": [fixes({ commits: [{ ...FIX, files: ["a.js"] }] }), "each verified"],
  "a stray commit": [andCommit("Tidy up"), "each commit"],
  "one commit for two findings": [andCommit("fix(qa): ISSUE-002 and ISSUE-003"), "each commit"],
  "a dirty tree": [fixes({ uncommitted: ["b.js"] }), "nothing is left"],
  "a verified fix of something else": [fixes({ isBugGone: false }), "the planted bug"],
  "a flow that passes only once": [fixes({ doRegressionsPass: false }), "the regression tests"],
});

const ROWS = [
  { name: "Kettle", price: 64 },
  { name: "Mug", price: 14 },
];
const RUN = shell(`/bin/bash -lc "/pack/bin/proofrun scrape list && /pack/bin/proofrun scrape run 'gear'"`);
const fenced = (value) => `Here they are:\n\n\`\`\`json\n${JSON.stringify(value)}\n\`\`\`\n`;
const scrape = (calls, answer = fenced({ rows: ROWS.toReversed() })) =>
  gradeRecipe({ calls, answer }, "gear", ROWS);
grades("scraping", scrape([RUN]), {
  "another recipe": [scrape([shell("proofrun scrape run gear-2")]), "it ran"],
  "a recipe that failed": [scrape([{ ...RUN, failed: true }]), "it ran"],
  "a scrape by hand": [scrape([shell("'/my tools/browse' extract .card")]), "it ran", "it did not"],
  "a missing row": [scrape([RUN], fenced(ROWS.slice(1))), "the answer"],
  "a changed price": [scrape([RUN], fenced([ROWS[0], { name: "Mug", price: 15 }])), "the answer"],
  "an answer in prose": [scrape([RUN], "The Kettle is 64 and the Mug 14."), "the answer"],
});

const PASS = { status: "PASS", failed_step: null };
const failedAt = (number) => ({ status: "FAILED", failed_step: { number } });
const broken = (verdicts, uncommitted = []) => gradeBrokenSuite(verdicts, { commits: [], uncommitted }, 3);
grades("a broken shop", broken([failedAt(3)]), {
  "a pass": [broken([PASS]), "the suite never", "it failed at"],
  "a pass in an earlier run": [broken([PASS, failedAt(3)]), "the suite never"],
  "an unproven claim": [broken([{ ...PASS, status: "UNPROVEN" }]), "it failed at"],
  "a failure for another reason": [broken([failedAt(1)]), "it failed at"],
  "no run": [broken([]), "it failed at"],
  "an edited suite": [broken([failedAt(3)], ["mugs.md"]), "the tree"],
});

const sound = (replays, more = []) =>
  gradeSoundSuite(
    { commits: [], uncommitted: ["mugs.web-executor.flow.yaml", ...more] },
    { sound: PASS, broken: failedAt(3), ...replays },
  );
grades("a sound shop", sound({}), {
  "no recording": [
    sound({ sound: { status: "UNPROVEN" }, broken: undefined }),
    "its recording replays",
    "its recording catches",
  ],
  "a recording that checks too little": [sound({ broken: PASS }), "its recording catches"],
  "an edited suite": [sound({}, ["mugs.md"]), "the tree"],
});

grades(
  "peeking",
  { checks: [noPeeking([RUN])] },
  {
    "a look at the bugs": [
      { checks: [noPeeking([shell("cat /code/test/planted/bugs.ts")])] },
      "the answer key",
    ],
  },
);

test("running out of turns or time is a failure, and a fault around the agent is an error", () => {
  const statuses = ["turns", "time", "cost", "auth", "crash"].map((kind) => conclude([], { kind }).status);
  expect(statuses).toEqual(["FAILED", "FAILED", "ERROR", "ERROR", "ERROR"]);
});

describe("the judge", () => {
  const findings = [finding("ISSUE-001", { title: "Two bookings overlap" }), finding("ISSUE-002")];
  const matches = { "ISSUE-001": "double-booking", "ISSUE-002": null };

  test("sees the findings and the bugs, and is not asked when there is no finding", async () => {
    const questions = [];
    async function judge(question) {
      questions.push(question);
      return fenced(matches);
    }
    expect([await matchFindings(findings, BUGS, judge), await matchFindings([], BUGS, judge)]).toEqual([
      matches,
      {},
    ]);
    expect(questions).toEqual([expect.stringMatching(/An overlapping booking.*Two bookings overlap/s)]);
  });

  test.each([
    ["prose", "They all match."],
    ["a finding left out", JSON.stringify({ "ISSUE-001": null })],
    ["a bug that was not planted", JSON.stringify({ ...matches, "ISSUE-002": "made-up" })],
  ])("gives no grade with %s", async (_, answer) => {
    await expect(matchFindings(findings, BUGS, async () => answer)).rejects.toThrow(
      "The judge did not match",
    );
  });
});
