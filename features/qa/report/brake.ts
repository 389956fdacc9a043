import { printable } from "../../../src/text/display.ts";
import type { Report } from "./schema.ts";

const LIMIT = 20;
const MAX_FIXES = 50;
const EASY_FIXES = 15;
const SMALL_FIX_FILES = 3;

export interface Brake {
  points: number;
  /** What the points are for. */
  reasons: string[];
  /** The files that count as unrelated, each with the finding whose fix changed it. */
  unrelated: { issue: string; file: string }[];
  fixes: number;
  stop: boolean;
}

/** Adds up the signs that a run of fixes is doing more harm than good. */
export function brakeOf({ issues, reverts }: Pick<Report, "issues" | "reverts">): Brake {
  const fixes = issues.flatMap((issue) => issue.fix ?? []);
  const unrelated = issues.flatMap(
    ({ id, fix }) => fix?.unrelated.map((file) => ({ issue: id, file })) ?? [],
  );
  const untried = issues.filter((issue) => issue.status === "open");
  const onlyLowRemain = untried.length > 0 && untried.every(({ severity }) => severity === "low");
  const signs: [number, string][] = [
    [15 * reverts, "reverts"],
    [
      5 * fixes.filter(({ files }) => files.length > SMALL_FIX_FILES).length,
      "fixes of more than three files",
    ],
    [unrelated.length > 0 ? 20 : 0, "unrelated files"],
    [onlyLowRemain ? 10 : 0, "only low findings remain"],
    [Math.max(0, fixes.length - EASY_FIXES), "fixes past the fifteenth"],
  ];
  const points = signs.reduce((sum, [each]) => sum + each, 0);
  const reasons = signs.filter(([each]) => each > 0).map(([each, why]) => `+${each} ${why}`);
  return {
    points,
    reasons,
    unrelated,
    fixes: fixes.length,
    stop: points > LIMIT || fixes.length >= MAX_FIXES,
  };
}

function formatSum({ points, reasons, fixes, stop }: Brake): string {
  const sum = `Brake: ${points} of ${LIMIT}${reasons.length > 0 ? ` (${reasons.join(", ")})` : ""}.`;
  if (fixes >= MAX_FIXES)
    return `${sum} STOP: ${MAX_FIXES} fixes are the most for one run. Defer the rest and finish.`;
  return stop
    ? `${sum} STOP: show the user what you have done, and ask before another fix.`
    : `${sum} Go on.`;
}

export function formatBrake(brake: Brake): string {
  const named = Array.from(
    Map.groupBy(brake.unrelated, ({ issue }) => issue),
    ([issue, all]) => `Unrelated in the fix of ${issue}: ${all.map(({ file }) => file).join(", ")}`,
  );
  const rule = "A file is unrelated if it belongs to CI, or if `qa fix --files` did not name it.";
  return printable([formatSum(brake), ...named, ...(named.length > 0 ? [rule] : [])].join("\n"));
}
