// The proof rule: whether a journal bears out a claimed PASS.
import type { JournalEntry } from "../flow/journal.ts";
import type { Step } from "../scenario/steps.ts";
import { quote } from "../text/display.ts";
import { asRead, containsPhrase } from "../text/match.ts";
import { type Demands, demandsOf } from "./demands.ts";

/** One thing that a proof lacks. */
export interface Gap {
  step: number;
  message: string;
}

const succeeded = (entry: JournalEntry): boolean => entry.problem === undefined;
const isPassingCheck = (entry: JournalEntry): boolean => entry.kind === "check" && succeeded(entry);

/** Pages and suites differ on the space in `30 €`, and on the minus before a discount. */
const plainAmounts = (text: string): string =>
  asRead(text).replace(/(?<=\d) (?=[\p{Sc}%])|(?<=\p{Sc}) (?=\d)/gu, "");

/** Some writers put the sentence's own stop or comma inside the quotes. */
const hasQuoted = (texts: string[], quoted: string): boolean =>
  texts.some((text) => containsPhrase(text, quoted) || containsPhrase(text, quoted.replace(/[.,]$/, "")));

/** `"Kettle" is gone` is not proven by a check that Kettle is there. */
function uncheckedAbsences(demands: Demands, checks: JournalEntry[]): string[] {
  const absent = checks.flatMap((check) => check.expects_absent ?? []);
  return demands.absent.filter((quoted) => !hasQuoted(absent, quoted));
}

function uncheckedLiterals({ quoted, amounts, mayBeAbsent }: Demands, checks: JournalEntry[]): string[] {
  // "The total is $30.00" is not proven by a check that $30.00 is absent.
  const expected = checks.flatMap((check) => [
    ...(check.expects ?? []),
    ...((mayBeAbsent && check.expects_absent) || []),
  ]);
  const figures = expected.map(plainAmounts).flatMap((text) => [text, text.replaceAll("-", " ")]);
  const hasAmount = (amount: string): boolean =>
    figures.some((text) => containsPhrase(text, plainAmounts(amount)));
  return [
    ...quoted.filter((text) => !hasQuoted(expected, text)).map(quote),
    ...amounts.filter((amount) => !hasAmount(amount)),
  ];
}

function gapIn(step: Step, entries: JournalEntry[]): string | undefined {
  const last = entries.findLast(
    (entry) => entry.kind === "check" || (entry.kind === "action" && succeeded(entry)),
  );
  if (last && !succeeded(last)) return `ends on a failed check: ${last.summary}`;
  if (!step.isExpectation) return entries.some(succeeded) ? undefined : "has no action, check or note";
  const checks = entries.filter(isPassingCheck);
  if (checks.length === 0) return "is an expectation, and has no passing check";
  const demands = demandsOf(step);
  const absences = [...new Set(uncheckedAbsences(demands, checks))];
  if (absences.length > 0) return `has no passing check that ${absences.map(quote).join(" or ")} is absent`;
  const unchecked = uncheckedLiterals(demands, checks);
  return unchecked.length > 0 ? `has no passing check that expects ${unchecked.join(" or ")}` : undefined;
}

/** All that keeps `journal` from proving `steps`. An empty list is a proof. */
export function findGaps(steps: Step[], journal: JournalEntry[]): Gap[] {
  const byStep = Map.groupBy(journal, (entry) => entry.step);
  const gaps = steps.flatMap((step) => {
    const gap = gapIn(step, byStep.get(step.number) ?? []);
    return gap ? [{ step: step.number, message: `Step ${step.number} ${gap}.` }] : [];
  });
  const lastAction = journal.findLastIndex(
    (entry) => entry.kind === "action" && succeeded(entry) && !entry.skipped,
  );
  if (journal.findLastIndex(isPassingCheck) > lastAction) return gaps;
  const action = journal[lastAction];
  const message = action
    ? `No passing check follows the last action: ${action.summary} (step ${action.step}).`
    : "No check has passed.";
  return [...gaps, { step: action?.step ?? steps.length, message }];
}
