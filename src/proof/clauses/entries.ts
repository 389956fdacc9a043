// What the clauses ask of a journal's entries.

import type { Deed, JournalEntry } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { asksForAction, statesOutcome } from "../steps/wording.ts";

export const succeeded = (entry: JournalEntry): boolean => entry.problem === undefined;

export const isPassingCheck = (entry: JournalEntry): boolean => entry.kind === "check" && succeeded(entry);

/** An action that was carried out. */
export const isDone = (entry: JournalEntry): boolean =>
  entry.kind === "action" && succeeded(entry) && !entry.skipped;

/** An action of a driver that does not say what kind it was may have been any. */
export const mannerOf = ({ deed }: JournalEntry): Deed["manner"] => deed?.manner ?? "gesture";

export const isGesture = (entry: JournalEntry): boolean => isDone(entry) && mannerOf(entry) === "gesture";

export const WAIVE = "waive";

export const isWaiver = (entry: JournalEntry): boolean => entry.command.action === WAIVE && succeeded(entry);

/** It says what must be true and asks for no action, so whoever carries it out may only look. */
export const onlyExpects = (step: Step): boolean =>
  (step.isExpectation && !asksForAction(step)) || statesOutcome(step);

/** Whether the step counts as an expectation, by its words or because it was only checked. */
export function expects(step: Step, entries: JournalEntry[]): boolean {
  if (step.isExpectation) return true;
  const hasActed = entries.some(
    (entry) => entry.kind === "action" && succeeded(entry) && mannerOf(entry) !== "look",
  );
  return entries.some(isPassingCheck) && (!hasActed || statesOutcome(step));
}
