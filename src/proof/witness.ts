// The witness: how what a driver noted in a replay differs from what it noted in the proof.

import { type Observation, type Witness, witnessSchema } from "../flow/witness.ts";
import { matchesAny } from "../text/patterns.ts";
import { endOf, routeOf, writesDiffer } from "./writes.ts";

export interface Difference {
  step: number;
  reason: string;
  /** What happened in the proof, and what happens now. */
  expected: string;
  actual: string;
  /** It fails no replay. */
  isWarning?: boolean;
}

type Kind = keyof Witness;
/** The kinds in which the same line twice is news. */
const COUNTED: Kind[] = ["writes", "exits"];

const listed = (lines: string[], none: string): string => lines.slice(0, 6).join("; ") || none;
const detailOf = ({ detail, line }: Observation): string => detail ?? line;

/** What a recording keeps of one step. */
export function witnessOf(observations: Observation[], step: number): Witness | undefined {
  const own = observations.filter((each) => each.step === step);
  const kinds = witnessSchema.keyof().options.flatMap((kind) => {
    const lines = own
      .filter((each) => each.kind === kind)
      .map(({ line }) => (kind === "background" ? routeOf(line) : line));
    return lines.length > 0 ? [[kind, COUNTED.includes(kind) ? lines : [...new Set(lines)]]] : [];
  });
  return kinds.length > 0 ? Object.fromEntries(kinds) : undefined;
}

export const recordedObservations = (steps: { number: number; witness?: Witness }[]): Observation[] =>
  steps.flatMap(({ number: step, witness = {} }) =>
    witnessSchema
      .keyof()
      .options.flatMap((kind) => (witness[kind] ?? []).map((line) => ({ step, kind, line }))),
  );

function exitDiffers(step: number, before: Observation[], after: Observation[]): Difference[] {
  const [then = [], now = []] = [before, after].map((all) =>
    all.filter((each) => each.step === step && each.kind === "exits"),
  );
  return then.flatMap(({ line: expected }, at) => {
    const actual = now[at]?.line;
    if (actual === undefined || endOf(actual) === endOf(expected) || now.length !== then.length) return [];
    // Whether a program that ends well has ended yet is a matter of timing.
    const isEarlyOrLate =
      endOf(actual) === "running" || (endOf(expected) === "running" && endOf(actual) === "0");
    return isEarlyOrLate ? [] : { step, reason: "a program ended with another exit code", expected, actual };
  });
}

const FAULTS = {
  errors: ["the page threw an uncaught error", "no such error"],
  missing: ["a file of the page did not load", "no such file missing"],
  leaks: ["the page shows a value that leaked from its code", "no such text"],
  messages: ["the app shows an error message", "no such message"],
  console: ["the page logged an error", "no such error"],
} as const;

function newFaults(
  kind: keyof typeof FAULTS,
  step: number,
  before: Observation[],
  after: Observation[],
): Observation[] {
  const [then = [], now = []] = [before, after].map((all) => all.filter((each) => each.kind === kind));
  const stepsWith = (all: Observation[], line: string): number[] =>
    all.filter((each) => each.line === line).map((each) => each.step);
  const fresh = now.filter((each) => {
    const known = stepsWith(then, each.line);
    if (each.step !== step || known.length === 0) return each.step === step;
    // A message that one step is meant to bring up is news when a second step brings it up as well.
    const stillThere = known.every((at) => stepsWith(now, each.line).includes(at));
    return kind === "messages" && stillThere && known.every((at) => at !== 1 && Math.abs(at - step) > 1);
  });
  const reworded = then.filter((each) => each.step === step && stepsWith(now, each.line).length === 0);
  const distinct = new Set(fresh.map(({ line }) => line)).size;
  return kind === "messages" && distinct <= reworded.length ? [] : fresh;
}

/** A pattern may be written for the line as it is recorded, or as it happened. */
export const isIgnored = ({ line, detail = "" }: Observation, ignore: string[]): boolean =>
  matchesAny(ignore, line) || matchesAny(ignore, detail);

/** What is wrong in `now` and was not in `then`, by step. What `ignore` matches counts on neither side. */
export function compareWitness(then: Observation[], now: Observation[], ignore: string[]): Difference[] {
  const isWrite = ({ kind }: Observation): boolean => kind === "writes" || kind === "background";
  const keyOf = (each: Observation): string => (isWrite(each) ? routeOf(each.line) : each.line);
  const ignored = new Set([...then, ...now].filter((each) => isIgnored(each, ignore)).map(keyOf));
  const [before = [], after = []] = [then, now].map((all) => all.filter((each) => !ignored.has(keyOf(each))));
  const steps = [...new Set([...before, ...after].map(({ step }) => step))].sort((one, other) => one - other);
  return steps.flatMap((step): Difference[] => {
    const sent = (all: Observation[]): string => {
      const writes = all.filter((each) => each.step === step && each.kind === "writes");
      return listed(writes.map(detailOf), "no write");
    };
    const reason = writesDiffer(step, before, after);
    const faults = (Object.keys(FAULTS) as (keyof typeof FAULTS)[]).flatMap((kind) => {
      const fresh = [...new Set(newFaults(kind, step, before, after).map(detailOf))];
      const [why, expected] = FAULTS[kind];
      return fresh.length > 0
        ? { step, reason: why, expected, actual: listed(fresh, ""), isWarning: kind === "console" }
        : [];
    });
    return [
      ...(reason ? [{ step, reason, expected: sent(before), actual: sent(after) }] : []),
      ...exitDiffers(step, before, after),
      ...faults,
    ];
  });
}

export const formatDifference = ({ step, reason, expected, actual }: Difference): string =>
  `Step ${step}: ${reason}. In the proof: ${expected}. Now: ${actual}`;
