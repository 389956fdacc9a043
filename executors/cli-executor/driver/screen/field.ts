// The fields of a form, which a terminal knows only as a label with the cursor after it.

import { highlightsOf, isInverse } from "./highlights.ts";
import { type Point, type Screen, textOf } from "./screen.ts";

/** Another field's label, further along the same row. */
const NEXT_LABEL = /[^\s:]\s{2,}\p{L}[\p{L} ]*:\s/u;

/** The label as a whole: "Name" is in neither "Last Name:" nor "Name of pet:". */
function labelPattern(label: string): RegExp {
  const words = RegExp.escape(label.trim().replace(/\s*:$/, ""));
  const start = String.raw`(?<=^|\s\s|(?:^|[^\p{L}\p{N}\s])\s|[^\p{L}\p{N}\s])`;
  return new RegExp(String.raw`${start}${words}(?=$|[:?*]|\s(?:\s|$|[^\p{L}\p{N}]))`, "u");
}

/** The cursor, or the one cell in reverse video that many programs draw in its place. */
function caretOf(screen: Screen): Point {
  const { cursor, rows } = screen;
  if (!cursor.isHidden) return cursor;
  const drawn = rows.flatMap(({ cells }, y) => {
    const isLit = (x: number): boolean => isInverse(cells[x]?.ground);
    return [...cells.keys()].filter((x) => isLit(x) && !isLit(x - 1) && !isLit(x + 1)).map((x) => ({ x, y }));
  });
  return drawn[0] && drawn.length === 1 ? drawn[0] : cursor;
}

export const hasField = ({ rows }: Screen, label: string): boolean =>
  rows.some((row) => labelPattern(label).test(textOf(row)));

/** What tells one stop of the Tab key from another. A button has no cursor, only a highlight. */
export const focusOf = (screen: Screen): string =>
  JSON.stringify([caretOf(screen), highlightsOf(screen).map(({ x, y }) => [x, y])]);

export interface Field {
  /** What stands between the label and the cursor. */
  before: string;
  /** The text that goes on from the cursor. */
  after: string;
}

/** The field with this label, if the cursor is in it. The label is to its left, or alone on the row above. */
export function fieldAtCaret(screen: Screen, label: string): Field | undefined {
  const { x, y } = caretOf(screen);
  const pattern = labelPattern(label);
  let left = textOf(screen.rows[y], 0, x);
  let top = y;
  while (top > 0 && screen.rows[top]?.isWrapped) left = textOf(screen.rows[--top]) + left;
  const [rest = ""] = textOf(screen.rows[y], x).split(/\s{2,}|[\]│║┃|]/);
  const after = rest.replace(/[_\s]+$/, "");
  const beside = pattern.exec(left);
  if (beside) {
    const before = left.slice(beside.index + beside[0].length);
    return NEXT_LABEL.test(before) ? undefined : { before, after };
  }
  const above = textOf(screen.rows[top - 1]);
  const isAlone = pattern.test(above) && !/[\p{L}\p{N}_[]/u.test(above.replace(pattern, ""));
  return isAlone && !/\p{L}\s*(?::\s|\[)/u.test(left) ? { before: left, after } : undefined;
}
