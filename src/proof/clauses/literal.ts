// literal: a step's quoted strings and figures are in what was typed, acted on or checked.

import type { JournalEntry } from "../../flow/journal.ts";
import type { ProofLevel } from "../../flow/witness.ts";
import type { Step } from "../../scenario/steps.ts";
import { quote } from "../../text/display.ts";
import { figuresIn, narrowed, quotedIn, valueOfFigure } from "../../text/literals.ts";
import { asRead, containsPhrase } from "../../text/match.ts";
import { demandsOf } from "../steps/demands.ts";
import { amountsBesideLimits, isSpelled, valueOfNumber } from "../steps/numbers.ts";
import {
  actedOnIn,
  isPrecondition,
  needsGesture,
  outcomeOf,
  picturedIn,
  speaksOfExit,
} from "../steps/wording.ts";
import { isDone, isGesture, isPassingCheck, onlyExpects, succeeded } from "./entries.ts";

/** Pages and suites differ on the space in `30 €`, and on the minus before a discount. */
const plainAmounts = (text: string): string =>
  asRead(narrowed(text)).replace(/(?<=\d) (?=[\p{Sc}%])|(?<=\p{Sc}) (?=\d)/gu, "");

/** Some writers put the sentence's own stop or comma inside the quotes. */
const hasQuoted = (texts: string[], quoted: string): boolean =>
  texts.some((text) => containsPhrase(text, quoted) || containsPhrase(text, quoted.replace(/[.,]$/, "")));

function hasAmount(texts: string[], amount: string): boolean {
  const figures = texts.map(plainAmounts).flatMap((text) => [text, text.replaceAll("-", " ")]);
  return figures.some((text) => containsPhrase(text, plainAmounts(amount)));
}

const valuesIn = (texts: string[]): string[] =>
  texts.flatMap((text) => figuresIn(asRead(text.normalize("NFKC")))).map(({ text }) => valueOfFigure(text));

/** Without letter case, accents and punctuation. */
const essence = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

const asName = (text: string): string => {
  const folded = text.toLowerCase().replace(/[×✕✖✗╳]/g, "x");
  return /[\p{L}\p{N}]/u.test(folded) ? folded.replace(/[^\p{L}\p{N}\p{M}]+/gu, " ") : folded;
};

const isAmong = (names: string[], quoted: string): boolean =>
  names.some((name) => containsPhrase(asName(name), asName(quoted)));

/** A driver that does not say what an action typed or named is credited with all of its arguments. */
const argumentsOf = ({ command: { action: _, ...args } }: JournalEntry): string[] =>
  Object.values(args).flat().map(String);

const typedBy = (entry: JournalEntry): string[] =>
  entry.deed ? (entry.deed.typed ?? []) : argumentsOf(entry);
const namesBy = (entry: JournalEntry): string[] =>
  entry.deed ? (entry.deed.names ?? []) : argumentsOf(entry);

/** A date or a phone number goes into its field in the field's own form. */
function isSameDigits(typed: string, quoted: string): boolean {
  const groups = (text: string): string => (text.match(/\d+/g) ?? []).map(Number).sort().join();
  if (!/\d/.test(quoted) || /\p{L}/u.test(quoted)) return false;
  return (
    groups(typed) === groups(quoted) ||
    essence(typed) === essence(quoted) ||
    valueOfFigure(typed) === valueOfFigure(quoted)
  );
}

function isUsed(actions: JournalEntry[], quoted: string): boolean {
  const typed = actions.flatMap(typedBy);
  if (hasQuoted([...typed, typed.join("")], quoted) || typed.some((text) => isSameDigits(text, quoted)))
    return true;
  return isAmong(actions.flatMap(namesBy), quoted);
}

function hasNumber(number: string, expected: string[], checks: JournalEntry[]): boolean {
  const value = valueOfNumber(number);
  if (valuesIn(expected).includes(value) || hasQuoted(expected, number)) return true;
  if (value === "0")
    return checks.some(({ expects_absent, checks_exit }) => expects_absent && checks_exit === undefined);
  return isSpelled(number) && (isAmong(expected, number) || checks.length >= Number(value));
}

/** What the checks of an expectation lack, worded to follow "Step N". */
export function uncheckedIn(step: Step, entries: JournalEntry[], level: ProofLevel): string | undefined {
  const { quoted, amounts, numbers, absent, mayBeAbsent } = demandsOf(
    { ...step, isExpectation: true },
    level,
  );
  // What is to come of an action cannot be checked before it.
  const isTwofold = level !== "lenient" && step.action !== undefined && step.outcome !== undefined;
  const checks = entries
    .slice(isTwofold ? entries.findIndex(needsGesture(step) ? isGesture : isDone) + 1 : 0)
    .filter(isPassingCheck);
  if (checks.length === 0) return "has no passing check after its action";
  const denied = checks.flatMap((check) => check.expects_absent ?? []);
  // `"Kettle" is gone` is not proven by a check that Kettle is there.
  const absences = [...new Set(absent.filter((each) => !hasQuoted(denied, each)))];
  if (absences.length > 0) return `has no passing check that ${absences.map(quote).join(" or ")} is absent`;

  // "The total is $30.00" is not proven by a check that $30.00 is absent.
  const expectedBy = (some: JournalEntry[]): string[] =>
    some.flatMap((check) => [...(check.expects ?? []), ...((mayBeAbsent && check.expects_absent) || [])]);
  const expected = expectedBy(checks);
  const own =
    level === "lenient" || onlyExpects(step) || step.outcome !== undefined ? [] : entries.filter(isDone);
  const typed = valuesIn(own.flatMap(typedBy));
  // What an English step only clicks or types is not among its demands in the first place.
  const isOnlyUsed = (text: string): boolean =>
    !/\b(then|should|shows)\b/i.test(step.text) && isUsed(own, text);
  const unchecked = [
    ...quoted.filter((text) => !hasQuoted(expected, text) && !isOnlyUsed(text)).map(quote),
    ...amounts.filter(
      (amount) =>
        !hasAmount(expected, amount) && (level === "lenient" || !typed.includes(valueOfFigure(amount))),
    ),
    ...numbers.filter(
      (number) => !hasNumber(number, expected, checks) && !typed.includes(valueOfNumber(number)),
    ),
  ];
  const exits = checks.filter(({ checks_exit }) => checks_exit);
  if (
    level !== "lenient" &&
    speaksOfExit(step) &&
    checks.some(({ checks_exit }) => checks_exit !== undefined)
  ) {
    const isOfItsCode =
      numbers.length === 0 || numbers.some((number) => hasNumber(number, expectedBy(exits), exits));
    if (exits.length === 0 || !isOfItsCode)
      return "speaks of how a program ends, and has no passing check of that exit code";
  }
  return unchecked.length > 0 ? `has no passing check that expects ${unchecked.join(" or ")}` : undefined;
}

/** The step's typed values that stand: not one that a later value, which the step does not give, took the place of. */
function standing(step: Step, actions: JournalEntry[]): JournalEntry[] {
  const isOwn = (entry: JournalEntry): boolean =>
    typedBy(entry).some((text) => text === "" || isAmong([step.text], text));
  return actions.filter(({ command, deed }, at) => {
    const next = actions[at + 1];
    const isReplaced =
      deed?.typed &&
      command.target &&
      next?.command.action === command.action &&
      next.command.target === command.target;
    return !isReplaced || isOwn(next);
  });
}

/** The literals that a step says to click or type and that nothing accounts for, worded to follow "Step N". */
export function unusedIn(step: Step, journal: JournalEntry[], isExpectation: boolean): string | undefined {
  const actions = journal.filter((entry) => entry.kind === "action" && succeeded(entry));
  const own = actions.filter((entry) => entry.step === step.number);
  if (own.some(({ skipped }) => skipped) || isPrecondition(step) || (own.length === 0 && !isExpectation))
    return undefined;
  const used = [
    ...actions.filter((entry) => entry.step < step.number && (isExpectation || entry.deed?.typed)),
    ...standing(step, own),
  ];
  const around = own.flatMap(({ deed }) => deed?.around ?? []);
  const checked = journal
    .filter((entry) => isPassingCheck(entry) && entry.step >= step.number)
    .flatMap((check) => [
      ...(check.expects ?? []),
      ...((check.step === step.number && check.expects_absent) || []),
    ]);
  const pictured = picturedIn(step.text);
  const doing = step.action ?? (isExpectation ? "" : step.text);
  const quoted = [...quotedIn(doing), ...(isExpectation ? actedOnIn(outcomeOf(step)) : [])].filter(
    (text) =>
      !pictured.includes(text) && !isUsed(used, text) && !isAmong(around, text) && !hasQuoted(checked, text),
  );
  const values = valuesIn([...used.flatMap(typedBy), ...own.flatMap(namesBy), ...around, ...checked]);
  const amounts = amountsBesideLimits(doing).filter((amount) => !values.includes(valueOfFigure(amount)));
  const unused = [...new Set([...quoted.map(quote), ...amounts])];
  if (unused.length === 0) return undefined;
  return `names ${unused.join(" and ")}, which was not typed, acted on or checked`;
}

/** Why a value may not be typed: it is one of the suite's, with the awkward characters taken out. */
export function bentValue(step: Step, entry: JournalEntry, steps: Step[]): string | undefined {
  const given = steps.slice(0, step.number).flatMap(({ text }) => quotedIn(text));
  for (const typed of entry.deed?.purpose === "set" ? (entry.deed.typed ?? []) : []) {
    if (steps.some(({ text }) => containsPhrase(text, typed))) continue;
    const meant = given.findLast((quoted) => /\p{L}/u.test(quoted) && essence(quoted) === essence(typed));
    if (meant && !hasQuoted([typed], meant))
      return `the suite gives ${quote(meant)}, and this types ${quote(typed)}. Type it exactly as the suite has it`;
  }
  return undefined;
}
