// Which item of a menu is selected. A title bar looks like a selection too, so it is the one that moves.
import { asRead } from "../../../../src/text/match.ts";
import { highlightsOf, withoutDeselected } from "./highlights.ts";
import { type Point, type Row, type Screen, textOf } from "./screen.ts";

const MARKER = /(?<=^|[\s│║┃|])(?:[-=]?>+|[*❯›»→▶►▸➜➤●◉])(?=[\s\p{L}\p{N}[(])/gu;
/** Between the columns of a row. */
const GAP = /\s{2,}|[│║┃|]/;
/** What may stand before an item's words: symbols, a box to tick, a number or a hot key. */
const ORNAMENT = /^(?:[[(].?[\])]|\d+[.):]|[a-z]\)|[^\p{L}\p{N}])\s*/u;

/** Something that singles a piece of the screen out. */
export interface Mark extends Point {
  text: string;
}

function markersIn(row: Row, y: number): Mark[] {
  const line = textOf(row);
  return [...line.matchAll(MARKER)].map(({ 0: marker, index: x }) => ({
    x,
    y,
    text: (
      line
        .slice(x + marker.length)
        .trimStart()
        .split(GAP)[0] ?? ""
    ).trim(),
  }));
}

function cursorMark({ rows, cursor: { x, y } }: Screen): Mark {
  const before = textOf(rows[y], 0, x);
  const [here = "", ...next] = textOf(rows[y], x).split(GAP);
  const around = (before.split(GAP).at(-1) ?? "") + here;
  const nearest = [around, ...next, ...before.split(GAP).reverse()].find((piece) =>
    /[\p{L}\p{N}]/u.test(piece),
  );
  return { x, y, text: (nearest ?? "").trim() };
}

/** What the program has drawn to single something out. */
export const marksOf = (screen: Screen): Mark[] => [
  ...highlightsOf(screen),
  ...screen.rows.flatMap(markersIn),
];

/** A clock in a status bar changes too, and is no selection that has moved. */
const identityOf = (mark: Mark): string =>
  JSON.stringify({ ...mark, text: mark.text.replace(/\d+(:\d\d)+/g, "") });

function newIn<Kind extends Mark>(before: Screen, after: Screen, read: (screen: Screen) => Kind[]): Kind[] {
  const known = new Set(read(before).map(identityOf));
  return read(after).filter((mark) => !known.has(identityOf(mark)));
}

/** The marks that a key has put somewhere new. Programs leave the cursor anywhere, so it counts only alone. */
export function movedMarks(before: Screen, after: Screen): Mark[] {
  const drawn = [
    ...withoutDeselected(newIn(before, after, highlightsOf), before, after),
    ...newIn(before, after, ({ rows }) => rows.flatMap(markersIn)),
  ];
  if (drawn.length > 0) return drawn;
  return newIn(before, after, (screen) => (screen.cursor.isHidden ? [] : [cursorMark(screen)]));
}

/** A text, and that text with one ornament after another taken off. */
function readingsOf(text: string): string[] {
  const rest = text.replace(ORNAMENT, "");
  return rest === text ? [text] : [text, ...readingsOf(rest)];
}

const labelsIn = (text: string): string[] => text.split(GAP).flatMap((piece) => readingsOf(asRead(piece)));

export const hasLabel = (screen: Screen, item: string): boolean =>
  screen.rows.some((row) => labelsIn(textOf(row)).includes(asRead(item)));

/** "Save" names "2. Save", and unless `isExact` also "Save..." and "Save (ctrl+s)". It never names "Save as". */
export function names(item: string, { text }: Mark, isExact: boolean): boolean {
  const wanted = asRead(item);
  const isAnnotated = (label: string): boolean =>
    label.startsWith(wanted) && /^(?:\s*\.\.\.|:| [^\p{L}\p{N}]|[>\])]$)/u.test(label.slice(wanted.length));
  return labelsIn(text).some((label) => label === wanted || (!isExact && isAnnotated(label)));
}
