// What a check looks for in terminal text, in which whitespace may matter.
import { z } from "zod";
import {
  allowsAnyText,
  cannotFail,
  type Manner,
  mannerArguments,
  nearestPassage,
  type Pattern,
  patternFrom,
  patternOf,
} from "../../../../src/driver/expectation.ts";
import { flag, option, text } from "../../../../src/driver/table.ts";
import { quote, shorten } from "../../../../src/text/display.ts";
import type { Call } from "../call/call.ts";

const SHOWN = 300;
/** How much of a long text is searched for the passage to show. */
const SEARCHED = 100_000;

export const wantedArguments = {
  or: option(z.array(text), "Another text that will do; give it once for each", { value: "TEXT" }),
  not: flag("Expect it to be absent, once the program has ended or gone quiet"),
  ...mannerArguments,
};

interface Asked extends Manner {
  text: string;
  or?: string[];
  not?: boolean;
}

function exactPatternOf(wanted: string, manner: Manner, isAnyTextAllowed: boolean): Pattern {
  if (wanted === "") throw cannotFail("The text is empty");
  if (manner.matches) {
    const regex = patternFrom(wanted, manner.ignore_case ? "mi" : "m");
    // To `patternOf`, whitespace alone is no text.
    const described = patternOf(wanted.trim() === "" ? `(?:${wanted})` : wanted, manner, isAnyTextAllowed);
    // `$` matches at the very end, so the line feed that ends the last line would make an empty one.
    const isIn = (all: string): boolean => regex.test(regex.test("") ? all.replace(/\n$/, "") : all);
    return { ...described, isIn };
  }
  if (!manner.substring) return patternOf(wanted, manner);
  const folded = (words: string): string => (manner.ignore_case ? words.toLowerCase() : words);
  const needle = folded(wanted.replaceAll("\r\n", "\n"));
  return { shown: quote(wanted), literals: [wanted], isIn: (all) => folded(all).includes(needle) };
}

/** Credits a check with its texts. One of several alternatives proves nothing, unless the suite offers them all. */
export function credit(call: Call, alternatives: string[][], not = false): void {
  const all = alternatives.flat();
  const isOffered = (words: string[]): boolean =>
    words.length > 0 && words.every((each) => call.session.variables.isPublic(each));
  if (not) call.expectsAbsent.push(...all);
  else if (alternatives.length === 1 || alternatives.every(isOffered)) call.expects.push(...all);
}

export interface Wanted extends Pick<Pattern, "shown" | "isIn"> {
  /** What to show of a text that disappoints. It must be masked already, as it may be cut. */
  excerpt(masked: string): string;
}

export function wantedOf(call: Call, asked: Asked): Wanted {
  const patterns = [asked.text, ...(asked.or ?? [])].map((each) =>
    exactPatternOf(each, asked, allowsAnyText(call)),
  );
  credit(
    call,
    patterns.map(({ literals }) => literals),
    asked.not,
  );
  const isIn = (all: string): boolean => patterns.some((pattern) => pattern.isIn(all));
  return {
    shown: (asked.not ? "no " : "") + patterns.map(({ shown }) => shown).join(" or "),
    isIn,
    excerpt(masked) {
      if (masked.length <= SHOWN) return masked === "" ? "nothing" : quote(masked);
      const lines = masked.slice(-SEARCHED).split("\n");
      const culprit = asked.not ? lines.find(isIn) : undefined;
      return culprit ? quote(shorten(culprit, SHOWN)) : nearestPassage(lines, asked.text);
    },
  };
}
