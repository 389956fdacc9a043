// The things to break in a suite, going by what its replay did.

import type { JournalEntry } from "../../src/flow/journal.ts";
import type { Mutation, Observation } from "../../src/flow/witness.ts";
import { shellWord } from "../../src/process/shell.ts";
import { isGesture } from "../../src/proof/clauses/entries.ts";
import { isIgnored } from "../../src/proof/witness.ts";
import { routeOf, wentWell } from "../../src/proof/writes.ts";
import { quote } from "../../src/text/display.ts";
import { figuresIn } from "../../src/text/literals.ts";
import { asRead } from "../../src/text/match.ts";
import type { Mutant } from "../../src/workspace/schemas.ts";

export interface PlannedMutant extends Omit<Mutant, "caught"> {
  mutation: Mutation;
}

/** What a replay with nothing broken did. Its entries are the recording's commands, one for one. */
export interface Baseline {
  journal: JournalEntry[];
  observations: Observation[];
}

/** The checks that look for a figure in text. One of a field or a count can find no other copy. */
const OF_TEXT = ["expect text", "expect visible"];

function adviceOnGesture({ command, deed }: JournalEntry): string {
  const [typed] = deed?.typed ?? [];
  if (typed === undefined || command.var !== undefined) {
    return "Check what it changes before the next action, as with: expect text 'what it brings up'";
  }
  const inField =
    typeof command.target === "string"
      ? `, or else in its field: expect value ${shellWord(command.target)} ${shellWord(typed)}`
      : "";
  return `Check the value where the app shows it afterwards: expect text ${shellWord(typed)}${inField}`;
}

function deadGestures({ journal }: Baseline): PlannedMutant[] {
  return journal.flatMap((entry, command) =>
    // A dialog that is not answered stops the next command, whatever the suite checks.
    isGesture(entry) && !entry.command.optional && entry.deed?.purpose !== "answer"
      ? {
          step: entry.step,
          kind: "dead-gesture",
          what: `${entry.summary} does nothing`,
          advice: adviceOnGesture(entry),
          mutation: { kind: "dead-gesture", command },
        }
      : [],
  );
}

function lostWrites({ observations }: Baseline, ignore: string[]): PlannedMutant[] {
  const writes = observations.filter(({ kind }) => kind === "writes");
  return writes.flatMap((observation, at): PlannedMutant[] => {
    const { step, line, answer } = observation;
    if (!wentWell(line) || isIgnored(observation, ignore)) return [];
    const route = routeOf(line);
    const write = writes
      .slice(0, at)
      .filter((each) => each.step === step && routeOf(each.line) === route).length;
    const which = { step, route, write, answer };
    // A form that comes back with complaints has stored nothing in the first place.
    const isTurnedDown = observations.some((each) => each.step === step && each.kind === "messages");
    const isAlsoOwn = observations.some((each) => each.kind === "background" && routeOf(each.line) === route);
    const orIgnore = isAlsoOwn
      ? ". The app also sends it by itself: if it keeps nothing that matters, list it in witness.ignore"
      : "";
    const mutants: PlannedMutant[] = [
      {
        step,
        kind: "dropped-write",
        what: `${route} is answered as usual and stores nothing`,
        advice: `Check that it was kept: reload, and then expect text 'what was saved'${orIgnore}`,
        mutation: { kind: "dropped-write", ...which },
      },
      {
        step,
        kind: "refused-write",
        what: `${route} is answered with 500`,
        advice:
          'Add expect no-errors after it, or have the witness see it: "witness: fail", and run --update for a format 1 recording',
        mutation: { kind: "refused-write", ...which },
      },
    ];
    return isTurnedDown ? mutants.slice(1) : mutants;
  });
}

function wrongFigures({ journal }: Baseline): PlannedMutant[] {
  return journal.flatMap(({ command, step, expects = [] }, at) => {
    if (!OF_TEXT.includes(command.action) || command.not) return [];
    const checked = command.matches
      ? expects.join(" ")
      : String(command.text ?? /"(.*?)"/.exec(String(command.target))?.[1] ?? "");
    return [...new Set(figuresIn(asRead(checked)).map(({ text }) => text))].map((figure) => ({
      step,
      kind: "wrong-figure",
      what: `the ${figure} in ${quote(checked)} is another figure`,
      advice: `The page has it twice. Check it in its own place: expect text ${shellWord(checked)} --in 'row "its label"'`,
      mutation: { kind: "wrong-figure" as const, command: at, figure },
    }));
  });
}

/** `ignore` is the witness's list: a write that it names does not matter to the team. */
export const planMutants = (baseline: Baseline, ignore: string[]): PlannedMutant[] =>
  [...deadGestures(baseline), ...lostWrites(baseline, ignore), ...wrongFigures(baseline)].sort(
    (one, other) => one.step - other.step,
  );
