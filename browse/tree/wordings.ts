// Which of a page's words a description may use, and in what order it tries them.

import { asRead, containsPhrase } from "../../src/text/match.ts";
import { ageingIn, steadyPieces } from "./ageing.ts";
import type { Part } from "./description.ts";
import { nameOf, phrasesOf } from "./text.ts";
import type { Node } from "./tree.ts";

export type Wording = Pick<Part, "name" | "like">;

export const MAX_LABEL = 80;
export const AMOUNT = /\p{Sc}\s?\d|\d\s?\p{Sc}/u;

export const isWords = (text: string): boolean => /\p{L}/u.test(text) && text.length <= MAX_LABEL;

/** `hints` are the suite's own words. A label that they use will still be there on the next run. */
export const isHinted = (text: string, hints = ""): boolean =>
  (isWords(text) || text.length >= 4) && !AMOUNT.test(text) && containsPhrase(hints, text);

const LIST_MARKERS = /^\s*\d+[.)]/gm;

/**
 * The ways to say `text`, the most lasting first. Without `hints` nothing is being recorded, and it is
 * said as it is. With `isChecked`, its figures are what a check is about.
 */
export function wordingsOf(text: string, hints: string | undefined, isChecked = false): Wording[] {
  const exact = [{ name: text }];
  if (hints === undefined || isHinted(text, hints)) return exact;
  const prose = hints.replace(LIST_MARKERS, "");
  const isGiven = (piece: string): boolean =>
    containsPhrase(prose, piece) ||
    (/^\D*\d+\D*$/.test(piece) && containsPhrase(prose, piece.replace(/\D/g, "")) && !piece.includes(" "));
  const without = (reach: "passing" | "changing"): Wording[] =>
    steadyPieces(text, reach)
      .filter(isWords)
      .sort((one, other) => Number(isHinted(other, hints)) - Number(isHinted(one, hints)))
      .map((name) => ({ name, like: true }));
  const [passing, changing] = [ageingIn(text, "passing"), ageingIn(text, "changing")];
  const withoutFigures =
    isChecked || changing.length === passing.length || changing.some(isGiven) ? [] : without("changing");
  return [...withoutFigures, ...(passing.every(isGiven) ? exact : without("passing"))];
}

/** Whether a recording should say it otherwise. */
export const ages = (text: string, hints: string | undefined, isChecked = false): boolean =>
  wordingsOf(text, hints, isChecked)[0]?.name !== text;

/** The words that could name a row, those least likely to change first. */
export function labelsOf(row: Node, own: string, hints: string | undefined): Wording[] {
  const rank = ({ name = "", like }: Wording): number => {
    if (isHinted(name, hints)) return 0;
    if (!isWords(name) || AMOUNT.test(name)) return 4;
    if (like) return 2;
    return /\d/.test(name) ? 3 : 1;
  };
  const labels = phrasesOf(row)
    .map(asRead)
    .filter((label) => label !== own);
  const usable = labels
    .flatMap((label) => wordingsOf(label, hints))
    .filter(({ name = "" }) => name.length <= MAX_LABEL);
  return usable.sort((one, other) => rank(one) - rank(other)).slice(0, 6);
}

const LABELLED_PARTS = new Set([
  ...["navigation", "region", "complementary", "banner", "contentinfo", "main", "search", "form"],
  ...["toolbar", "tablist", "menu", "list"],
]);

/** A label for screen readers alone, which an upgrade may change without anyone seeing it. */
export const hasInvisibleLabel = (node: Node, hints: string | undefined): boolean =>
  hints !== undefined &&
  LABELLED_PARTS.has(node.role ?? "") &&
  Boolean(node.name) &&
  !hints.includes(`"${node.name}"`) &&
  !phrasesOf(node).some((phrase) => asRead(phrase) === nameOf(node));
