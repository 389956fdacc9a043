// Tests and tables that are written as code or HTML, which the parser would not look into.

import { type Keywords, keywordOf } from "../../wording/keywords.ts";
import { labelOf } from "../../wording/roles.ts";
import { asPipeTable } from "./html-table.ts";
import { FENCE, isRow, type Line, MARKER, plainly } from "./line.ts";

const PROSE_LANGUAGE = /^(|te?xt|plain(text)?|gherkin|feature|cucumber|md|markdown)$/i;

/** Some write a whole test in a code block, to keep its lines apart. */
function holdsTest(body: Line[], before: Line | undefined, keywords: Keywords): boolean {
  const lines = body.map(({ text }) => plainly(text)).filter(Boolean);
  const expects = (line: string): boolean =>
    labelOf(line)?.role === "expected" || keywordOf(line, keywords)?.meaning === "then";
  const acts = (line: string): boolean =>
    labelOf(line)?.role === "steps" || ["given", "when"].includes(keywordOf(line, keywords)?.meaning ?? "");
  const isOutput = labelOf(`${plainly(before?.text.replace(/^#+/, "") ?? "")}:`)?.role === "expected";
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
export function unwrapped(lines: Line[], keywords: Keywords): Line[] {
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
