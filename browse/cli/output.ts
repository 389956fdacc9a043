import type { Problem } from "../../src/flow/journal.ts";
import { printable } from "../../src/text/display.ts";
import type { Reply } from "../commands/define.ts";
import { formatJson } from "../data/json.ts";

const OPEN = "<page-content untrusted>";
const CLOSE = "</page-content>";

/** Marks lines as the page's, in a way that the page cannot end early. */
export function fenced(lines: string[]): string {
  const content = printable(lines.join("\n")).replace(/<(?=\s*\/?\s*page-content)/gi, "‹");
  return [OPEN, ...(content ? [content] : []), CLOSE].join("\n");
}

export interface Cap {
  maxBytes: number;
  /** The first line to show, from 1. */
  from: number;
  /** The command that reads on, given the line to read from. */
  readOn(line: number): string;
}

/** A line is never cut, so one longer than the cap is broken into several. */
function breakLong(lines: string[], maxBytes: number): string[] {
  const width = Math.max(20, Math.floor(maxBytes / 4));
  const piece = new RegExp(`[^]{1,${width}}`, "gu");
  return lines.flatMap((line) => (Buffer.byteLength(line) > maxBytes ? (line.match(piece) ?? []) : [line]));
}

/** The lines that fit, and a sentence on those that do not. */
export function capped(all: string[], { maxBytes, from, readOn }: Cap): { lines: string[]; rest?: string } {
  if (maxBytes === 0) return { lines: all.slice(from - 1) };
  const lines = breakLong(all, maxBytes).slice(from - 1);
  let bytes = 0;
  const over = lines.findIndex((line, index) => {
    bytes += Buffer.byteLength(line) + 1;
    return bytes > maxBytes && index > 0;
  });
  if (over === -1) return { lines };
  const left = lines.slice(over);
  const size = Math.ceil(Buffer.byteLength(left.join("\n")) / 1000);
  return {
    lines: lines.slice(0, over),
    rest: `Left out: ${left.length} more lines (${size} KB). ${readOn(from + over)}`,
  };
}

export function formatReply({ text, page, data, dataset }: Reply, cap: Cap): string {
  if (dataset) return formatJson(data);
  const { lines, rest } = capped(page ?? text?.split("\n") ?? [], cap);
  const parts = page ? [text && printable(text), fenced(lines)] : [printable(lines.join("\n"))];
  return [...parts, rest].filter(Boolean).join("\n");
}

export function formatProblem({ message, expected, actual }: Problem): string {
  const lines = [message];
  if (expected !== undefined) lines.push(`  expected: ${expected}`);
  if (actual !== undefined) lines.push(`  actual:   ${actual}`);
  return printable(lines.join("\n"));
}
