// An HTML table as a Markdown one, with each cell under the column in which a browser would show it.

import { isExpecting, roleOf } from "../../wording/roles.ts";
import type { Line } from "./line.ts";

const CELL = /<t[dh](\s[^<>]*)?>/i;
/** Spans count only this far to the right, so that a few bytes cannot stand for a huge table. */
const MOST_COLUMNS = 20;

interface Cell {
  text: string;
  /** How many more rows it reaches down over. */
  below: number;
}

const spanOf = (attributes: string, name: string): number =>
  Number(new RegExp(`${name} ?= ?["']?(\\d+)`, "i").exec(attributes)?.[1]) || 1;

const textOf = (html: string): string =>
  html
    .replace(/<\/?t(?:[dhr]|able|body|head)>/gi, "")
    .trim()
    .replaceAll("|", "\\|")
    .replace(/\n */g, "<br>");

/** A row's cells, around the places that cells of the row `above` reach into. Those places are left empty. */
function cellsOf(row: string, above: Cell[]): Cell[] {
  const cells = above.map(({ below }) => (below > 0 ? { text: "", below: below - 1 } : undefined));
  const [, ...parts] = row.split(CELL);
  for (let at = 0, column = 0; at < parts.length; at += 2) {
    const attributes = parts[at] ?? "";
    const width = column < MOST_COLUMNS ? Math.min(spanOf(attributes, "colspan"), MOST_COLUMNS) : 1;
    for (let part = 0; part < width; part++) {
      while (cells[column]) column++;
      const below = column < MOST_COLUMNS ? spanOf(attributes, "rowspan") - 1 : 0;
      cells[column] = { text: part === 0 ? textOf(parts[at + 1] ?? "") : "", below };
    }
  }
  return cells.slice(0, cells.findLastIndex(Boolean) + 1).map((cell) => cell ?? { text: "", below: 0 });
}

export function asPipeTable(lines: Line[]): Line[] {
  const html = lines.map(({ text }) => text).join("\n");
  const rows: { cells: Cell[]; number: number }[] = [];
  let number = lines[0]?.number ?? 1;
  for (const row of html.split(/(?=<tr[\s>])/i)) {
    if (CELL.test(row)) rows.push({ cells: cellsOf(row, rows.at(-1)?.cells ?? []), number });
    number += row.split("\n").length - 1;
  }
  // What is expected of several rows comes after the last of them.
  for (const [column, { text }] of rows[0]?.cells.slice(0, MOST_COLUMNS).entries() ?? []) {
    if (!isExpecting(roleOf(text.replace(/<[^<>]*>/g, "")))) continue;
    for (let at = 1; at < rows.length; at++) {
      const [cell, next] = [rows[at]?.cells[column], rows[at + 1]?.cells[column]];
      if (cell?.below && next) [cell.text, next.text] = ["", cell.text];
    }
  }
  const [head, ...body] = rows.map(({ cells, number }) => ({
    text: `| ${cells.map(({ text }) => text).join(" | ")} |`,
    number,
  }));
  return head ? [head, { ...head, text: "|-|" }, ...body] : [];
}
