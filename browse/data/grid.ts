// Turns a table's cells into rows keyed by header.
import type { Cell, RowGroup } from "../page/extract/types.ts";
import type { Sheet } from "./rows.ts";

type Line = (Cell | undefined)[];

/** Each cell in every place that it covers. */
function spread({ rows }: RowGroup): Line[] {
  const lines: Line[] = rows.map(() => []);
  for (const [top, cells] of rows.entries()) {
    let left = 0;
    for (const cell of cells) {
      while (lines[top]?.[left]) left++;
      for (const line of lines.slice(top, cell.rowSpan === 0 ? undefined : top + cell.rowSpan)) {
        for (let at = left; at < left + cell.colSpan; at++) line[at] ??= cell;
      }
      left += cell.colSpan;
    }
  }
  return lines;
}

/** The corner above a column of row headers is often an empty `td`. */
const isHeaderLine = (line: Line): boolean =>
  line.some((cell) => cell?.isHeader) &&
  line.every((cell, at) => cell?.isHeader || (at === 0 && cell?.text === ""));

const isTitle = (line: Line): boolean => line.length > 1 && line.every((cell) => cell === line[0]);

function leadingHeaders(lines: Line[]): Line[] {
  const end = lines.findIndex((line) => !isHeaderLine(line));
  const leading = end === -1 ? lines : lines.slice(0, end);
  // A line across the table, below the headers, heads the first section of the body.
  return leading.slice(0, leading.findLastIndex((line) => !isTitle(line)) + 1 || leading.length);
}

/** The key of a column that has no header, by its index. */
export const placeName = (at: number): string => `column ${at + 1}`;

/** The box that selects every row names no column. */
const iconName = (cell: Cell | undefined): string | undefined =>
  /^(un)?checked$/.test(cell?.icons ?? "") ? undefined : cell?.icons;

function keysOf(headers: Line[], width: number, asked: string[]): string[] {
  const telling = headers.filter((line) => !isTitle(line));
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, at) => {
    const cells = (telling.length > 0 ? telling : headers).map((line) => line[at]);
    const words = cells.map((cell) => cell?.text).filter(Boolean);
    const icon = asked.includes(placeName(at)) ? undefined : cells.map(iconName).find(Boolean);
    const name = [...new Set(words)].join(" / ") || icon || placeName(at);
    let key = name;
    for (let copy = 2; taken.has(key); copy++) key = `${name} ${copy}`;
    taken.add(key);
    return key;
  });
}

/** A span that runs past the last column, as `colspan="100"` does, adds none. */
function widthOf(lines: Line[]): number {
  return lines.reduce((most, line) => Math.max(most, line.indexOf(line.at(-1)) + 1), 0);
}

const textsOf = (line: Line): string => JSON.stringify(line.map((cell) => cell?.text));

const contentOf = (cell: Cell | undefined): string | null => cell?.icons || cell?.text || null;

/** A column that is `asked` for by its place keeps that name, though an icon heads it. */
export function keyByHeader(groups: RowGroup[], asked: string[] = []): Sheet {
  const head = groups.filter(({ isHead }) => isHead).flatMap(spread);
  const rest = groups.filter(({ isHead }) => !isHead).flatMap(spread);
  const headers = head.length > 0 ? head : leadingHeaders(rest);
  const headings = new Set(headers.map(textsOf));
  const isRepeatedHeader = (line: Line): boolean => isHeaderLine(line) && headings.has(textsOf(line));
  const body = rest.filter((line) => line.some(contentOf) && !isRepeatedHeader(line));
  const columns = keysOf(headers, widthOf([...headers, ...body]), asked);
  const rows = body.map((line) => Object.fromEntries(columns.map((key, at) => [key, contentOf(line[at])])));
  return { columns, rows };
}
