import type { ScannedElement } from "../page/types.ts";

/** A scanned element in its place in the page, frames included. */
export interface Node extends Omit<ScannedElement, "children"> {
  children: (Node | string)[];
  parent?: Node;
  /** The document that `id` belongs to. */
  document: string;
  /** Its position in reading order, and that of its last descendant. */
  order: number;
  last: number;
  /** How many pieces of text and controls it holds. */
  leaves: number;
  /** One of several like items: a table row, a list item, a card. */
  isRow: boolean;
  /** The text that a reader meets just before it. */
  previousText: string;
  ref?: number;
}

export interface Tree {
  root: Node;
  /** Every node, in reading order. */
  nodes: Node[];
  url: string;
  title: string;
}

export const LANDMARKS = new Set(["main", "banner", "contentinfo", "navigation", "complementary", "frame"]);
export const DIALOGS = new Set(["dialog", "alertdialog"]);
const ROW_ROLES = new Set(["row", "listitem"]);
/** Two like blocks that hold more than this are parts of the layout, not items. */
const MAX_CARD_LEAVES = 40;

/** Identifies the element behind a node from one scan to the next. */
export const keyOf = (node: { document: string; id: number }): string => `${node.document}:${node.id}`;

export const contains = (outer: Node, inner: Node): boolean =>
  outer.order <= inner.order && inner.order <= outer.last;

export const isBoundary = (node: Node): boolean =>
  node.role !== undefined && (LANDMARKS.has(node.role) || DIALOGS.has(node.role));

export function* ancestors(node: Node): Generator<Node> {
  for (let current = node.parent; current; current = current.parent) yield current;
}

export function closest(node: Node, fits: (node: Node) => boolean): Node | undefined {
  let current: Node | undefined = node;
  while (current && !fits(current)) current = current.parent;
  return current;
}

export const rowOf = (node: Node): Node | undefined => closest(node, (outer) => outer.isRow);

export const elementsIn = (node: Node): Node[] => node.children.filter((child) => typeof child !== "string");

/** Turns a scan into a tree, in place. The root of each frame must already carry its `document`. */
export function linkTree(root: ScannedElement & { document: string }, url: string, title: string): Tree {
  const nodes: Node[] = [];
  let previousText = "";

  /** Returns whether the node holds a part of the page's layout. */
  function link(node: Node, parent: Node | undefined): boolean {
    node.parent = parent;
    node.document ??= parent?.document ?? root.document;
    node.children ??= [];
    node.order = nodes.push(node) - 1;
    node.previousText = previousText;
    let leaves = 0;
    let holdsLayout = isBoundary(node) || node.level === 1;
    for (const child of node.children) {
      if (typeof child !== "string") {
        holdsLayout = link(child, node) || holdsLayout;
        if (child.role !== "label" || child.leaves > 1) leaves += child.leaves;
      } else if (child.trim() !== "") {
        previousText = child.trim();
        leaves++;
      }
    }
    node.last = nodes.length - 1;
    node.leaves = node.control ? Math.max(leaves, 1) : leaves;
    if (node.role === "row" && elementsIn(node).every((cell) => cell.role === "columnheader")) {
      node.role = "columns";
    }
    const isCard = node.repeated === true && !holdsLayout && leaves >= 2 && leaves <= MAX_CARD_LEAVES;
    // Links side by side are a menu or tabs to a person, though the markup makes a list of them.
    const isMenuEntry =
      node.role === "listitem" &&
      node.inline === true &&
      leaves === 1 &&
      nodes.slice(node.order).some(({ role }) => role === "link");
    node.isRow = isCard || (ROW_ROLES.has(node.role ?? "") && !isMenuEntry);
    return holdsLayout;
  }

  link(root as Node, undefined);
  return { root: root as Node, nodes, url, title };
}
