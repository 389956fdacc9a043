import type { ProofLevel } from "../../flow/witness.ts";
import type { Step } from "../../scenario/steps.ts";
import { amountsIn, quotedIn } from "../../text/literals.ts";
import { absentIn, speaksOfAbsence } from "./absences.ts";
import { amountsBesideLimits, wholeNumbersIn } from "./numbers.ts";
import { actedOnIn, picturedIn } from "./wording.ts";

/** What the checks of a step must expect. The rule, the agent's prompt and `validate` all go by this. */
export interface Demands {
  quoted: string[];
  amounts: string[];
  /** Whole numbers, as they are written. */
  numbers: string[];
  /** Those of `quoted` that must be checked as absent. */
  absent: string[];
  /** The step has a word of absence, so a check of absence may account for a literal. */
  mayBeAbsent: boolean;
}

/** `lenient` gives those of the basic clauses: every quote, and no whole number. */
export function demandsOf({ text, isExpectation }: Step, level: ProofLevel = "normal"): Demands {
  const words = isExpectation ? text : "";
  const isBasic = level === "lenient";
  const unseen = isBasic ? [] : [...actedOnIn(words), ...picturedIn(words)];
  return {
    quoted: [...new Set(quotedIn(words))].filter((quoted) => !unseen.includes(quoted)),
    amounts: [...new Set(isBasic ? amountsIn(words) : amountsBesideLimits(words))],
    numbers: isBasic ? [] : [...new Set(wholeNumbersIn(words))],
    absent: absentIn(words),
    mayBeAbsent: speaksOfAbsence(words),
  };
}
