// The parser's time grows faster than its input, so it gets a file in pieces, and none past these limits.

import type { Nodes, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { refuseOver } from "../../wording/limits.ts";
import { cellsIn, type Line } from "./line.ts";

const PIECE_LINES = 100;
const TABLE_RULE = /^(?=.*\|) *\|?(?: *:?-+:? *(?:\||$))+ *$/;
const GFM = {
  extensions: [gfmTable(), gfmStrikethrough({ singleTilde: false })],
  mdastExtensions: [gfmTableFromMarkdown(), gfmStrikethroughFromMarkdown()],
};

function refuseExcess(lines: Line[]): void {
  let [marks, allMarks] = [0, 0];
  let length = 0;
  let isInTable = false;
  for (const [at, { text, number, isVerbatim }] of lines.entries()) {
    if (isVerbatim) continue;
    const isRule = TABLE_RULE.test(text) && cellsIn(text) === cellsIn(lines[at - 1]?.text ?? "");
    isInTable = isRule || (isInTable && text.includes("|"));
    if (isInTable || /^ *(?:$|[-#] )/.test(text)) [marks, length] = [0, 0];
    length += text.length;
    refuseOver(number, length, "characters");
    const own = text.match(/(?<![\p{L}\d*_])[*_]+|[*_](?![\p{L}\d*_])|\*|~~|\\``|<!--|[[\]]/gu)?.length ?? 0;
    [marks, allMarks] = [marks + own, allMarks + own];
    refuseOver(number, marks, "marks");
    refuseOver(number, allMarks, "allMarks");
    const lead = /^(?:[ >]|[-*+] |\d+[.)] )*/.exec(text)?.[0] ?? "";
    if (/\S/.test(lead)) refuseOver(number, Math.ceil(lead.replaceAll(/> ?/g, "  ").length / 2), "levels");
  }
}

/** Cuts before a heading, a top-level item or a paragraph, where the parser would begin afresh too. */
function piecesOf(lines: Line[]): Line[][] {
  const pieces: Line[][] = [[]];
  let length = 0;
  for (const [at, line] of lines.entries()) {
    const isStart = /^(?:#+|-) /.test(line.text) || (lines[at - 1]?.text === "" && /^\S/.test(line.text));
    if (length >= PIECE_LINES && isStart && !line.isVerbatim) {
      pieces.push([]);
      length = 0;
    }
    pieces.at(-1)?.push(line);
    if (!line.isVerbatim) refuseOver(line.number, ++length - PIECE_LINES, "rows");
  }
  return pieces;
}

export interface Piece {
  nodes: RootContent[];
  /** The line of the file on which a node begins, or the one so many below it. */
  lineOf(node: Nodes, below?: number): Line;
}

export function parse(lines: Line[]): Piece[] {
  refuseExcess(lines);
  return piecesOf(lines).map((piece) => {
    const text = piece.map((line) => line.text).join("\n");
    return {
      nodes: fromMarkdown(text, /\||~~/.test(text) ? GFM : undefined).children,
      lineOf: ({ position }, below = 0) =>
        piece[Math.min((position?.start.line ?? 1) + below, piece.length) - 1] as Line,
    };
  });
}
