// What a check looks for in a text, and what to show of that text when it is not there.
import { distance } from "fastest-levenshtein";
import { badInput, messageOf } from "../errors/failure.ts";
import { quote, shorten } from "../text/display.ts";
import { asRead, containsPhrase } from "../text/match.ts";
import { flag } from "./table.ts";

export interface Pattern {
  /** As messages show it. */
  shown: string;
  /** The words that every match must contain. */
  literals: string[];
  isIn(text: string): boolean;
}

/** Texts with nothing in common. What matches them all would match any page. */
const ANY_TEXT = ["qzjv kp", "The brown fox, 42."];
/** A text is shown whole if it is tiny, or if it is short and no part of it is near. */
const TINY_TEXT = 80;
const SHORT_TEXT = 160;
const MAX_WORDS = 30_000;

export const cannotFail = (what: string): Error =>
  badInput(`${what}, so this check cannot fail. Check something that the step makes true.`);

/** The runs of plain characters in a regular expression, unless it offers a choice. */
function literalsOf(source: string): string[] {
  const pieces: string[] = source.match(/\\.|\[(?:\\.|[^\]])*\]|\{[\d,]*\}|./gs) ?? [];
  if (pieces.includes("|") || /\)[?*{]|\(\?<?!/.test(source)) return [];
  const plain = pieces.map((piece, index) => {
    const isOptional = /^[?*{]/.test(pieces[index + 1] ?? "");
    if (piece === "\\s") return " ";
    if (piece === "+" || (/^[?*]$/.test(piece) && pieces[index - 1] === "\\s")) return "";
    if (isOptional) return "\n";
    if (/^\\\W$/.test(piece)) return piece.slice(1);
    return /^[\\[{.^$()?*]/.test(piece) ? "\n" : piece;
  });
  return plain
    .join("")
    .split("\n")
    .filter((run) => run.trim() !== "");
}

/** A regular expression as an argument gives it: bare, or as `/source/flags`. */
export function patternFrom(source: string, defaultFlags = "m"): RegExp {
  const [, body, flags] = /^\/(.+)\/([imsu]+)$/s.exec(source) ?? [];
  try {
    return new RegExp(body ?? source, flags ?? defaultFlags);
  } catch (error) {
    throw badInput(`${quote(source)} is not a regular expression: ${messageOf(error)}`);
  }
}

/** What a capture keeps of a text: all of it, or the match of `source`, or that match's first group. */
export function partOf(text: string, source: string | undefined): string | undefined {
  if (source === undefined) return text;
  const match = patternFrom(source).exec(text);
  return match?.[1] ?? match?.[0];
}

/** The ways in which a check's text can be meant. With none, it is whole words and numbers. */
export interface Manner {
  matches?: boolean;
  substring?: boolean;
  ignore_case?: boolean;
}

export const mannerArguments = {
  matches: flag("TEXT is a regular expression"),
  substring: flag("TEXT may be part of a word or number"),
  ignore_case: flag("Upper and lower case are the same"),
};

export const matchesAnyText = (regex: RegExp): boolean =>
  (regex.test("") && regex.test("x")) || ANY_TEXT.every((any) => regex.test(any));

/** The regular expression among a check's arguments, if it is one such as `.+` that matches any text. */
export function anyTextPatternIn({
  text,
  matches,
  ignore_case,
}: Record<string, unknown>): string | undefined {
  const source = matches === true ? text : matches;
  if (typeof source !== "string") return undefined;
  return matchesAnyText(patternFrom(source, ignore_case ? "mi" : "m")) ? source : undefined;
}

interface Checking {
  session: { suite?: { flow?: boolean } };
  invocation: { args: Record<string, unknown>; isLive?: boolean };
}

/**
 * A hand-written flow may hold such a pattern, since its reader has warned of it and takes it for no proof.
 * One that comes of a variable as the flow runs is unknown to the reader, and stays refused.
 */
export const allowsAnyText = ({ session, invocation }: Checking): boolean =>
  session.suite?.flow === true && !invocation.isLive && anyTextPatternIn(invocation.args) !== undefined;

export function patternOf(
  text: string,
  { matches, substring, ignore_case }: Manner = {},
  isAnyTextAllowed = false,
): Pattern {
  if (asRead(text) === "") throw cannotFail("The text is empty");
  if (!matches) {
    const folded = (words: string): string => (ignore_case ? words.toLowerCase() : words);
    const isIn = (all: string): boolean =>
      substring
        ? folded(asRead(all)).includes(folded(asRead(text)))
        : containsPhrase(folded(all), folded(text));
    return { shown: quote(text), literals: [text], isIn };
  }
  const regex = patternFrom(text, ignore_case ? "mi" : "m");
  if (!isAnyTextAllowed && matchesAnyText(regex)) throw cannotFail(`${regex} matches any text`);
  return {
    shown: `a match for /${regex.source}/`,
    literals: literalsOf(regex.source),
    isIn: (all) => regex.test(all.split("\n").map(asRead).join("\n")) || regex.test(asRead(all)),
  };
}

/** The passage of `lines` that comes nearest to `wanted`, to stand beside it in a failure. */
export function nearestPassage(lines: string[], wanted: string): string {
  const all = asRead(lines.join(" "));
  if (all.length <= TINY_TEXT) return all === "" ? "no visible text" : quote(all);
  const needle = asRead(wanted).toLowerCase();
  const size = needle.split(" ").length;
  const words = lines
    .flatMap((line, at) =>
      asRead(line)
        .split(" ")
        .map((word) => ({ word, at })),
    )
    .slice(0, MAX_WORDS);
  const wordsIn = lines.map((line) => asRead(line).toLowerCase().split(" "));
  // A line that has the right words with others between them is nearer than its spelling says.
  const shared = wordsIn.map(
    (line) =>
      needle
        .split(" ")
        .filter((word) => line.includes(word))
        .join("").length,
  );
  let best = { start: 0, edits: Infinity };
  for (const [start, { at }] of words.entries()) {
    const window = words.slice(start, start + size).map(({ word }) => word);
    const edits =
      distance(
        window
          .join(" ")
          .toLowerCase()
          .slice(0, needle.length + 20),
        needle,
      ) -
      (shared[at] ?? 0) / 2;
    if (edits < best.edits) best = { start, edits };
  }
  if (best.edits > needle.length / 2) {
    if (all.length <= SHORT_TEXT) return quote(all);
    return `nothing like it; the text begins ${quote(shorten(all, SHORT_TEXT))}`;
  }
  const found = words.slice(best.start, best.start + size);
  const isNear = (at: number, index: number): boolean =>
    found.some((word) => word.at === at) && index >= best.start - 8 && index < best.start + size + 8;
  const passage = words.filter(({ at }, index) => isNear(at, index)).map(({ word }) => word);
  return quote(shorten(passage.join(" "), 2 * SHORT_TEXT));
}
