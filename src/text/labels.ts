// Which figure on a screen a step is about, going by the words beside each.

import { type Figure, figuresIn, quotedIn, valueOfFigure } from "./literals.ts";
import { asRead, containsPhrase } from "./match.ts";

/** A line of what the app shows. */
export interface Passage {
  text: string;
  /** What else says what its figures are: the line before it, its row, its column. */
  around: string[];
}

/** A figure in its place. */
export interface Placed<Own extends Passage = Passage> extends Figure {
  passage: Own;
  /** The words on either side of it, up to the next figure or break. */
  before: string;
  after: string;
}

const BREAK = /[\t|·•;]|[.!?,] | [-–—] /;
const FILLER = new Set(
  "the and for are was has have its with from that this then you your our per all now should shows show page of to in on at is it an or by be as de do da em no na la le el en un um os".split(
    " ",
  ),
);

/** A "sub-total" is no "total". */
const withPrefixesJoined = (text: string): string =>
  text.replace(/\b(sub|sous|pre|post|non)-(?=\p{L})/giu, "$1");

function contentWords(text: string): string[] {
  const all =
    withPrefixesJoined(asRead(text))
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? [];
  return all.filter((word) => !FILLER.has(word) && !/^[\p{sc=Latin}\p{sc=Cyrillic}]$/u.test(word));
}

/** The same word, but for its ending. */
function isSameWord(one: string, other: string): boolean {
  const stem = Math.max(3, one.length - 2, other.length - 2);
  return (
    one === other ||
    (Math.min(one.length, other.length) >= stem && one.slice(0, stem) === other.slice(0, stem))
  );
}

export function placedFigures<Own extends Passage>(passages: Own[]): Placed<Own>[] {
  return passages.flatMap((passage) => {
    const { text } = passage;
    // A figure in brackets is a part of its label, as in "Tax (8%)".
    const all = figuresIn(text);
    const isInBrackets = ({ at }: Figure): boolean => /\([^)]*$/.test(text.slice(0, at));
    return all.map((figure) => {
      const fences = all.filter((other) => isInBrackets(figure) || !isInBrackets(other));
      const previous = fences.findLast(({ at }) => at < figure.at);
      const next = fences.find(({ at }) => at > figure.at);
      const before = text.slice(previous ? previous.at + previous.text.length : 0, figure.at);
      const after = text.slice(figure.at + figure.text.length, next?.at);
      // In "Tax $9.00 Postage $5.00", the words between the two belong to the second.
      const leadsNext = next !== undefined && !BREAK.test(after) && /\p{L}/u.test(text.slice(0, all[0]?.at));
      const endsPrevious =
        previous !== undefined && !BREAK.test(before) && !/\p{L}/u.test(text.slice(0, all[0]?.at));
      return {
        ...figure,
        passage,
        before: endsPrevious ? "" : (before.trimEnd().split(BREAK).at(-1) ?? "").trim(),
        after: leadsNext ? "" : (after.trimStart().split(BREAK)[0] ?? "").trim(),
      };
    });
  });
}

/** For a screen that is only lines. A figure that stands alone takes its label from the line above. */
export const passagesOf = (lines: string[]): Passage[] =>
  lines.map((text, at) => ({
    text: asRead(text),
    around: /\p{L}{2}/u.test(text) ? [] : lines.slice(at - 1, at),
  }));

const isSameFigure = (one: Pick<Figure, "text">, other: Pick<Figure, "text">): boolean =>
  valueOfFigure(one.text) === valueOfFigure(other.text);

/** The part of a step that speaks of `figure`, and of no other. */
function clauseAbout(step: string, figure: Figure): string | undefined {
  const text = asRead(step);
  const all = figuresIn(text);
  const at = all.findIndex((each) => each.isWhole === figure.isWhole && isSameFigure(each, figure));
  const [previous, own, next] = [all[at - 1], all[at], all[at + 1]];
  if (!own) return undefined;
  const parts = (between: string): string[] => between.split(/[,;] | (?:and|but|while|e|y|et|und|и|а) /);
  const before = text.slice(previous ? previous.at + previous.text.length : 0, own.at);
  const after = text.slice(own.at + own.text.length, next?.at);
  const lead = previous && parts(before).length > 1 ? parts(before).slice(1).join(" ") : before;
  return `${lead} ${next && parts(after).length === 1 && !own.isWhole ? "" : parts(after)[0]}`;
}

interface Naming<Own extends Passage> {
  place: Placed<Own>;
  /** Its labels that the step names, the words by which it does, and whether those are all that they have. */
  labels: string[];
  words: Set<string>;
  isWhole: boolean;
}

function namingOf<Own extends Passage>(place: Placed<Own>, clause: string): Naming<Own> {
  const said = contentWords(clause);
  const isSaid = (word: string): boolean =>
    said.some((each) => isSameWord(each, word)) ||
    containsPhrase(withPrefixesJoined(clause).toLowerCase(), word);
  const named = [place.before, place.after, ...place.passage.around]
    .map((label) => ({ label, all: contentWords(label.replace(/\(.+\)/, "")) }))
    .map((each) => ({ ...each, hits: each.all.filter(isSaid) }))
    .filter(({ all, hits }) => hits.length > 0 && hits.length >= all.length / 2);
  return {
    place,
    labels: [...new Set(named.map(({ label }) => label))],
    words: new Set(named.flatMap(({ hits }) => hits)),
    isWhole: named.every(({ all, hits }) => hits.length === all.length),
  };
}

const bestFirst = <Own extends Passage>(one: Naming<Own>, other: Naming<Own>): number =>
  other.words.size - one.words.size || Number(other.isWhole) - Number(one.isWhole);

/** The places that show `figure`, those that the step names first. */
export function placesOf<Own extends Passage>(
  figure: Figure,
  step: string,
  all: Placed<Own>[],
): Naming<Own>[] {
  const clause = clauseAbout(step, figure) ?? "";
  return all
    .filter((place) => isSameFigure(place, figure))
    .map((place) => namingOf(place, clause))
    .sort(bestFirst);
}

/** The first figure of `expected` for which the step names a label that has another beside it. */
export function findMisplaced(
  step: string,
  expected: string[],
  passages: Passage[],
): { figure: string; label: string; found: string } | undefined {
  const all = placedFigures(passages);
  for (const figure of expected.flatMap((text) => figuresIn(asRead(text)))) {
    const clause = clauseAbout(step, figure);
    const own = placesOf(figure, step, all);
    // A quoted phrase brings its own label.
    const isInPhrase = quotedIn(step).some(
      (quoted) => /\p{L}{2}/u.test(quoted.replace(figure.text, "")) && containsPhrase(quoted, figure.text),
    );
    if (clause === undefined || own.length === 0 || isInPhrase) continue;
    const outranks = (rival: Naming<Passage>, { words }: Naming<Passage>): boolean =>
      rival.words.size > words.size &&
      ((words.size === 0 && (rival.isWhole || !figure.isWhole)) ||
        (rival.isWhole && words.isSubsetOf(rival.words)));
    const [rival] = all
      .filter(
        (place) => place.isWhole === figure.isWhole && place.text.includes("%") === figure.text.includes("%"),
      )
      .filter((place) => !isSameFigure(place, figure))
      .map((place) => namingOf(place, clause))
      .filter((other) => own.every((each) => outranks(other, each)))
      .sort(bestFirst);
    if (rival) return { figure: figure.text, label: rival.labels.join(", "), found: rival.place.text };
  }
  return undefined;
}
