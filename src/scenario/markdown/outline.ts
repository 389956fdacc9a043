// A document as a tree: under each heading, label and item stands what its writer meant to stand there.

import type { ListItem, Nodes, RootContent } from "mdast";
import { type Keywords, keywordOf } from "../../wording/keywords.ts";
import { isCaseTitle, labelOf, namesCases, partTitle, roleOf } from "../../wording/roles.ts";
import { type Block, blockOf, DEPTH, endsInColon } from "./block.ts";
import { BREAK, withOutputQuoted, wordsOf } from "./inline.ts";
import { nested } from "./nesting.ts";
import { type Piece, parse } from "./parse.ts";
import { readTable } from "./tables.ts";
import { tidy } from "./tidy.ts";

/** Gherkin's, which stand on the line before their scenario. */
const TAGS = /^@\S+(?: @\S+)*$/;
const asLabel = (block: Block, depth: number): Block => ({ ...block, kind: "heading", depth });

/** Ends the headings of that rank, and begins none. */
const closer = (line: number, depth: number): Block => ({
  ...blockOf("heading", "", line),
  depth,
  isVoid: true,
});

class Outliner {
  constructor(
    readonly piece: Piece,
    readonly keywords: Keywords,
    readonly placeholders: ReadonlySet<string>,
  ) {}

  /** A new step begins on a line that has a label, a keyword or an arrow. Others only go on from the line above. */
  #begins(line: string, above: string): boolean {
    const meaning = /^\P{Ll}/u.test(line) && keywordOf(line, this.keywords);
    const isAfterLabel = /[:：]$/.test(above) && labelOf(above) !== undefined;
    return Boolean(
      meaning ||
        labelOf(line) ||
        roleOf(line) ||
        isCaseTitle(line) ||
        partTitle(line) !== undefined ||
        /^(?:[→⇒✅✓✔]|[-=]>)/.test(line) ||
        isAfterLabel ||
        isCaseTitle(above),
    );
  }

  #paragraph(node: Nodes): Block[] {
    const parts: { text: string; line: number }[] = [];
    for (const [below, row] of withOutputQuoted(node).split("\n").entries()) {
      for (const text of row
        .split(BREAK)
        .map((each) => each.trim())
        .filter(Boolean)) {
        const last = parts.at(-1);
        // The lines under a label are often meant as a list.
        const isListed =
          /^\P{Ll}/u.test(text) &&
          /[:：]$/.test(parts[0]?.text ?? "") &&
          !/[,，、]$/.test(last?.text ?? "") &&
          roleOf(parts[0]?.text ?? "");
        if (last && TAGS.test(last.text)) last.text = `${text} ${last.text}`;
        else if (last && !TAGS.test(text) && !isListed && !this.#begins(text, last.text))
          last.text += ` ${text}`;
        else parts.push({ text, line: this.piece.lineOf(node, below).number });
      }
    }
    return parts.map(({ text, line }) => blockOf("text", text, line));
  }

  /** A line of a paragraph, or the heading that it is to whoever wrote it. */
  #ranked(block: Block, isBold: boolean, isUnderLabel: boolean): Block {
    const { text, body } = block;
    const role = block.role ?? roleOf(text);
    const isTitled = role === "about" && namesCases(text.slice(0, -body.length)) && body !== "";
    if (isTitled && !isUnderLabel)
      return { ...asLabel(block, DEPTH.title), text: body, role: undefined, isCase: isCaseTitle(body) };
    if (role && (!block.role || /^[>|]?$/.test(body))) return { ...asLabel(block, DEPTH.role), role };
    if (role || keywordOf(text, this.keywords)) return block;
    if (isCaseTitle(text) && text.length < 200) return { ...asLabel(block, DEPTH.title), isCase: true };
    if (partTitle(text) !== undefined)
      return isBold ? asLabel(block, DEPTH.title) : { ...block, kind: "item" };
    const isShort = text.split(" ").length <= (endsInColon(block) ? 5 : 12);
    return isBold && isShort && !/[.!。]$/.test(text)
      ? asLabel(block, endsInColon(block) ? DEPTH.lead : DEPTH.title)
      : block;
  }

  #item(node: ListItem): Block[] {
    const { number, ordinal } = this.piece.lineOf(node);
    const [first, ...others] = node.children;
    const [head, ...more] = first?.type === "paragraph" ? this.#paragraph(first) : [];
    const inner = (first?.type === "paragraph" ? others : node.children).flatMap((each) => this.blocks(each));
    const children = nested(
      [...more.map((each) => this.#ranked(each, false, true)), ...inner],
      !isCaseTitle(head?.text ?? ""),
    );
    const [only, second] = first?.type === "paragraph" ? first.children : [];
    if (only?.type === "link" && only.url.startsWith("#") && !second) return [];
    const isVoid =
      first?.type === "paragraph" && !head?.text && first.children.some(({ type }) => type === "delete");
    const item: Block = { ...(head ?? blockOf("item", "", number)), kind: "item", ordinal, children, isVoid };
    // A box over boxes is part of a checklist, though it be named "Tags" or "Users".
    const role = children.length > 0 ? roleOf(item.text) : undefined;
    const isChecklist = item.isTask && children[0]?.isTask && (role === "about" || role === "data");
    if (!item.role && role && !isChecklist) return [{ ...item, role, body: "" }];
    if (item.role || !isCaseTitle(item.text)) return [item];
    // A case on one line is something to check, as is an item with a box.
    return [children.length > 0 ? { ...asLabel(item, DEPTH.row), isCase: true } : { ...item, isTask: true }];
  }

  blocks(node: RootContent): Block[] {
    const line = this.piece.lineOf(node).number;
    switch (node.type) {
      case "heading": {
        const block = blockOf("heading", wordsOf(node), line);
        const isCase = isCaseTitle(block.text);
        const isStep = keywordOf(block.text, this.keywords)?.meaning === "then" && !roleOf(block.text);
        if (isStep || (block.body !== "" && !isCase && ["expected", "given"].includes(block.role ?? "")))
          return [{ ...block, kind: "text" }];
        const role =
          isCase || (block.role && block.body) || partTitle(block.text) ? undefined : roleOf(block.text);
        return [{ ...block, role, isCase, depth: node.depth }];
      }
      case "paragraph":
      case "html": {
        const isBold = node.type === "paragraph" && node.children[0]?.type === "strong";
        const bold = isBold ? wordsOf(node.children[0] as Nodes).trim() : undefined;
        const blocks = this.#paragraph(node);
        const isUnderLabel = blocks[0]?.body === "" && blocks[0].role !== "about";
        return blocks.map((block) =>
          this.#ranked(block, block.text.replace(/[:：]$/, "") === bold?.replace(/[:：]$/, ""), isUnderLabel),
        );
      }
      case "list":
        return node.children.flatMap((item) => this.#item(item));
      case "blockquote":
        return node.children
          .flatMap((child) => this.blocks(child))
          .map((block) => ({ ...block, isQuoted: true }));
      case "code":
        return [
          {
            ...blockOf("code", node.value, line, "data"),
            role: undefined,
            rows: node.value.split("\n").map((each) => [each]),
          },
        ];
      case "table": {
        const labels = node.children[0]?.children.map((cell) => `${wordsOf(cell)}:`) ?? [];
        const rows = node.children.map((row) => ({
          line: this.piece.lineOf(row).number,
          cells: row.children.map((cell, at) =>
            withOutputQuoted(cell, labels[at]).replaceAll(BREAK, "\n").trim(),
          ),
        }));
        const blocks = readTable(rows, this.placeholders);
        const end = (rows.at(-1)?.line ?? line) + 1;
        return blocks.filter(({ isCase }) => isCase).length > 1
          ? [...blocks, closer(end, DEPTH.row)]
          : blocks;
      }
      case "thematicBreak":
        return [closer(line, DEPTH.role)];
      default:
        return [];
    }
  }
}

/** A quotation before a list of steps tells their story, as from a bug report, and is none of them. */
function withoutStories(blocks: Block[]): Block[] {
  const first = blocks.findIndex(({ kind, isQuoted }) => kind === "item" && !isQuoted);
  const hasCases = blocks.some(({ isCase }) => isCase);
  return blocks.map((block, at) =>
    block.isQuoted && at < first && !hasCases
      ? { ...block, kind: "text", depth: undefined, role: "about" }
      : block,
  );
}

export function outlineOf(markdown: string, keywords: Keywords): Block[] {
  const placeholders = new Set([...markdown.matchAll(/<([^<>\n]{1,60})>/g)].map(([, name = ""]) => name));
  const blocks = parse(tidy(markdown, keywords)).flatMap((piece) => {
    const outliner = new Outliner(piece, keywords, placeholders);
    return piece.nodes.flatMap((node) => outliner.blocks(node));
  });
  return nested(withoutStories(blocks));
}
