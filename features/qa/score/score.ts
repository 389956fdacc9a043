import { CATEGORIES, type Category, SEVERITIES, type Severity } from "../../../browse/audit/finding.ts";

const WEIGHTS: Record<Category, number> = {
  functional: 20,
  console: 15,
  ux: 15,
  accessibility: 15,
  links: 10,
  visual: 10,
  performance: 10,
  content: 5,
};
const DEDUCTIONS: Record<Severity, number> = { critical: 25, high: 15, medium: 8, low: 3 };
const PER_BROKEN_LINK = 15;
/** With a grave finding open, the score is at most `start`, less so much for each. */
const CAP = { start: 79, critical: 30, high: 10, least: 10 };

export interface Scored {
  category: Category;
  severity: Severity;
  rule?: string;
}

export interface Score {
  /** The weighted mean of the categories, in which one grave finding counts for little. */
  healthScore: number;
  /** The same, held down by the critical and high findings. This is the one to show. */
  cappedScore: number;
  categoryScores: Record<Category, number>;
}

function consoleScore(errors: number): number {
  if (errors === 0) return 100;
  if (errors <= 3) return 70;
  return errors <= 10 ? 40 : 10;
}

function categoryScore(category: Category, findings: Scored[]): number {
  if (category === "console")
    return consoleScore(findings.filter(({ rule }) => rule !== "console-warning").length);
  const off = findings.reduce(
    (sum, { severity }) => sum + (category === "links" ? PER_BROKEN_LINK : DEDUCTIONS[severity]),
    0,
  );
  return Math.max(0, 100 - off);
}

const countOf = (findings: Scored[], wanted: Severity): number =>
  findings.filter(({ severity }) => severity === wanted).length;

function capOf(findings: Scored[]): number {
  const off = CAP.critical * countOf(findings, "critical") + CAP.high * countOf(findings, "high");
  return off === 0 ? 100 : Math.max(CAP.least, CAP.start - off);
}

/** The health of an app with these open findings, from 0 to 100. */
export function scoreOf(findings: Scored[]): Score {
  const scores = CATEGORIES.map(
    (name) =>
      [
        name,
        categoryScore(
          name,
          findings.filter(({ category }) => category === name),
        ),
      ] as const,
  );
  const weighted = scores.reduce((sum, [name, score]) => sum + score * WEIGHTS[name], 0);
  const healthScore = Math.round(weighted / 100);
  return {
    healthScore,
    cappedScore: Math.min(healthScore, capOf(findings)),
    categoryScores: Object.fromEntries(scores) as Score["categoryScores"],
  };
}

export const isAtLeast = (severity: Severity, bar: Severity): boolean =>
  SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(bar);

/** The verdict goes by the gravest findings, and not by the score. */
export function verdictOf(open: Scored[]): { ready: boolean; text: string } {
  const counts = (["critical", "high"] as const)
    .map((grave) => [countOf(open, grave), grave] as const)
    .filter(([count]) => count > 0);
  if (counts.length === 0) return { ready: true, text: "Ready: no critical or high finding is open" };
  return { ready: false, text: `Not ready: ${counts.map((pair) => pair.join(" ")).join(" and ")} open` };
}
