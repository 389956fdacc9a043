import { z } from "zod";
import { badInput, messageOf } from "../../../src/errors/failure.ts";
import { displayPath } from "../../../src/files/places.ts";
import { readText } from "../../../src/files/read.ts";
import { asRead } from "../../../src/text/match.ts";
import type { Score } from "./score.ts";

const issueSchema = z.object({
  id: z.coerce.string().optional(),
  title: z.string(),
  severity: z.string().optional(),
  category: z.string().optional(),
  /** The audit's id for it, which is the same in every run. */
  fingerprint: z.string().optional(),
  /** `manual` for what a tester found, which an audit cannot look for. */
  source: z.string().optional(),
});
export type BaselineIssue = z.infer<typeof issueSchema>;

/** gstack's baselines have these keys too. */
const baselineSchema = z.object({
  date: z.string().optional(),
  url: z.string().optional(),
  healthScore: z.union([
    z.number(),
    z
      .string()
      .regex(/^\d+(\.\d+)?$/)
      .transform(Number),
  ]),
  issues: z.array(issueSchema),
});
export type Baseline = z.infer<typeof baselineSchema>;

export const comparisonSchema = z.object({
  date: z.string().optional(),
  previousScore: z.number(),
  scoreChange: z.number(),
  fixed: z.array(issueSchema),
  new: z.array(issueSchema),
  unchanged: z.array(issueSchema),
});
export type Comparison = z.infer<typeof comparisonSchema>;

export function readBaseline(path: string): Baseline {
  const text = readText(path, 50_000_000);
  try {
    return baselineSchema.parse(JSON.parse(text));
  } catch (error) {
    const cause =
      error instanceof z.ZodError
        ? `"${error.issues[0]?.path.join(".")}" is missing or wrong`
        : messageOf(error);
    throw badInput(
      `${displayPath(path)} is not a baseline: ${cause}. Give the baseline.json of an earlier audit or report.`,
    );
  }
}

export function baselineOf(url: string, score: Score, issues: BaselineIssue[]): object {
  return { format_version: 1, date: new Date().toISOString().slice(0, 10), url, ...score, issues };
}

/** Issues are the same if the audit gave them one id or, failing that, if they have one title. */
export function compare(baseline: Baseline, healthScore: number, issues: BaselineIssue[]): Comparison {
  const titleOf = ({ title }: BaselineIssue): string => asRead(title).toLowerCase().replace(/\.$/, "");
  const isSame = (a: BaselineIssue, b: BaselineIssue): boolean =>
    a.fingerprint && b.fingerprint ? a.fingerprint === b.fingerprint : titleOf(a) === titleOf(b);
  const isKnown = (issue: BaselineIssue): boolean => baseline.issues.some((old) => isSame(old, issue));
  return {
    date: baseline.date,
    previousScore: baseline.healthScore,
    scoreChange: healthScore - baseline.healthScore,
    fixed: baseline.issues.filter((old) => !issues.some((issue) => isSame(old, issue))),
    new: issues.filter((issue) => !isKnown(issue)),
    unchanged: issues.filter(isKnown),
  };
}

export function formatComparison({
  date,
  previousScore,
  scoreChange,
  fixed,
  unchanged,
  ...rest
}: Comparison): string {
  const change = scoreChange === 0 ? "no change" : `${scoreChange > 0 ? "+" : ""}${scoreChange}`;
  return `Since ${date ?? "the baseline"} (uncapped score ${previousScore}, ${change}): ${fixed.length} fixed, ${rest.new.length} new, ${unchanged.length} unchanged`;
}
