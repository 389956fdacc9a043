// looking: an expectation may open, scroll and hover to see, and may not make itself true.

import type { JournalEntry } from "../../flow/journal.ts";
import type { Step } from "../../scenario/steps.ts";
import { quotedIn } from "../../text/literals.ts";
import { containsPhrase } from "../../text/match.ts";
import { literalsOf } from "../steps/demands.ts";
import { asksForAction, asksForRepeats, speaksOfTicks } from "../steps/wording.ts";
import { isGesture, isPassingCheck, onlyExpects } from "./entries.ts";

/** What an action was done to, or else the whole of it. */
const aimOf = ({ command: { timeout: _, prompt: __, ...command }, deed }: JournalEntry): string =>
  JSON.stringify(command.target !== undefined && !deed?.typed ? command.target : command);

const onlyShows = ({ deed }: JournalEntry): boolean =>
  ["hover", "open", "follow", "search"].includes(deed?.purpose ?? "");

/** A key that moves about is pressed many times, and each time for another reason. */
const isMovement = ({ command, deed }: JournalEntry): boolean =>
  deed?.purpose === "hover" ||
  deed?.purpose === "answer" ||
  (command.target === undefined && deed?.purpose === undefined && !deed?.typed);

/** The check that the agent is stuck on, and what it has done since. */
function standingFailure(
  earlier: JournalEntry[],
): { check: JournalEntry; since: JournalEntry[] } | undefined {
  const at = earlier.findLastIndex((entry) => entry.kind === "check" && entry.problem?.cause !== "usage");
  const check = earlier[at];
  return check?.problem?.cause === "check"
    ? { check, since: earlier.slice(at + 1).filter(isGesture) }
    : undefined;
}

function afterFailure(step: Step, entry: JournalEntry, earlier: JournalEntry[]): string | undefined {
  const own = earlier.filter((each) => each.step === step.number && each.problem?.cause !== "usage");
  const isLooking = onlyExpects(step) || (own[0]?.kind === "check" && !asksForAction(step));
  const isAnswer = entry.deed?.purpose === "answer" || entry.deed?.purpose === "hover";
  const failure = standingFailure(earlier);
  // A passing check of something else does not put the failed one right.
  const unmet = own.findLast(
    ({ kind, problem, summary }, at) =>
      kind === "check" &&
      problem?.cause === "check" &&
      !own.slice(at).some((later) => isPassingCheck(later) && later.summary === summary),
  );
  if (isLooking && unmet && !isAnswer)
    return `its check has failed (${unmet.summary}), and acting now would only hide that`;
  const isRetry =
    failure?.since.length === 0 &&
    !isMovement(entry) &&
    earlier.some((each) => isGesture(each) && aimOf(each) === aimOf(entry));
  return isRetry && !onlyShows(entry) && failure.check.step >= step.number
    ? `a check has failed (${failure.check.summary}), and this only does again what was done before it`
    : undefined;
}

function inExpectation(
  step: Step,
  entry: JournalEntry,
  gestures: JournalEntry[],
  steps: Step[],
): string | undefined {
  const { purpose, typed = [], names = [], writes = [] } = entry.deed ?? {};
  const before = gestures.filter((each) => each.step !== step.number);
  const repeated = (onlyShows(entry) ? gestures.slice(-1) : before).find(
    (each) => aimOf(each) === aimOf(entry),
  );
  // What another expectation did was only a way to look.
  const itsStep = repeated && steps[repeated.step - 1];
  if (repeated && itsStep && (itsStep === step || !onlyExpects(itsStep)) && !isMovement(entry))
    return `it only says what must be true, and this repeats ${repeated.summary} from step ${repeated.step}. Once must be enough`;
  if (writes.length > 0) return `it only says what must be true, and this writes: ${writes.join(", ")}`;
  const isExpected = literalsOf({ ...step, isExpectation: true }).some((literal) =>
    typed.some((text) => containsPhrase(text, literal)),
  );
  // Some apps make their tabs of switches, so one may be flipped unless it is what the step is about.
  const isItsSubject =
    speaksOfTicks(step) || names.some((name) => containsPhrase(step.text.toLowerCase(), name.toLowerCase()));
  const plants = purpose === "set" && (typed.length === 0 ? isItsSubject : isExpected);
  const resends = purpose === "submit" && gestures.at(-1)?.step !== step.number;
  return plants || resends
    ? "it only says what must be true, and this would make it so. Check the app as the earlier steps left it"
    : undefined;
}

/**
 * A step with no word of an expectation, and none of an action, turns out to be one by its check or by
 * quoting what the control is not called. Then it may not begin with the gesture that came before it.
 */
function unaskedRepeat(step: Step, entry: JournalEntry, earlier: JournalEntry[]): string | undefined {
  if (asksForAction(step) || asksForRepeats(step) || onlyExpects(step)) return undefined;
  const gestures = [...earlier, entry].filter(isGesture);
  const at = gestures.findIndex((each) => each.step === step.number);
  const [before, own] = [gestures[at - 1], gestures[at]];
  if (!before || !own?.deed || aimOf(before) !== aimOf(own) || isMovement(own) || onlyShows(own))
    return undefined;
  const { names = [], around = [], typed = [] } = own.deed;
  const quotesOther = quotedIn(step.text).some(
    (quoted) => ![...names, ...around, ...typed].some((words) => containsPhrase(words, quoted)),
  );
  return entry.kind === "check" || quotesOther
    ? `it asks for no action, and ${own.summary} repeats step ${before.step}. Once must be enough`
    : undefined;
}

/** Why the command is more than the step allows. */
export function overreach(
  step: Step,
  entry: JournalEntry,
  earlier: JournalEntry[],
  steps: Step[],
): string | undefined {
  const repeat = unaskedRepeat(step, entry, earlier);
  if (repeat) return repeat;
  const manner = entry.deed?.manner;
  if (manner !== "gesture" && manner !== "load") return undefined;
  const failure = afterFailure(step, entry, earlier);
  if (failure || manner === "load") return failure;
  const gestures = earlier.filter(isGesture);
  const last = gestures.at(-1);
  const isSecondTry =
    entry.deed?.follows_nothing && last && aimOf(last) === aimOf(entry) && !isMovement(entry);
  if (onlyExpects(step)) return inExpectation(step, entry, gestures, steps);
  // A later step may rightly ask for the same gesture, but not one whose words ask for none.
  const isUnasked = last?.step === step.number || !asksForAction(step);
  return isSecondTry && isUnasked && !asksForRepeats(step)
    ? `${last.summary} did nothing the first time, and the step does not ask for a second`
    : undefined;
}
