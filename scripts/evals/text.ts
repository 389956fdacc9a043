// The eval tools' output, as lines. A figure that was not reported shows as "?", never as 0.
import { HEADLESS } from "../../src/agents/headless.ts";
import { duration, plural } from "../../src/text/display.ts";
import { table } from "../../src/text/table.ts";
import { spendingOf, tokensOf } from "./budget.ts";
import type { Comparison } from "./compare.ts";
import type { CaseResult, EvalRun } from "./harness/schema.ts";
import type { CaseSummary } from "./summary.ts";

type Figure = number | null | undefined;

const shown =
  (format: (value: number) => string) =>
  (value: Figure): string =>
    value === null || value === undefined ? "?" : format(value);
const count = shown((value) => value.toLocaleString("en-US"));
const time = shown(duration);
const dollars = shown((value) => `$${value.toFixed(value < 0.1 ? 3 : 2)}`);

const FIGURES = ["turns", "time", "cost", "tokens"];
const figuresOf = ({ usage }: Partial<CaseResult> = {}): string[] => [
  count(usage?.turns),
  time(usage?.seconds),
  dollars(usage?.cost_usd),
  count(usage && tokensOf(usage)),
];

export function setupOf({ agent, model, server }: Pick<EvalRun, "agent" | "model" | "server">): string {
  const elsewhere = server === HEADLESS[agent].defaultServer ? "" : ` at ${server}`;
  return `${agent} (${model ?? "default model"})${elsewhere}`;
}

export function capOf({ cap }: EvalRun): string {
  const parts = [
    cap.cost_usd && dollars(cap.cost_usd),
    cap.tokens && `${count(cap.tokens)} tokens, checked between cases`,
  ];
  return parts.filter(Boolean).join(" or ");
}

function spent(cases: CaseResult[]): [cost: string, tokens: string] {
  const { cost_usd, tokens, is_partial } = spendingOf(cases);
  const atLeast = (text: string): string => (is_partial && text !== "?" ? `≥ ${text}` : text);
  return [atLeast(dollars(cost_usd)), atLeast(count(tokens))];
}

const passedOf = (cases: CaseResult[]): string =>
  `${cases.filter(({ status }) => status === "PASS").length} of ${cases.length}`;

const reasonOf = ({ name, reason }: Partial<CaseResult> = {}): string[] =>
  reason ? [`${name}: ${reason.replaceAll("\n", "\n  ")}`] : [];

export function runLines({ cases }: EvalRun): string[] {
  const rows = cases.map((result) => [
    result.status,
    result.name,
    ...figuresOf(result),
    Object.entries(result.measures ?? {})
      .map(([name, value]) => `${name} ${value}`)
      .join(", "),
  ]);
  const [cost, tokens] = spent(cases);
  return [
    ...table([["status", "case", ...FIGURES], ...rows]),
    ...cases.flatMap((result) => reasonOf(result)),
    `${passedOf(cases)} passed. Cost: ${cost}. Tokens: ${tokens}.`,
  ];
}

export const listLines = (runs: EvalRun[]): string[] =>
  table([
    ["run", "commit", "agent", "passed", "cost", "tokens"],
    ...runs.map((run) => [
      run.id,
      run.git_commit?.slice(0, 7) ?? "?",
      setupOf(run),
      passedOf(run.cases),
      ...spent(run.cases),
    ]),
  ]);

export function comparisonLines({ before, after, caveats, cases }: Comparison): string[] {
  const rows = cases.map((each) => {
    const later = figuresOf(each.after);
    const figures = figuresOf(each.before).map((earlier, at) => `${earlier} → ${later[at]}`);
    const measures = Object.entries(each.after?.measures ?? {})
      .filter(([name, value]) => value !== each.before?.measures?.[name])
      .map(([name, value]) => `${name} ${count(each.before?.measures?.[name])} → ${value}`);
    return [each.change, each.name, ...figures, measures.join(", ")];
  });
  const regressions = cases.filter(({ change }) => change === "regressed");
  return [
    `${plural(regressions.length, "regression")} from ${before} to ${after}.`,
    ...regressions.flatMap((each) => reasonOf(each.after)),
    ...caveats,
    ...table([["change", "case", ...FIGURES], ...rows]),
  ];
}

export function summaryLines(rows: CaseSummary[]): string[] {
  return [...Map.groupBy(rows, setupOf)].flatMap(([setup, group]) => [
    `${setup}, medians:`,
    ...table([
      ["case", "passed", "ungraded", ...FIGURES],
      ...group.map(({ name, passed, failed, ungraded, flaky, median }) => [
        name,
        `${passed} of ${passed + failed}${flaky ? ", flaky" : ""}`,
        String(ungraded),
        count(median.turns),
        time(median.seconds),
        dollars(median.cost_usd),
        count(median.tokens),
      ]),
    ]).map((line) => `  ${line}`),
  ]);
}
