import type { CaseResult, EvalRun, Usage } from "./harness/schema.ts";

export interface Spending {
  /** Null if nothing reported it. */
  cost_usd: number | null;
  tokens: number | null;
  /** Some part ended without saying what it used, so both figures are too low. */
  is_partial: boolean;
}

export const tokensOf = ({ tokens }: Usage): number | null => tokens && tokens.input + tokens.output;

function total(values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length === 0 ? null : known.reduce((sum, value) => sum + value);
}

/** What the cases and their judges used. */
export function spendingOf(cases: CaseResult[]): Spending {
  const usages = cases.flatMap(({ usage, judge_usage }) => [usage ?? [], judge_usage ?? []].flat());
  return {
    cost_usd: total(usages.map(({ cost_usd }) => cost_usd)),
    tokens: total(usages.map(tokensOf)),
    is_partial: usages.some(({ tokens }) => tokens === null),
  };
}

/** The dollars that the next call of a model may spend, or why there is to be none. */
export function allowanceOf({
  cap,
  cases,
}: Pick<EvalRun, "cap" | "cases">): { maxCost?: number } | { refusal: string } {
  const { cost_usd, tokens, is_partial } = spendingOf(cases);
  if (is_partial)
    return {
      refusal:
        "An earlier case ended without saying what it used, so the cap cannot be kept. Run this case by name.",
    };
  if (cap.tokens !== null && (tokens ?? 0) >= cap.tokens)
    return { refusal: `The cap of ${cap.tokens} tokens is spent. Raise --max-tokens.` };
  if (cap.cost_usd === null) return {};
  const left = cap.cost_usd - (cost_usd ?? 0);
  return left > 0
    ? { maxCost: left }
    : { refusal: `The cap of $${cap.cost_usd} is spent. Raise --max-cost.` };
}
