// done: each step was carried out, and not only noted.

import type { JournalEntry } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { amountsIn, quotedIn } from "../../text/literals.ts";
import {
  asksForAction,
  asksForNothing,
  isConditional,
  isPrecondition,
  needsGesture,
  statesOutcome,
} from "../steps/wording.ts";
import { isPassingCheck, mannerOf, succeeded } from "./entries.ts";

function isNoteEnough(step: Step, hasBegun: boolean): boolean {
  if (isPrecondition(step) || isConditional(step)) return true;
  // A suite that needs another may start on the very page that its first step opens.
  if (step.number === 1 && /^(open|go to|visit|start (on|at))\b(?!.*(\band\b|[,"“]))/i.test(step.text))
    return true;
  if (asksForAction(step)) return /^wait\b/i.test(step.text);
  // What is stated before anything has been done describes the start.
  if (!hasBegun) return !statesOutcome(step) || quotedIn(step.text).length === 0;
  return asksForNothing(step) && quotedIn(step.text).length + amountsIn(step.text).length === 0;
}

/** What the step lacks, worded to follow "Step N". `hasBegun` says that an earlier step has acted. */
export function undone(step: Step, entries: JournalEntry[], hasBegun: boolean): string | undefined {
  const deeds = entries.filter((entry) => entry.kind !== "note" && succeeded(entry));
  if (deeds.length === 0) {
    if (isNoteEnough(step, hasBegun)) return undefined;
    return "has only a note. Carry it out, or check what it says";
  }
  const usesApp = (entry: JournalEntry): boolean =>
    entry.kind === "action" &&
    ["gesture", "setting"].includes(mannerOf(entry)) &&
    entry.deed?.purpose !== "hover";
  if (needsGesture(step) && !deeds.some(usesApp)) return "says to use a control, and none was used";
  const isUnchecked = hasBegun && statesOutcome(step) && !deeds.some(isPassingCheck);
  return isUnchecked ? "says what must be true, and has no passing check" : undefined;
}
