// What is wrong or weak in a suite's steps, as far as their words can tell.
import { demandsOf } from "../../src/proof/steps/demands.ts";
import type { Step } from "../../src/scenario/steps.ts";
import { isUnwritten } from "../../src/scenario/suite.ts";
import type { Problem } from "./report.ts";

export interface Advice extends Pick<Problem, "severity" | "message"> {
  /** Undefined if it is about the whole suite. */
  step?: number;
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

function weaknessOf(step: Step): string | undefined {
  if (!step.isExpectation) return undefined;
  if (THEN_ACTS.test(step.text)) {
    return 'is an action, and "Then" makes it an expectation that needs a check. Leave "Then" out.';
  }
  const { quoted, amounts } = demandsOf(step);
  if (quoted.length + amounts.length > 0 || DEFINITE.test(step.text)) return undefined;
  return "expects nothing checkable, so any passing check would prove it. Quote the words that the user sees, or give an amount, a count or a state.";
}

function adviceOnStep(step: Step): Advice[] {
  const severity = isUnwritten(step) ? "error" : "warning";
  const fault = isUnwritten(step) ? "is still the template's placeholder. Write it." : weaknessOf(step);
  return fault ? [{ severity, step: step.number, message: `step ${step.number} ${fault}` }] : [];
}

function adviceOnEnding(steps: Step[]): Advice[] {
  if (!steps.some(({ isExpectation }) => isExpectation)) {
    const message =
      'no step is an expectation, so the agent chooses what counts as working. Add one that begins with "Then".';
    return [{ severity: "warning", message }];
  }
  if (steps.at(-1)?.isExpectation) return [];
  const message = `step ${steps.length} is the last, and nothing says what must come of it. End with an expectation.`;
  return [{ severity: "warning", step: steps.length, message }];
}

export const adviceOn = (steps: Step[]): Advice[] => [
  ...steps.flatMap(adviceOnStep),
  ...adviceOnEnding(steps),
];
