// What the terminal, JUnit and Markdown all say of a result.
import { duration, plural } from "../text/display.ts";
import {
  type EarlierTry,
  type Mutant,
  STATUSES,
  type Status,
  type SuiteResult,
  type Summary,
} from "../workspace/schemas.ts";

const COUNTED = {
  PASS: "passed",
  FAILED: "failed",
  UNPROVEN: "unproven",
  SKIPPED: "skipped",
  ERROR: "ended in error",
};

export const isHealed = ({ status, mode }: SuiteResult): boolean => status === "PASS" && mode === "healed";

const hasSurvivor = ({ mutants = [] }: SuiteResult): boolean => mutants.some(({ caught }) => !caught);

export const marksOf = (suite: SuiteResult): string[] => [
  ...(isHealed(suite) ? ["healed"] : []),
  ...(suite.flaky ? ["flaky"] : []),
  ...(suite.waivers ? ["waived"] : []),
  ...(hasSurvivor(suite) ? ["weak"] : []),
];

/** Such as `5 passed (1 healed)`, for each status that any suite has. */
export function countsOf({ suites }: Pick<Summary, "suites">): [Status, string][] {
  const marked = {
    healed: suites.filter(isHealed),
    flaky: suites.filter(({ flaky }) => flaky),
    waived: suites.filter(({ status, waivers }) => status === "PASS" && waivers),
  };
  const marks = Object.entries(marked).flatMap(([mark, all]) =>
    all.length > 0 ? `${all.length} ${mark}` : [],
  );
  return STATUSES.flatMap((status): [Status, string][] => {
    const count = suites.filter((suite) => suite.status === status).length;
    const aside = status === "PASS" && marks.length > 0 ? ` (${marks.join(", ")})` : "";
    return count > 0 ? [[status, `${count} ${COUNTED[status]}${aside}`]] : [];
  });
}

export const dollars = (amount: number): string => `$${amount.toFixed(2)}`;

export const neededAgent = ({ mode, agent }: SuiteResult): boolean =>
  Boolean(agent) || mode === "agent" || mode === "healed";

export const costOf = (suites: SuiteResult[]): number =>
  suites.reduce((sum, { cost_usd = 0 }) => sum + cost_usd, 0);

/** Such as `in 4.2s, with no model`. */
export function effortOf({ suites, total_duration }: Summary): string {
  const byAgent = suites.filter(neededAgent).length;
  const cost = costOf(suites);
  const model =
    byAgent === 0 ? "with no model" : `${byAgent} with an agent${cost > 0 ? `, ${dollars(cost)}` : ""}`;
  const mutants = suites.flatMap((suite) => suite.mutants ?? []);
  return `in ${duration(total_duration)}, ${model}${mutants.length > 0 ? `, and ${scoreOf(mutants)}` : ""}`;
}

/** Such as `caught 7 of 8 mutants`. */
export const scoreOf = (mutants: Mutant[]): string =>
  `caught ${mutants.filter(({ caught }) => caught).length} of ${plural(mutants.length, "mutant")}`;

/** Such as `replayed, 3 checks, 1.1s`. */
export function howItWent(suite: SuiteResult): string {
  const { status, mode, checks = 0, flaky, attempts = [], cost_usd } = suite;
  if (mode === null) return "";
  const passed = status === "PASS";
  const manner = {
    replay: "replayed",
    healed: passed ? "HEALED" : "with an agent's help",
    agent: "agent",
    flow: "flow",
  };
  const facts = [
    manner[mode],
    flaky && "FLAKY",
    suite.waivers && plural(suite.waivers.length, "waiver"),
    suite.mutants && scoreOf(suite.mutants),
    attempts.length > 0 && `${attempts.length + 1} attempts`,
    passed && plural(checks, "check"),
    duration(suite.duration),
    cost_usd && dollars(cost_usd),
  ];
  return facts.filter(Boolean).join(", ");
}

export const stepOf = ({ failed_step: step }: EarlierTry): string | undefined =>
  step ? `Step ${step.number}: ${step.text}` : undefined;

/** The labelled facts of a failure, less those that are not known. */
export function factsOf(failure: EarlierTry & Pick<SuiteResult, "command">): [string, string][] {
  const { command, expected, actual, screenshot, trace, output } = failure;
  const errors = failure.errors?.join("\n");
  const facts = Object.entries({ command, expected, actual, errors, screenshot, trace, output });
  return facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
}

export function healingOf({ healing, recording }: SuiteResult): string | undefined {
  if (!healing) return undefined;
  const steps = `step${healing.steps.length > 1 ? "s" : ""} ${healing.steps.join(", ")}`;
  const saved = recording ? "The recording has been updated." : "The recording is unchanged.";
  return `An agent found another way through ${steps}, and the recorded checks passed. ${saved}`;
}

/** What a verdict does not rest on, and its reader should know. */
export function asidesOf(suite: SuiteResult): string[] {
  const { unchecked_prerequisites = [], other_failures = [], dropped_checks = [] } = suite;
  const { waivers = [], warnings = [], mutants = [] } = suite;
  return [
    ...waivers.map(({ step, reason }) => `Step ${step}: the proof rule was waived: ${reason}`),
    ...warnings,
    ...mutants.flatMap(({ step, caught, what, advice }) =>
      caught ? [] : `Step ${step}: it still passes when ${what}. ${advice}`,
    ),
    ...dropped_checks.map(
      ({ number, command, actual }) =>
        `Step ${number}: the agent went on after this check failed: ${command} (actual: ${actual})`,
    ),
    ...unchecked_prerequisites.map((text) => `Prerequisite not checked: ${text}`),
    ...other_failures.map(({ number, text, reason, expected, actual }) => {
      const facts = expected === undefined ? "" : ` Expected: ${expected}. Actual: ${actual}`;
      return `Step ${number} failed, and the flow went on (${text}): ${reason}${facts}`;
    }),
  ];
}
