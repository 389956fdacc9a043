import { formatJson, jsonLine } from "../../browse/data/json.ts";
import type { Sheet } from "../../browse/data/rows.ts";
import { printable } from "../../src/text/display.ts";

export const FORMATS = ["json", "jsonl", "csv"] as const;
export type Format = (typeof FORMATS)[number];

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
/** What a spreadsheet would run, or turn into a number, a date or a truth value. */
const NOT_KEPT_AS_TEXT = [
  /^\s*[=+\-@＝＋－＠]|^[\t\r']/,
  /^\P{L}*\d\P{L}*$/u,
  /^[\d.,]+e[+-]?\d+$|^[\d:/. -]+[ap]m$|^(true|false)$/i,
  new RegExp(`^(?=.*\\d)[\\d ./-]*${MONTH}[\\d ,./-]*$`, "i"),
];

function csvCell(value: unknown, isExact: boolean): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  const exact = typeof value === "string" ? value : JSON.stringify(value);
  const text = isExact ? exact : printable(exact);
  const isAtRisk =
    !isExact && typeof value === "string" && NOT_KEPT_AS_TEXT.some((pattern) => pattern.test(text));
  // Quoted always, or a spreadsheet that splits at semicolons would find a formula inside the cell.
  return `"${isAtRisk ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

interface Manner {
  /** A page's metadata is one object, and not a list. */
  isSingle?: boolean;
  /** CSV for a program, with nothing done to keep a spreadsheet from misreading it. */
  isExact?: boolean;
}

export function formatSheet(
  { columns, rows }: Sheet,
  format: Format,
  { isSingle = false, isExact = false }: Manner = {},
): string {
  if (format === "json") return formatJson(isSingle ? rows[0] : rows);
  if (format === "jsonl") return rows.map(jsonLine).join("\n");
  const lines = [columns, ...rows.map((row) => columns.map((name) => row[name]))];
  // A parser skips an empty line, and would lose the row.
  return lines
    .map((cells) => cells.map((cell) => csvCell(cell, isExact)).join(",") || (isExact ? '""' : ""))
    .join("\n");
}

export const formatOfFile = (path: string | undefined): Format =>
  FORMATS.find((format) => path?.toLowerCase().endsWith(`.${format}`)) ?? "json";
