// Rewrites Markdown so that the parser sees what its writer saw. Each line keeps its number in the file.

import { type Keywords, keywordOf } from "../../wording/keywords.ts";
import { unpasted } from "../../wording/pasted.ts";
import { labelOf } from "../../wording/roles.ts";
import { cellsIn, FENCE, isRow, type Line, MARKER, plainly } from "./line.ts";
import { unwrapped } from "./unwrap.ts";

const FRONT_MATTER = /^---[ \t]*\n(?:[\w-]+:.*\n)(?:.*\n){0,200}?(?:---|\.\.\.)[ \t]*(\n|$)/;
const RULE = /^([-*_=])(?: *\1){2,} *$/;
const indentOf = (text: string): number => text.search(/[^ ]|$/);
/** Whether a line would be swallowed by the item, the table or the paragraph above it. */
function standsApart(text: string, above: string, isInList: boolean, keywords: Keywords): boolean {
  if (above.trim() === "") return false;
  if (RULE.test(text)) return /[.。:：]|^\*\*/.test(above) || isInList;
  if (isRow(text) !== isRow(above)) return isRow(text) ? !above.includes("|") : !text.includes("|");
  const words = plainly(text);
  return (
    isInList &&
    (text.startsWith("**") || labelOf(words) !== undefined || keywordOf(words, keywords)?.meaning === "then")
  );
}

/**
 * Nests list items by how far they are indented. CommonMark wants them under their parent's first letter,
 * and Playwright's planner, for one, writes them a space short of that.
 */
function renested(lines: Line[], keywords: Keywords): Line[] {
  const out: Line[] = [];
  const open: { written: number; content: number }[] = [];
  let shift = 0;
  for (const line of lines) {
    const indent = indentOf(line.text);
    const text = line.text.slice(indent);
    if (line.isVerbatim || text === "") {
      const least = open.at(-1)?.content ?? 0;
      out.push({ ...line, text: text && " ".repeat(Math.max(indent + shift, least)) + text });
      continue;
    }
    const above = out.at(-1)?.text ?? "";
    const marker = RULE.test(text) ? null : MARKER.exec(text);
    const isOutside = open.length === 0 || indent <= (open[0]?.written ?? 0);
    const isApart = !marker && isOutside && standsApart(text, above, open.length > 0, keywords);
    const isLazy =
      !marker &&
      !isApart &&
      above !== "" &&
      !FENCE.test(text) &&
      !/^[#>]/.test(text) &&
      !out.at(-1)?.isVerbatim;
    if (isApart) out.push({ ...line, text: "" });
    while (!isLazy && open.length > 0 && indent < (open.at(-1)?.written ?? 0) + 2) open.pop();
    const isCode = open.length === 0 && !marker && indent >= 4 && !isRow(text) && !FENCE.test(text);
    const margin = " ".repeat(isCode ? indent : (open.at(-1)?.content ?? 0));
    shift = margin.length - indent;
    if (marker) {
      const ordinal = Number(marker[1] ?? marker[2]) || undefined;
      open.push({ written: indent, content: margin.length + 2 });
      out.push({ ...line, ordinal, text: `${margin}- ${text.slice(marker[0].length)}` });
    } else if (/^\|[ :|-]*-[ :|-]*$/.test(text) && isRow(above))
      out.push({ ...line, text: `${margin}|${"-|".repeat(cellsIn(above))}` });
    else out.push({ ...line, text: margin + text.replace(/^(#{1,6})(?=\p{L})/u, "$1 ") });
  }
  return out;
}

export function tidy(markdown: string, keywords: Keywords): Line[] {
  const lines = unpasted(markdown)
    .replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ""))
    .replace(/^[ \t]+/gm, (margin) => margin.replaceAll("\t", "    "))
    .split("\n")
    .map((text, at) => ({ text, number: at + 1 }));
  return renested(unwrapped(lines, keywords), keywords);
}
