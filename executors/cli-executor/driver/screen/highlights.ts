// The pieces of a screen that stand out by their background.
import { type Point, type Row, type Screen, textOf } from "./screen.ts";

/** So many rows of one colour are a window. */
const PANEL_ROWS = 3;

export interface Highlight extends Point {
  text: string;
  ground: string;
}

export const isInverse = (ground: string | undefined): boolean => ground?.startsWith("inverse") === true;

/** On how many rows each background has text. */
function spreadOf({ rows }: Screen): Map<string, number> {
  const spread = new Map<string, number>();
  for (const { cells } of rows) {
    const grounds = new Set(cells.filter(({ text }) => text.trim() !== "").map(({ ground }) => ground));
    for (const ground of grounds) spread.set(ground, (spread.get(ground) ?? 0) + 1);
  }
  return spread;
}

/** The background of ordinary text. With colours on, curses gives all of its text one. */
function plainGround(screen: Screen): string {
  const spread = spreadOf(screen);
  const commonest = [...spread].filter(([ground]) => !isInverse(ground)).sort(([, a], [, b]) => b - a);
  return spread.has("") ? "" : (commonest[0]?.[0] ?? "");
}

function isPanel(rows: Row[], { x, y }: Point): boolean {
  const ground = rows[y]?.cells[x]?.ground;
  const tops = Array.from({ length: PANEL_ROWS }, (_, up) => y - up);
  return tops.some((top) => tops.every((_, down) => rows[top + down]?.cells[x]?.ground === ground));
}

export function highlightsOf(screen: Screen): Highlight[] {
  const plain = plainGround(screen);
  return screen.rows.flatMap((row, y) => {
    const { cells } = row;
    const starts = [...cells.keys()].filter((x) => cells[x]?.ground !== cells[x - 1]?.ground);
    return starts.flatMap((x, at) => {
      const run = cells.slice(x, starts[at + 1]);
      const text = textOf(row, x, starts[at + 1]).trim();
      const ground = run[0]?.ground ?? "";
      if (ground === "" || ground === plain || text === "") return [];
      const isInPanel = run.some((cell, by) => cell.text !== " " && isPanel(screen.rows, { x: x + by, y }));
      return isInPanel ? [] : [{ x, y, text, ground }];
    });
  });
}

/**
 * Where every item has a colour, the one that the selection has left changes too. Of two that have
 * swapped colours, the selection is the one in reverse video, or else in the rarer colour.
 */
export function withoutDeselected(changed: Highlight[], before: Screen, after: Screen): Highlight[] {
  const spread = spreadOf(after);
  const commonness = ({ ground }: Highlight): number => (isInverse(ground) ? 0 : (spread.get(ground) ?? 0));
  const hadGroundOf = (one: Highlight, other: Highlight): boolean =>
    before.rows[one.y]?.cells[one.x]?.ground === other.ground;
  const yieldsTo = (one: Highlight, other: Highlight): boolean =>
    one.ground !== other.ground &&
    hadGroundOf(one, other) &&
    hadGroundOf(other, one) &&
    commonness(one) >= commonness(other);
  return changed.filter((one) => !changed.some((other) => yieldsTo(one, other)));
}
