// What a terminal shows at one moment, and the ways to read it as text.
import type { Mask } from "../../../../src/secrets/mask.ts";

export interface Cell {
  /** Empty for the second half of a wide character. */
  text: string;
  /** What tells its background from others. Empty for the terminal's own. */
  ground: string;
}

export interface Row {
  cells: Cell[];
  /** It goes on from the row above, whose text did not fit. */
  isWrapped: boolean;
}

export interface Point {
  x: number;
  y: number;
}

export interface Screen {
  rows: Row[];
  /** The last lines that have scrolled away. A secret on the screen may have begun there. */
  above: string[];
  cursor: Point & { isHidden: boolean };
  isAlternate: boolean;
}

export interface Region extends Point {
  width: number;
  height: number;
}

export const textOf = (row: Row | undefined, from = 0, to = Infinity): string =>
  (row?.cells.slice(from, to) ?? []).map(({ text }) => text).join("");

const joined = (lines: string[]): string =>
  lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trimEnd();

export const screenText = ({ rows }: Screen): string => joined(rows.map((row) => textOf(row)));

export const regionText = ({ rows }: Screen, { x, y, width, height }: Region): string =>
  joined(rows.slice(y, y + height).map((row) => textOf(row, x, x + width)));

/** The screen with each line that the terminal wrapped in one piece. */
export function unwrappedText({ rows }: Screen): string {
  const pieces = rows.map((row, y) => (y === 0 || row.isWrapped ? "" : "\n") + textOf(row));
  return joined(pieces.join("").split("\n"));
}

export function maskedText({ above, rows }: Screen, mask: Mask): string {
  const lines = [...above, ...rows.map((row) => textOf(row).trimEnd())];
  return joined(mask.text(lines.join("\n")).split("\n").slice(above.length));
}
