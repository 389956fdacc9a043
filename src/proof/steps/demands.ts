import type { ProofLevel } from "../../flow/witness.ts";
import type { Step } from "../../scenario/steps.ts";
import { basicLiteralsIn, quotedIn } from "../../text/literals.ts";
import { absentIn, speaksOfAbsence } from "./absences.ts";
import { amountsBesideLimits, wholeNumbersIn } from "./numbers.ts";
import { actedOnIn, outcomeOf, picturedIn } from "./wording.ts";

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
export function demandsOf(step: Step, level: ProofLevel = "normal"): Demands {
  const words = step.isExpectation ? outcomeOf(step) : "";
  const basic = level === "lenient" ? basicLiteralsIn(words) : undefined;
  const unseen = new Set(basic ? [] : [...actedOnIn(words), ...picturedIn(words)]);
  const quoted = new Set(basic?.quoted ?? quotedIn(words)).difference(unseen);
  return {
    quoted: [...quoted],
    amounts: [...new Set(basic?.amounts ?? amountsBesideLimits(words))],
    numbers: basic ? [] : [...new Set(wholeNumbersIn(words))],
    absent: absentIn(words, { isEnglishOnly: basic !== undefined }).filter((each) => quoted.has(each)),
    mayBeAbsent: speaksOfAbsence(words),
  };
}

/** All that its checks must hold, as it is written. */
export function literalsOf(step: Step, level?: ProofLevel): string[] {
  const { quoted, amounts, numbers } = demandsOf(step, level);
  return [...new Set([...quoted, ...amounts, ...numbers])];
}
