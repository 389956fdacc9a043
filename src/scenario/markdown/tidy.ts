// Rewrites Markdown so that the parser sees what its writer saw. Each line keeps its number in the file.

import { type Keywords, keywordOf } from "../../wording/keywords.ts";
import { unpasted } from "../../wording/pasted.ts";
import { labelOf } from "../../wording/roles.ts";

export interface Line {
  text: string;
  number: number;
  /** Inside a code block or a comment, where nothing is markup. */
  isVerbatim?: boolean;
  /** The number that a list item was given. */
  ordinal?: number;
}

const FRONT_MATTER = /^---[ \t]*\n(?:[\w-]+:.*\n)(?:.*\n){0,200}?(?:---|\.\.\.)[ \t]*(\n|$)/;
/** With the markers that CommonMark does not know, from text pasted out of a word processor or typed in haste. */
export const MARKER =
  /^(?:[-*+](?: +|$)|[•◦▪‣·・●] *|(?=[☐☑□])|(\d{1,9})(?:[.)](?: +|$|(?=\p{L}))|[、．）] *)|[(（](\d{1,3})[)）] *|[①-⑳] *|\d{1,2}\.\d{1,2}\.? (?=[\p{Lu}\p{Lo}])|[a-h][.)] (?=\S))/u;
const RULE = /^([-*_=])(?: *\1){2,} *$/;
const FENCE = /^(`{3,}(?!.*`)|~{3,}) *(\S*)/;
const PROSE_LANGUAGE = /^(|te?xt|plain(text)?|gherkin|feature|cucumber|md|markdown)$/i;

const indentOf = (text: string): number => text.search(/[^ ]|$/);
const wordsOf = (text: string): string =>
  text
    .trim()
    .replace(MARKER, "")
    .replace(/\*\*|__/g, "");

/** An HTML table as a Markdown one. */
function asPipeTable(lines: Line[]): Line[] {
  let number = lines[0]?.number ?? 1;
  const html = lines.map(({ text }) => text).join("\n");
  const rows = html.split(/(?=<tr[\s>])/i).flatMap((row): Line[] => {
    const line = number;
    number += row.split("\n").length - 1;
    const cells = row
      .split(/<t[dh](?:\s[^<>]*)?>/i)
      .slice(1)
      .map((cell) => cell.replace(/<\/?t(?:[dhr]|able|body|head)>/gi, "").trim())
      .map((cell) => cell.replaceAll("|", "\\|").replace(/\n */g, "<br>"));
    return cells.length > 0 ? [{ text: `| ${cells.join(" | ")} |`, number: line }] : [];
  });
  const [head] = rows;
  return head ? [head, { ...head, text: "|-|" }, ...rows.slice(1)] : [];
}

/** Some write a whole test in a code block, to keep its lines apart. */
function holdsTest(body: Line[], before: Line | undefined, keywords: Keywords): boolean {
  const lines = body.map(({ text }) => wordsOf(text)).filter(Boolean);
  const expects = (line: string): boolean =>
    labelOf(line)?.role === "expected" || keywordOf(line, keywords)?.meaning === "then";
  const acts = (line: string): boolean =>
    labelOf(line)?.role === "steps" || ["given", "when"].includes(keywordOf(line, keywords)?.meaning ?? "");
  const isOutput = labelOf(`${wordsOf(before?.text.replace(/^#+/, "") ?? "")}:`)?.role === "expected";
  const isListed = body.some(({ text }) => /^ *\d+[.)] /.test(text));
  return !isOutput && lines.slice(1).some(expects) && (isListed || lines.some(acts));
}

/** Gherkin's tables have no rule under their names, and its comments would be headings. */
const asProse = (lines: Line[]): Line[] =>
  lines
    .filter(({ text }) => !/^ *#/.test(text))
    .flatMap((line, at, all) => {
      const isHead =
        isRow(line.text) && !isRow(all[at - 1]?.text ?? "") && !/^[ |:-]+$/.test(all[at + 1]?.text ?? "");
      return [{ ...line, text: line.text.trim() }, ...(isHead ? [{ ...line, text: "|-|" }] : [])];
    });

/** Marks what is verbatim, and opens up the tables and tests that are written as HTML or code. */
function unwrapped(lines: Line[], keywords: Keywords): Line[] {
  const out: Line[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as Line;
    const start = line.text.trim();
    const [, fence, language = ""] = FENCE.exec(start.replace(MARKER, "")) ?? [];
    const isTable = /^<table[\s>]/i.test(start);
    if (!fence && !isTable && !(start.startsWith("<!--") && !start.includes("-->"))) {
      out.push(line);
      continue;
    }
    const closes = ({ text }: Line): boolean =>
      fence ? text.trim().startsWith(fence) && /^(.)\1*$/.test(text.trim()) : /<\/table>|-->/i.test(text);
    let end = isTable ? at : at + 1;
    while (end < lines.length - 1 && !closes(lines[end] as Line)) end++;
    const [gap, rest] = [{ ...line, text: "" }, lines.slice(at + 1, end + 1)];
    if (isTable) out.push(gap, ...asPipeTable([line, ...rest]), gap);
    else if (
      fence &&
      PROSE_LANGUAGE.test(language) &&
      holdsTest(
        rest,
        out.findLast(({ text }) => text.trim()),
        keywords,
      )
    )
      out.push(gap, ...asProse(rest.filter((each) => !closes(each))), gap);
    else out.push(line, ...rest.map((each) => ({ ...each, isVerbatim: true })));
    at = end;
  }
  return out;
}

export const cellsIn = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/).length;
const isRow = (text: string): boolean => text.trimStart().startsWith("|");

/** Whether a line would be swallowed by the item, the table or the paragraph above it. */
function standsApart(text: string, above: string, isInList: boolean, keywords: Keywords): boolean {
  if (above.trim() === "") return false;
  if (RULE.test(text)) return /[.。:：]|^\*\*/.test(above) || isInList;
  if (isRow(text) !== isRow(above)) return isRow(text) ? !above.includes("|") : !text.includes("|");
  const words = wordsOf(text);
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
