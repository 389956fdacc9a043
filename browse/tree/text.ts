import { asRead } from "../../src/text/match.ts";
import { isLike } from "./ageing.ts";
import { closest, elementsIn, type Node } from "./tree.ts";

function inLetterCase(text: string, letterCase: string | undefined): string {
  if (letterCase === "uppercase") return text.toUpperCase();
  if (letterCase === "lowercase") return text.toLowerCase();
  if (letterCase === "capitalize") return text.replace(/(?<=^|\s)\p{L}/gu, (first) => first.toUpperCase());
  return text;
}

/** Stands for text that is left out, so that the words on either side do not become one phrase. */
const GAP = " \ufffc ";

interface Reading {
  /** In the letter case that CSS shows. */
  styled?: boolean;
  /** The nodes whose own text is left out. */
  without?: ReadonlyMap<Node, unknown>;
}

function gather(node: Node, reading: Reading, inherited: string | undefined): string {
  const letterCase = reading.styled ? (node.letterCase ?? inherited) : undefined;
  const isTableRow = node.role === "row" || node.role === "columns";
  let text = "";
  for (const child of node.children) {
    if (typeof child === "string") {
      text += reading.without?.has(node) && child.trim() ? GAP : inLetterCase(child, letterCase);
      continue;
    }
    const inner = gather(child, reading, letterCase);
    if (isTableRow) text += `${inner.replace(/\s+/g, " ").trim()}\t`;
    else text += child.inline ? inner : `\n${inner}\n`;
  }
  return text;
}

/** The visible text, a line for each block. */
export function linesOf(node: Node, reading: Reading = {}): string[] {
  const letterCase = closest(node, (outer) => outer.letterCase !== undefined)?.letterCase;
  return gather(node, reading, letterCase)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

const texts = new WeakMap<Node, string>();

/** The visible text on one line, in the form in which texts are compared. */
export function textOf(node: Node): string {
  let text = texts.get(node);
  if (text === undefined) {
    text = asRead(gather(node, {}, undefined));
    texts.set(node, text);
  }
  return text;
}

/** More leaves than this make a passage, which nobody uses as a name. */
const MAX_PHRASE_LEAVES = 5;

/** A label is the same label with a colon after it. */
export function isPhrase(text: string, phrase: string): boolean {
  const read = asRead(text);
  return read === phrase || read === `${phrase}:`;
}

/** Whether `phrase` is all of this node's text, or one whole run of the text directly in it. */
export function holdsPhrase(node: Node, phrase: string): boolean {
  if (node.leaves === 0) return false;
  if (node.leaves <= MAX_PHRASE_LEAVES && isPhrase(textOf(node), phrase)) return true;
  return node.children.length > 1 && node.children.some((c) => typeof c === "string" && isPhrase(c, phrase));
}

/** As `holdsPhrase`, apart from the times, counters and ids around the phrase. */
export function holdsLike(node: Node, phrase: string): boolean {
  if (node.leaves === 0) return false;
  if (node.leaves <= MAX_PHRASE_LEAVES && isLike(textOf(node), phrase)) return true;
  return node.children.some((child) => typeof child === "string" && isLike(asRead(child), phrase));
}

/** What a control with no name shows by itself: its words, or the first option of a list. */
export const ownWordsOf = (node: Node): string => asRead(node.options?.[0] ?? "") || textOf(node);

/** The runs of text in a row that could tell it from others: not its buttons' or editors', nor inner rows'. */
export function phrasesOf(row: Node): string[] {
  const phrases: string[] = [];
  const collect = (node: Node): void => {
    for (const child of node.children) {
      if (typeof child === "string") {
        if (child.trim() !== "") phrases.push(child.trim());
      } else if (child.role !== "button" && !child.isRow && !child.edited) {
        collect(child);
      }
    }
  };
  collect(row);
  return phrases;
}

/** The heading over a table cell, where the row has a cell for every column. */
export function columnOf(cell: Node): string {
  const table = closest(cell, (node) => ["table", "grid", "treegrid"].includes(node.role ?? ""));
  if (!table || !cell.parent) return "";
  const [first] = elementsIn(table).flatMap((part) =>
    [part, ...elementsIn(part).slice(0, 1)].filter((node) => node.role === "columns"),
  );
  const cells = elementsIn(cell.parent);
  const headers = first ? elementsIn(first) : [];
  const header = headers.length === cells.length ? headers[cells.indexOf(cell)] : undefined;
  return header ? textOf(header) : "";
}

/** What a person would call the node: its label, or else the words it shows. */
export function nameOf(node: Node): string {
  if (node.name) return asRead(node.name);
  if (node.role === "cell") return columnOf(node);
  const isNamedByText = [
    "clickable",
    "heading",
    "label",
    "columnheader",
    "gridcell",
    "rowheader",
    "tooltip",
  ].includes(node.role ?? "");
  return isNamedByText ? textOf(node) : "";
}
