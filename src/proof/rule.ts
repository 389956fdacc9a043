// The proof rule: whether a journal bears out a claimed PASS.

import type { JournalEntry } from "../flow/journal.ts";
import type { ProofLevel } from "../flow/witness.ts";
import type { Step } from "../scenario/steps.ts";
import { quote } from "../text/display.ts";
import { undone } from "./clauses/done.ts";
import { expects, isDone, isPassingCheck, isWaiver, succeeded } from "./clauses/entries.ts";
import { bentValue, uncheckedIn, unusedIn } from "./clauses/literal.ts";
import { overreach } from "./clauses/looking.ts";
import { endsRun, type GestureRun, lacksTelling, runsOf, untold } from "./clauses/telling.ts";
import { detourIn, shortcutIn } from "./clauses/users-way.ts";

export type Clause = "done" | "telling" | "literal" | "placed" | "looking" | "the user's way";

/** One thing that a proof lacks. */
export interface Gap {
  step: number;
  message: string;
}

export interface Rule {
  level: ProofLevel;
  /** A replay is not held to the names of controls, which a repair may have changed, nor to what only an agent can do. */
  isReplay?: boolean;
}

/** Why a command may not be part of the proof. */
export interface Objection {
  clause: Clause;
  /** The step that the app may have failed. */
  step: number;
  message: string;
}

export const waiversIn = (journal: JournalEntry[]): { step: number; reason: string }[] =>
  journal.filter(isWaiver).map(({ step, command }) => ({ step, reason: String(command.text) }));

const isWaived = (journal: JournalEntry[], { level }: Rule, ...steps: number[]): boolean =>
  level !== "strict" && journal.some((entry) => isWaiver(entry) && steps.includes(entry.step));

function objectionOf(
  steps: Step[],
  entry: JournalEntry,
  earlier: JournalEntry[],
  rule: Rule,
): Objection | undefined {
  const step = steps[entry.step - 1];
  if (!step || entry.skipped) return undefined;
  const { misplaced } = entry;
  const tests: [Clause, () => string | undefined | false][] = [
    [
      "the user's way",
      () => shortcutIn(step, entry, earlier) ?? (!rule.isReplay && detourIn(step, entry, earlier)),
    ],
    ["literal", () => bentValue(step, entry, steps)],
    ["looking", () => !rule.isReplay && overreach(step, entry, earlier, steps)],
    [
      "placed",
      () =>
        misplaced &&
        `beside ${quote(misplaced.label)} the app shows ${misplaced.found}. The ${misplaced.figure} that this found belongs to something else`,
    ],
  ];
  for (const [clause, test] of tests) {
    const why = test();
    if (why) return { clause, step: step.number, message: `Step ${step.number}: ${why}.` };
  }
  return undefined;
}

const stepsOfRun = ({ gestures, checks }: GestureRun): number[] =>
  [...gestures, ...checks].map(({ step }) => step);

/** The gap in a run that has no telling check. */
function untoldGap(steps: Step[], run: GestureRun, journal: JournalEntry[], rule: Rule): Gap | undefined {
  if (!lacksTelling(steps, run) || isWaived(journal, rule, ...stepsOfRun(run))) return undefined;
  const step = run.checks.at(-1)?.step ?? 1;
  return { step, message: `Step ${step} ${untold(run)}.` };
}

/** What the checks since the last gesture still lack, if anything. */
export function stillUntold(steps: Step[], journal: JournalEntry[], rule: Rule): Gap | undefined {
  const run = runsOf(steps, journal).at(-1);
  return run && rule.level !== "lenient" ? untoldGap(steps, run, journal, rule) : undefined;
}

/** Why `entry` may not follow `journal`. A driver asks this of an agent's every command. */
export function objectionTo(
  steps: Step[],
  journal: JournalEntry[],
  entry: JournalEntry,
  rule: Rule,
): Objection | undefined {
  if (rule.level === "lenient") return undefined;
  const own = isWaived(journal, rule, entry.step) ? undefined : objectionOf(steps, entry, journal, rule);
  const run = runsOf(steps, journal).at(-1);
  if (own || !run || entry.kind !== "action" || !endsRun(steps, run, entry)) return own;
  // Once the app has moved on, what the last gestures did can no longer be checked.
  const gap = untoldGap(steps, run, journal, rule);
  return gap && { ...gap, clause: "telling" };
}

/** What the step lacks under the basic clauses, which no waiver lifts. */
function basicGap(step: Step, entries: JournalEntry[]): string | undefined {
  const last = entries.findLast(
    (entry) => entry.kind === "check" || (entry.kind === "action" && succeeded(entry)),
  );
  if (last && !succeeded(last)) return `ends on a failed check: ${last.summary}`;
  if (!step.isExpectation) return entries.some(succeeded) ? undefined : "has no action, check or note";
  return entries.some(isPassingCheck) ? undefined : "is an expectation, and has no passing check";
}

function gapIn(step: Step, entries: JournalEntry[], journal: JournalEntry[], rule: Rule): string | undefined {
  const basic = basicGap(step, entries);
  if (basic) return basic;
  if (rule.level === "lenient")
    return step.isExpectation ? uncheckedIn(step, entries, rule.level) : undefined;
  if (rule.level === "strict" && entries.some(isWaiver))
    return 'has a waiver, and "proof: strict" allows none';
  if (isWaived(entries, rule, step.number)) return undefined;
  const earlier = journal.filter((entry) => entry.step < step.number);
  const isExpectation = expects(step, entries);
  return (
    undone(step, entries, earlier) ??
    (isExpectation ? uncheckedIn(step, entries, rule.level) : undefined) ??
    (rule.isReplay ? undefined : unusedIn(step, journal, isExpectation))
  );
}

function gapsInOrder(steps: Step[], journal: JournalEntry[], rule: Rule): Gap[] {
  if (rule.level === "lenient") return [];
  const objections = journal.flatMap((entry, at) => {
    const isExcused = !succeeded(entry) || isWaived(journal, rule, entry.step);
    return (!isExcused && objectionOf(steps, entry, journal.slice(0, at), rule)) || [];
  });
  const untolds = runsOf(steps, journal).flatMap((run) => untoldGap(steps, run, journal, rule) ?? []);
  return [...objections, ...untolds].map(({ step, message }) => ({ step, message }));
}

function uncheckedEnd(steps: Step[], journal: JournalEntry[]): Gap[] {
  const lastAction = journal.findLastIndex(isDone);
  if (journal.findLastIndex(isPassingCheck) > lastAction) return [];
  const action = journal[lastAction];
  const message = action
    ? `No passing check follows the last action: ${action.summary} (step ${action.step}).`
    : "No check has passed.";
  return [{ step: action?.step ?? steps.length, message }];
}

/** All that keeps `journal` from proving `steps`. An empty list is a proof. */
export function findGaps(steps: Step[], journal: JournalEntry[], rule: Rule): Gap[] {
  const byStep = Map.groupBy(journal, (entry) => entry.step);
  const gaps = steps.flatMap((step) => {
    const gap = gapIn(step, byStep.get(step.number) ?? [], journal, rule);
    return gap ? [{ step: step.number, message: `Step ${step.number} ${gap}.` }] : [];
  });
  const all = [...gaps, ...gapsInOrder(steps, journal, rule)].sort((one, other) => one.step - other.step);
  return [...all, ...uncheckedEnd(steps, journal)];
}

/** What opens every refusal: the likeliest reason why an honest way does not work is a fault in the app. */
export const mayBeBroken = (step: number | string): string =>
  `The app may be broken. If it does not do what the suite says, report that: proofrun suite finish --failed 'what happened instead' --step ${step}`;
