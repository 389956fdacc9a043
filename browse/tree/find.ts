import { asRead, containsPhrase } from "../../src/text/match.ts";
import { isLike } from "./ageing.ts";
import { type Description, isDescribable, mapTexts, type Part } from "./description.ts";
import { columnOf, holdsLike, holdsPhrase, isPhrase, nameOf, ownWordsOf, textOf } from "./text.ts";
import { closest, contains, isBoundary, type Node, rowOf, type Tree } from "./tree.ts";

/** Roles that a redesign swaps without a person noticing. */
const SAME_AS: Record<string, string> = {
  searchbox: "textbox",
  alertdialog: "dialog",
  grid: "table",
  treegrid: "table",
};

export const isCell = (role: string | undefined): boolean =>
  role === "cell" || role === "gridcell" || role === "rowheader";

export const withoutArrows = (name: string): string => name.replace(/\s*[▲▼△▽▴▾↑↓⬆⬇↕⇅]\ufe0f?\s*/gu, "");

/** It can be clicked, and has a role that says nothing of that, such as a list item or a cell. */
export const isPlainControl = ({ control, role }: Node): boolean =>
  control === true && (isCell(role) || !isDescribable(role));

function hasRole(node: Node, role: string): boolean {
  if (role === "row") return node.isRow;
  if (role === "clickable" && isPlainControl(node)) return true;
  if (role === "cell" && node.role === "gridcell") return true;
  return node.role !== undefined && (SAME_AS[node.role] ?? node.role) === (SAME_AS[role] ?? role);
}

/** Browsers put spaces into a name where its markup has seams, which a redesign moves. */
const unspaced = (name: string): string => name.replace(/(?<!\d) | (?!\d)/g, "");

function fits(node: Node, { role, name, like }: Part): boolean {
  if (!hasRole(node, role)) return false;
  if (name === undefined) return true;
  // A header gains or turns an arrow as its column is sorted.
  const isInColumn =
    role === "cell" && !node.name && name !== "" && withoutArrows(columnOf(node)) === withoutArrows(name);
  if (isInColumn || (role === "cell" && node.role === "gridcell")) return isInColumn;
  const own = role === "clickable" && isPlainControl(node) ? textOf(node) : nameOf(node);
  if (like) return isLike(own || (node.control ? ownWordsOf(node) : ""), name);
  return (
    unspaced(own) === unspaced(name) ||
    (node.rawName !== undefined && unspaced(asRead(node.rawName)) === unspaced(name))
  );
}

/** Drops each node that holds another. They come in reading order. */
export const innermost = (nodes: Node[]): Node[] =>
  nodes.filter((node, index) => {
    const next = nodes[index + 1];
    return !next || !contains(node, next);
  });

const outermost = (nodes: Node[]): Node[] => {
  const all = new Set(nodes);
  return nodes.filter((node) => !node.parent || !all.has(node.parent));
};

const holdersOf = (tree: Tree, { name = "", like }: Part): Node[] =>
  innermost(tree.nodes.filter((node) => (like ? holdsLike : holdsPhrase)(node, name)));

/**
 * The candidates that go with the words `label`. Where the markup has rows, that is the row which
 * holds the words. A lone card has no like neighbour to mark it as a row, so there it is the
 * smallest block around the words that holds a candidate, short of a whole part of the page.
 */
function inRow(tree: Tree, candidates: Node[], label: Part): Node[] {
  const found = new Set<Node>();
  for (const holder of holdersOf(tree, label)) {
    const row = rowOf(holder);
    const block = row ?? closest(holder, (outer) => candidates.some((node) => contains(outer, node)));
    if (!block || isBoundary(block) || block.order <= 1) continue;
    const inside = candidates.filter((node) => contains(block, node));
    const direct = inside.filter((node) => rowOf(node) === row);
    for (const node of direct.length > 0 || !row ? direct : inside) found.add(node);
  }
  return candidates.filter((node) => found.has(node));
}

function rowsLabelled(tree: Tree, label: Part): Node[] {
  const rows = holdersOf(tree, label).map(
    (holder) => rowOf(holder) ?? closest(holder, (outer) => outer.leaves > holder.leaves),
  );
  return [...new Set(rows)].filter(
    (row): row is Node => row !== undefined && !isBoundary(row) && row.order > 1,
  );
}

/** Where a heading's section ends: at the next heading of its rank, or with its part of the page. */
function sectionEnd(tree: Tree, heading: Node): number {
  const part = closest(heading, (node) => isBoundary(node) || node.isRow) ?? tree.root;
  const next = tree.nodes
    .slice(heading.last + 1, part.last + 1)
    .find((node) => node.level !== undefined && node.level <= (heading.level ?? 0));
  return next ? next.order - 1 : part.last;
}

const headings = (tree: Tree, section?: Part): Node[] =>
  tree.nodes.filter((node) => fits(node, { ...section, role: "heading" }));

/** The headings whose sections hold `node`, the nearest first. */
export function headingsOver(tree: Tree, node: Node): Node[] {
  const before = headings(tree).filter((heading) => heading.last < node.order);
  return before.reverse().filter((heading) => node.order <= sectionEnd(tree, heading));
}

/** The largest block that `heading` opens and that ends within its section. */
function sectionBlock(tree: Tree, heading: Node): Node {
  const end = sectionEnd(tree, heading);
  let block = heading;
  while (block.parent && block.parent.last <= end && block.parent.previousText === heading.previousText) {
    block = block.parent;
    if (isBoundary(block)) break;
  }
  return block;
}

function narrow(tree: Tree, candidates: Node[], scope: Part): Node[] {
  if (scope.role === "row" && scope.name !== undefined) return inRow(tree, candidates, scope);
  const spans =
    scope.role === "section"
      ? headings(tree, scope).map((heading) => ({
          order: heading.order,
          last: sectionEnd(tree, heading),
        }))
      : tree.nodes.filter((node) => fits(node, scope));
  return candidates.filter((node) =>
    spans.some(({ order, last }) => order < node.order && node.order <= last),
  );
}

function begins(text: string, start: string): boolean {
  return text.startsWith(start) && containsPhrase(text.slice(0, start.length + 2), start);
}

function textBlocks(tree: Tree, { name, starting, like, after }: Description): Node[] {
  const blocks = tree.nodes.filter((node) => node.leaves > 0 && node.leaves <= 12 && textOf(node) !== "");
  if (name !== undefined && like) return innermost(blocks.filter((node) => isLike(textOf(node), name)));
  if (name !== undefined && !starting) return innermost(blocks.filter((node) => textOf(node) === name));
  if (name !== undefined) {
    return innermost(blocks.filter((node) => textOf(node) !== name && begins(textOf(node), name)));
  }
  return after === undefined ? [] : outermost(blocks.filter((node) => isPhrase(node.previousText, after)));
}

function candidatesFor(tree: Tree, description: Description): Node[] {
  const { role, name, starting } = description;
  if (role === "text") return textBlocks(tree, description);
  if (role === "section") return headings(tree, description).map((heading) => sectionBlock(tree, heading));
  if (role === "row" && name !== undefined) return rowsLabelled(tree, description);
  if (!starting || name === undefined) return tree.nodes.filter((node) => fits(node, description));
  return tree.nodes.filter((node) => hasRole(node, role) && begins(nameOf(node), name));
}

/** Those of the candidates that stand where the description says. */
export function inContext(tree: Tree, candidates: Node[], { within, after }: Description): Node[] {
  const inside = within.reduce((found, scope) => narrow(tree, found, scope), candidates);
  return after === undefined ? inside : inside.filter((node) => isPhrase(node.previousText, after));
}

/** Every node that fits the description, in reading order. Its `matching` takes a browser, and is left to the caller. */
export function findAll(tree: Tree, written: Description): Node[] {
  const description = mapTexts(written, asRead);
  const found = inContext(tree, candidatesFor(tree, description), description);
  const { end, of } = description;
  if (end === undefined) return found;
  const seen = preferSeen(found);
  const node = seen.at(end === "first" ? 0 : end === "last" ? -1 : end - 1);
  return node && (of ?? seen.length) === seen.length ? [node] : [];
}

/** A person means the one they can see, when its doubles are transparent or off the screen. */
export function preferSeen(nodes: Node[]): Node[] {
  const seen = nodes.filter((node) => !node.unseen);
  return seen.length > 0 ? seen : nodes;
}
