import { CATEGORIES, SEVERITIES } from "../../../browse/audit/finding.ts";
import { plural } from "../../../src/text/display.ts";
import { type Baseline, type BaselineIssue, type Comparison, compare } from "../score/baseline.ts";
import { type Score, scoreOf, verdictOf } from "../score/score.ts";
import { type Issue, isOpen, type Report } from "./schema.ts";

/** What a report comes to. */
export interface Outcome extends Score {
  ready: boolean;
  verdict: string;
  /** The score with every finding that was there at the start. Absent when nothing was fixed. */
  scoreBefore?: number;
  cappedScoreBefore?: number;
  /** The gravest first, with the dismissed ones left out. */
  issues: Issue[];
  topThree: Issue[];
  warnings: string[];
  prSummary: string;
  baseline?: Comparison;
}

export const asBaselineIssue = ({ id, title, severity, category, fingerprint }: Issue): BaselineIssue => ({
  ...{ id, title, severity, category, fingerprint },
  source: fingerprint ? "audit" : "manual",
});

/** Of two findings that are as grave, one that a tester found comes first: it broke something that they tried. */
export const byGravity = (a: Issue, b: Issue): number =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  Number(Boolean(a.rule)) - Number(Boolean(b.rule)) ||
  CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category);

/** The score that is shown, after the one before the fixes if there were any. */
export const formatHealth = (scores: Pick<Outcome, "cappedScore" | "cappedScoreBefore">): string =>
  [scores.cappedScoreBefore, scores.cappedScore].filter((score) => score !== undefined).join(" → ");

/** Either score can hide a fall of the other. */
function fallOf(before: Score, after: Score): string | undefined {
  const key = (["cappedScore", "healthScore"] as const).find((each) => after[each] < before[each]);
  if (!key) return undefined;
  const kind = key === "healthScore" ? " uncapped" : "";
  return `THE SCORE FELL, from ${before[key]} to ${after[key]}${kind}. A fix has broken something.`;
}

export function outcomeOf(report: Report, baseline?: Baseline): Outcome {
  const issues = report.issues.filter(({ status }) => status !== "dismissed").sort(byGravity);
  const open = issues.filter(isOpen);
  const score = scoreOf(open);
  const { healthScore } = score;
  const hasFixes = issues.some(({ fix }) => fix !== undefined);
  const before = hasFixes ? scoreOf(issues.filter(({ id }) => !report.introduced.includes(id))) : undefined;
  const scores = { ...score, scoreBefore: before?.healthScore, cappedScoreBefore: before?.cappedScore };
  const passed = (when: string): boolean | undefined =>
    report.gates.findLast((gate) => gate.when === when)?.passed;
  const warnings = [
    before && fallOf(before, score),
    report.introduced.length > 0 && `New since the fixes: ${report.introduced.join(", ")}.`,
    passed("before") !== false &&
      passed("after") === false &&
      "THE PROJECT'S OWN CHECKS FAIL after the fixes.",
  ].filter((warning) => typeof warning === "string");
  const count = (status: Issue["status"]): number => issues.filter((issue) => issue.status === status).length;
  const fixed = hasFixes
    ? `, fixed ${count("verified") + count("best-effort")} (${count("verified")} verified), left ${open.length} open`
    : "";
  const { ready, text: verdict } = verdictOf(open);
  return {
    ready,
    verdict,
    ...scores,
    issues,
    topThree: open.slice(0, 3),
    warnings,
    prSummary: `QA found ${plural(issues.length, "issue")}${fixed}; health ${formatHealth(scores)}; ${ready ? "ready" : "not ready"}.`,
    baseline: baseline && compare(baseline, healthScore, open.map(asBaselineIssue)),
  };
}
