import { structuredPatch } from "diff";
import { plural, printable, shorten } from "../../src/text/display.ts";
import { type Content, isWhole, KEPT_BYTES, textOf } from "./content.ts";

const CONTEXT = 3;
const MAX_LINES = 60;
const MAX_WIDTH = 200;
/** A diff's time grows with the square of this. */
const WINDOW_LINES = 1000;

/** Shows the characters that would steer a terminal. Dropping them would hide a difference in colour. */
export const escaped = (text: string): string =>
  text.replace(/[^\n -~]/g, (character) => {
    if (character === "\r") return "\\r";
    const code = character.charCodeAt(0).toString(16).padStart(4, "0");
    return printable(character) === character ? character : `\\u${code}`;
  });

function sharedLength<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Cuts long lines down to the part where each first differs from its counterpart. */
function narrowed(lines: string[]): string[] {
  const removed = lines.filter((line) => line.startsWith("-"));
  const added = lines.filter((line) => line.startsWith("+"));
  return lines.map((line) => {
    if (line.length <= MAX_WIDTH) return line;
    const other = line.startsWith("-") ? added[removed.indexOf(line)] : removed[added.indexOf(line)];
    const from = sharedLength(line.slice(1), other?.slice(1) ?? "") - MAX_WIDTH / 4;
    return shorten(from > 1 ? `${line[0]}…${line.slice(from).toWellFormed()}` : line, MAX_WIDTH);
  });
}

/** A unified diff of bounded size, from the first line that differs. */
export function textDiff(a: string, b: string): string {
  const [left, right] = [a.split(/(?<=\n)/), b.split(/(?<=\n)/)];
  const skipped = Math.max(sharedLength(left, right) - CONTEXT, 0);
  const end = skipped + WINDOW_LINES;
  const windowOf = (lines: string[]): string => lines.slice(skipped, end).join("");
  const { hunks } = structuredPatch("a", "b", windowOf(left), windowOf(right), "", "", { context: CONTEXT });
  const lines = hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart + skipped},${hunk.oldLines} +${hunk.newStart + skipped},${hunk.newLines} @@`,
    ...narrowed(hunk.lines),
  ]);
  const goesOn = lines.length > MAX_LINES || left.slice(end).join("") !== right.slice(end).join("");
  return escaped([...lines.slice(0, MAX_LINES), ...(goesOn ? ["… and more"] : [])].join("\n"));
}

/** How two contents differ, or undefined if they do not. */
export function contentDiff(a: Content, b: Content): string | undefined {
  if (a.hash === b.hash) return undefined;
  const sizes = `a has ${plural(a.size, "byte")}, b has ${b.size}`;
  if (a.start.equals(b.start)) return `They differ after the first ${KEPT_BYTES / 1e6} MB: ${sizes}.`;
  const [left, right] = [textOf(a), textOf(b)];
  if (left !== undefined && right !== undefined && left !== right) {
    return textDiff(left, right) + (isWhole(a) && isWhole(b) ? "" : `\n${sizes}`);
  }
  return `Binary content differs from byte ${sharedLength(a.start, b.start)} on: ${sizes}.`;
}
