// telling: of the checks that follow a run of gestures, one did not hold before one of them.

import type { JournalEntry, Telling } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { containsPhrase } from "../../text/match.ts";
import { asksForLoad, saysNothingChanges, speaksOfField } from "../steps/wording.ts";
import { isDone, isGesture, isPassingCheck, mannerOf, onlyExpects } from "./entries.ts";

/** Gestures, and the passing checks that follow them. */
export interface GestureRun {
  gestures: JournalEntry[];
  checks: JournalEntry[];
}

/** A check that could not be tried against the past has the benefit of the doubt. */
const mayTell = ({ tells }: JournalEntry): boolean => tells !== 0;

export const isTold = ({ checks }: GestureRun): boolean => checks.some(mayTell);

const stepOf = (steps: Step[], { step }: JournalEntry): Step =>
  steps[step - 1] ?? { number: step, text: "", isExpectation: false };

/** Whether the action begins another run. */
export function endsRun(steps: Step[], run: GestureRun, action: JournalEntry): boolean {
  const step = stepOf(steps, action);
  const manner = mannerOf(action);
  if (manner === "load") {
    // A reload that nobody asked for must not make the checks after a dead gesture count.
    const followsOwn = run.gestures.at(-1)?.step === action.step;
    const isUnasked =
      action.deed?.purpose === "reload" && !asksForLoad(step) && (followsOwn || onlyExpects(step));
    return isTold(run) || !isUnasked;
  }
  const last = run.checks.at(-1);
  if (manner !== "gesture" || !last) return false;
  return isTold(run) || (last.step !== action.step && !onlyExpects(step));
}

/** The journal's runs. The last is the one that a check would now join, and has no gestures after a load. */
export function runsOf(steps: Step[], journal: JournalEntry[]): GestureRun[] {
  let run: GestureRun = { gestures: [], checks: [] };
  const runs = [run];
  for (const entry of journal) {
    if (isDone(entry) && endsRun(steps, run, entry)) {
      run = { gestures: [], checks: [] };
      runs.push(run);
    }
    if (isGesture(entry)) run.gestures.push(entry);
    if (isPassingCheck(entry)) run.checks.push(entry);
  }
  return runs;
}

/** A field that holds what was typed into it says nothing of the Save that followed, unless the step is about that field. */
export function isEcho(step: Step, gesture: JournalEntry, check: JournalEntry): boolean {
  const { purpose, typed = [], names = [] } = gesture.deed ?? {};
  if (
    purpose !== "set" ||
    gesture.command.target === undefined ||
    gesture.command.target !== check.command.target
  )
    return false;
  return (
    !speaksOfField(step) &&
    ![...typed, ...names].some((words) => containsPhrase(step.text.toLowerCase(), words.toLowerCase()))
  );
}

/** Whether the run still needs a check that shows what its gestures did. */
export function lacksTelling(steps: Step[], run: GestureRun): boolean {
  if (run.checks.length === 0 || isTold(run)) return false;
  if (run.gestures.every((gesture) => onlyExpects(stepOf(steps, gesture)))) return false;
  const checked = run.checks.map((check) => stepOf(steps, check));
  const claims = checked.filter(
    (step) => step.isExpectation || !run.gestures.some((each) => each.step === step.number),
  );
  return !(claims.length > 0 ? claims : checked).every(saysNothingChanges);
}

/** The run's last gesture, as a message names it. */
export function lastGestureOf({ gestures }: GestureRun): string {
  const last = gestures.at(-1);
  return last ? `${last.summary} (step ${last.step})` : "the last action";
}

/** Worded to follow "Step N". */
export const untold = (run: GestureRun): string =>
  `has only checks that already held before ${lastGestureOf(run)}, so they would pass if that had done nothing. One check must be of something that it changed`;

/** The marks for a recording: in each run, on the checks that tell of its latest gesture that any tells of. */
export function tellingMarks(steps: Step[], journal: JournalEntry[]): Map<JournalEntry, Telling> {
  const marks = new Map<JournalEntry, Telling>();
  for (const run of runsOf(steps, journal)) {
    const asIfUntold = { ...run, checks: run.checks.map((check) => ({ ...check, tells: 0 })) };
    // A driver that says nothing of its actions cannot try a check against the past either.
    if (!run.gestures.some(({ deed }) => deed) || !lacksTelling(steps, asIfUntold)) continue;
    const nearest = Math.min(...run.checks.map(({ tells }) => tells || Infinity));
    for (const check of run.checks) {
      if ((check.tells ?? Infinity) === nearest) marks.set(check, nearest === 1 ? "last" : true);
    }
  }
  return marks;
}

/** Whether a replayed check tells as much as its mark says. */
export const meetsMark = ({ marked, tells }: Pick<JournalEntry, "marked" | "tells">): boolean =>
  tells !== 0 && (marked !== "last" || (tells ?? 1) === 1);

/** The first run of a replay in which no marked check is telling. A repair may have added gestures to its step. */
export function lostTelling(
  steps: Step[],
  journal: JournalEntry[],
  repaired: number[],
): GestureRun | undefined {
  return runsOf(steps, journal)
    .map((run) => ({ ...run, checks: run.checks.filter(({ marked }) => marked) }))
    .find(({ gestures, checks }) => {
      const isRepaired = gestures.some(({ step }) => repaired.includes(step));
      return checks.length > 0 && !checks.some(isRepaired ? mayTell : meetsMark);
    });
}
