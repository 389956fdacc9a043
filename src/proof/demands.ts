import { amountsIn, quotedIn } from "../scenario/literals.ts";
import type { Step } from "../scenario/steps.ts";
import { absentIn, speaksOfAbsence } from "./absences.ts";

/** What the checks of a step must expect. The rule, the agent's prompt and `validate` all go by this. */
export interface Demands {
  quoted: string[];
  amounts: string[];
  /** Those of `quoted` that must be checked as absent. */
  absent: string[];
  /** The step has a word of absence, so a check of absence may account for a literal. */
  mayBeAbsent: boolean;
}

export function demandsOf({ text, isExpectation }: Step): Demands {
  const words = isExpectation ? text : "";
  return {
    quoted: [...new Set(quotedIn(words))],
    amounts: [...new Set(amountsIn(words))],
    absent: absentIn(words),
    mayBeAbsent: speaksOfAbsence(words),
  };
}
