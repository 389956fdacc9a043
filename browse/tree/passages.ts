// A page's figures, each with the words that a reader takes for its label.

import type { Passage } from "../../src/text/labels.ts";
import { asRead } from "../../src/text/match.ts";
import { columnOf, linesOf, phrasesOf, textOf } from "./text.ts";
import { closest, elementsIn, type Node, rowOf } from "./tree.ts";

export interface PagePassage extends Passage {
  node: Node;
  /** The label that stands right before it, if it is a figure on its own. */
  label?: string;
  /** The words before it, which are its label if the step says so. */
  previous?: string;
}

const SMALL_BLOCK = 3;
const hasWords = (text: string): boolean => /\p{L}{2}/u.test(text);

function aroundOf(node: Node, isBare: boolean): Pick<PagePassage, "around" | "label" | "previous"> {
  const cell = closest(node, ({ role }) => role === "cell");
  const row = rowOf(node);
  const inRow = row
    ? phrasesOf(row)
        .filter(
          (phrase) => hasWords(phrase) && !/[.!?]$/.test(phrase) && !textOf(node).includes(asRead(phrase)),
        )
        .slice(0, 3)
    : [];
  const previous = asRead(node.previousText);
  const block = closest(node, ({ leaves }) => leaves > node.leaves);
  // In a table with more than labels and figures, the cell before is another column.
  const isInColumn =
    cell?.parent !== undefined && elementsIn(cell.parent).length > 2 && !previous.endsWith(":");
  const isInBlock =
    block !== undefined && (block.previousText !== node.previousText || block.leaves > SMALL_BLOCK);
  const isLabel =
    isBare &&
    isInBlock &&
    !isInColumn &&
    hasWords(previous) &&
    previous.split(" ").length <= 4 &&
    !/[.!?]$/.test(previous);
  const sharesBlock =
    block !== undefined &&
    textOf(block).includes(previous) &&
    (block.leaves <= SMALL_BLOCK || node.role === "definition");
  const named = closest(node, ({ name, leaves }) => Boolean(name) && leaves <= node.leaves)?.name;
  const caption =
    isBare && block?.leaves === 2 ? phrasesOf(block).filter((phrase) => !/[.!?]$/.test(phrase)) : [];
  return {
    around: [...inRow, cell ? columnOf(cell) : "", isLabel ? previous : "", named ?? "", ...caption].filter(
      hasWords,
    ),
    previous: isLabel ? previous : undefined,
    label: isLabel && (sharesBlock || previous.endsWith(":")) ? previous : undefined,
  };
}

const isOneLine = (node: Node): boolean =>
  node.role !== "row" && elementsIn(node).every((inner) => inner.inline && !inner.isRow && isOneLine(inner));

/** The lines and field values of `scope` that have a digit. */
export function passagesIn(scope: Node): PagePassage[] {
  const own = (text: string): PagePassage[] =>
    /\d/.test(text) ? [{ text, node: scope, ...aroundOf(scope, !hasWords(text)) }] : [];
  const value = scope.value === undefined ? [] : own(asRead(scope.value));
  if (isOneLine(scope) && scope.leaves <= 6) {
    const fields = elementsIn(scope)
      .flatMap(passagesIn)
      .filter(({ node }) => node.value !== undefined);
    return [...value, ...fields, ...linesOf(scope).map(asRead).flatMap(own)];
  }
  const runs = scope.children.filter((child) => typeof child === "string").flatMap((run) => run.split("\n"));
  return [...value, ...runs.map(asRead).flatMap(own), ...elementsIn(scope).flatMap(passagesIn)];
}
