import type { Obstacle } from "../types.ts";
import { copyPage, type Used } from "./copy.ts";
import { iconsIn } from "./icons.ts";
import { noteLastRead } from "./more.ts";
import { isShown, textIn } from "./text.ts";
import type { Cell, CopyRequest, Reach, Reading, RowGroup } from "./types.ts";

const TABLE = "table, [role=table], [role=grid], [role=treegrid]";
const ROW = "tr, [role=row]";
const CELL = "td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]";
const GROUP = "thead, tbody, tfoot, [role=rowgroup]";

/** The parts of `owner`, without those of a table inside it. */
const partsOf = (owner: Element, part: string, kind: string): Element[] =>
  [...owner.querySelectorAll(part)].filter((each) => each.parentElement?.closest(kind) === owner);

/** A row that is not displayed still says which of its cells would be. */
const cellsOf = (row: Element): Element[] =>
  partsOf(row, CELL, ROW).filter((cell) =>
    isShown(row) ? isShown(cell) : getComputedStyle(cell).display !== "none",
  );

function cellOf(element: Element): Cell {
  const text = textIn(element);
  if (element instanceof HTMLTableCellElement) {
    const { rowSpan, colSpan, localName, scope } = element;
    return { text, isHeader: localName === "th" && scope !== "row", rowSpan, colSpan };
  }
  const span = (name: string): number => Math.min(Math.max(Number(element.getAttribute(name)) || 1, 1), 1000);
  const isHeader = element.role === "columnheader";
  return { text, isHeader, rowSpan: span("aria-rowspan"), colSpan: span("aria-colspan") };
}

/** The cells of `element`, or of the one table in it. */
export function readTable(element: Element, copy: CopyRequest, reach: Reach): Reading<RowGroup[]> | Obstacle {
  const tables = element.matches(TABLE) ? [element] : [...element.querySelectorAll(TABLE)].filter(isShown);
  const [table] = tables;
  if (!table) return { obstacle: "is not a table, and holds none. For a list, use: browse extract ITEM" };
  if (tables.length > 1) return { obstacle: `holds ${tables.length} tables. Name one of them`, final: true };
  const every = partsOf(table, ROW, TABLE);
  const all = reach.hidden ? every : every.filter(isShown);
  noteLastRead(all);
  const used: Used = new Map([table, ...all].map((each) => [each, []]));
  const withIcons = (cell: Element): Cell => ({
    ...cellOf(cell),
    icons: (reach.icons && iconsIn(cell, used)) || undefined,
  });
  const groups = Map.groupBy(all, (row) => row.closest(GROUP));
  const found = Array.from(groups, ([group, rows]) => ({
    isHead: group?.localName === "thead",
    rows: rows.map((row) => cellsOf(row).map(withIcons)),
  }));
  return { found, unseen: every.length - all.length, copy: copy ? copyPage(used, copy) : undefined };
}
