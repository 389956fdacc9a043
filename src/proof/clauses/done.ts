// done: each step was carried out, and not only noted.

import type { JournalEntry } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { amountsIn, quotedIn } from "../../text/literals.ts";
import {
  actionOf,
  asksForAction,
  asksForNothing,
  isConditional,
  isEnglish,
  isPrecondition,
  needsGesture,
  saysAlready,
  statesOutcome,
} from "../steps/wording.ts";
import { isDone, isGesture, isPassingCheck, mannerOf, succeeded } from "./entries.ts";

function isNoteEnough(step: Step, earlier: JournalEntry[]): boolean {
  if (isPrecondition(step) || isConditional(step)) return true;
  // A suite that needs another may start on the very page that its first step opens.
  if (step.number === 1 && /^(open|go to|visit|start (on|at))\b(?!.*(\band\b|[,"“]))/i.test(actionOf(step)))
    return true;
  if (asksForAction(step)) return /^wait\b/i.test(actionOf(step));
  // What is stated before anything has been done describes the start. In a language whose orders we
  // cannot tell from its statements, opening the app counts as doing something.
  const hasBegun = earlier.some(isEnglish(step) || saysAlready(step) ? isGesture : isDone);
  if (!hasBegun) return !statesOutcome(step) || quotedIn(step.text).length === 0;
  return asksForNothing(step) && quotedIn(step.text).length + amountsIn(step.text).length === 0;
}

/** What the step lacks, worded to follow "Step N". `earlier` are the entries of the steps before it. */
export function undone(step: Step, entries: JournalEntry[], earlier: JournalEntry[]): string | undefined {
  const deeds = entries.filter((entry) => entry.kind !== "note" && succeeded(entry));
  if (deeds.length === 0) {
    if (isNoteEnough(step, earlier)) return undefined;
    return "has only a note. Carry it out, or check what it says";
  }
  const usesApp = (entry: JournalEntry): boolean =>
    entry.kind === "action" &&
    ["gesture", "setting"].includes(mannerOf(entry)) &&
    entry.deed?.purpose !== "hover";
  if (needsGesture(step) && !deeds.some(usesApp)) return "says to use a control, and none was used";
  const isUnchecked = earlier.some(isGesture) && statesOutcome(step) && !deeds.some(isPassingCheck);
  return isUnchecked ? "says what must be true, and has no passing check" : undefined;
}
