// What is wrong or weak in a suite's steps, as far as their words can tell.
import { literalsOf } from "../../src/proof/steps/demands.ts";
import { leadsInto, outcomeOf } from "../../src/proof/steps/wording.ts";
import type { Step } from "../../src/scenario/steps.ts";
import { isUnwritten } from "../../src/scenario/suite.ts";
import { narrowed } from "../../src/text/literals.ts";
import type { Problem } from "./report.ts";

export interface Advice extends Pick<Problem, "severity" | "message"> {
  step: number;
}

/** Things that a check can pin down with no quote: a count, a path, a variable, a state, an absence. */
const DEFINITE = new RegExp(
  [
    String.raw`\d|(?<![\w/])/[\w-]|\$\{\w+\}`,
    String.raw`\b(visible|hidden|enabled|disabled|(un)?checked|(un)?ticked|selected|empty|gone|no longer)\b`,
    String.raw`\b(no|without)( \w+)? errors?\b`,
    String.raw`\b(noted|captured)\b`,
  ].join("|"),
  "i",
);
const THEN_ACTS = /^then,? (click|tap|press|type|enter|fill|open|go|choose|select|submit|log|sign|add)\b/i;

function weaknessOf(step: Step, next: Step | undefined): string | undefined {
  if (!step.isExpectation) return undefined;
  if (THEN_ACTS.test(step.text) && step.action === undefined) {
    return 'is an action, and "Then" makes it an expectation that needs a check. Leave "Then" out.';
  }
  if (literalsOf(step).length > 0 || DEFINITE.test(narrowed(outcomeOf(step)))) return undefined;
  if (leadsInto(step, next)) return undefined;
  return "expects nothing checkable, so any passing check would prove it. Quote the words that the user sees, or give an amount, a count or a state.";
}

function adviceOnStep(step: Step, at: number, steps: Step[]): Advice[] {
  const severity = isUnwritten(step) ? "error" : "warning";
  const fault = isUnwritten(step)
    ? "is still the template's placeholder. Write it."
    : weaknessOf(step, steps[at + 1]);
  return fault ? [{ severity, step: step.number, message: `step ${step.number} ${fault}` }] : [];
}

function adviceOnEnding(steps: Step[]): Advice[] {
  const last = steps.findLast(({ isContext }) => !isContext);
  if (!last || last.isExpectation || !steps.some(({ isExpectation }) => isExpectation)) return [];
  const message = `step ${last.number} is the last, and nothing says what must come of it. End with an expectation.`;
  return [{ severity: "warning", step: last.number, message }];
}

export const adviceOn = (steps: Step[]): Advice[] => [
  ...steps.flatMap(adviceOnStep),
  ...adviceOnEnding(steps),
];
