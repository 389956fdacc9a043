import { distance } from "fastest-levenshtein";
import type { Description } from "./description.ts";
import { findAll } from "./find.ts";
import { nameOf, phrasesOf } from "./text.ts";
import type { Node, Tree } from "./tree.ts";

const MAX_COMPARED = 80;

/** The elements most like the one that `wanted` fails to find. */
export function nearest(tree: Tree, wanted: Description): Node[] {
  const name = (wanted.name ?? "").toLowerCase();
  const score = (node: Node): number => {
    const own = (node.isRow ? (phrasesOf(node)[0] ?? "") : nameOf(node)).toLowerCase().slice(0, MAX_COMPARED);
    const overlaps = own !== "" && name !== "" && (own.includes(name) || name.includes(own));
    const difference = distance(own, name) / Math.max(own.length, name.length, 1);
    const isSameRole = wanted.role === (node.isRow ? "row" : node.role);
    return (overlaps ? difference / 2 : difference) + (isSameRole ? 0 : 0.6);
  };
  const ranked = (nodes: Node[]): Node[] =>
    nodes
      .map((node) => ({ node, score: score(node) }))
      .filter((candidate) => candidate.score <= 1)
      .sort((a, b) => a.score - b.score)
      .map((candidate) => candidate.node);
  const { role, within } = wanted;
  // A control that was renamed is still in its row, while other rows may keep the old name.
  const inPlace = within.length > 0 ? ranked(findAll(tree, { role, within })).slice(0, 2) : [];
  const anywhere = tree.nodes.filter(
    (node) => node.control || (wanted.role === "row" ? node.isRow : node.role === wanted.role),
  );
  return [...new Set([...inPlace, ...ranked(anywhere)])].slice(0, 3);
}
