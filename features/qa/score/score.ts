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

export interface Scored {
  category: Category;
  severity: Severity;
  rule?: string;
}

export interface Score {
  healthScore: number;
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
  return {
    healthScore: Math.round(weighted / 100),
    categoryScores: Object.fromEntries(scores) as Score["categoryScores"],
  };
}

export const isAtLeast = (severity: Severity, bar: Severity): boolean =>
  SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(bar);

/** A shop whose checkout is dead still scores 95, so the verdict does not come from the score. */
export function verdictOf(open: Scored[]): { ready: boolean; text: string } {
  const counts = (["critical", "high"] as const)
    .map((grave) => [open.filter(({ severity }) => severity === grave).length, grave] as const)
    .filter(([count]) => count > 0);
  if (counts.length === 0) return { ready: true, text: "Ready: no critical or high finding is open" };
  return { ready: false, text: `Not ready: ${counts.map((pair) => pair.join(" ")).join(" and ")} open` };
}
