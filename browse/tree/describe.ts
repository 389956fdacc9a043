import { asRead, containsPhrase } from "../../src/text/match.ts";
import { type Description, isDescribable, type Part } from "./description.ts";
import { findAll, headingsOver, preferSeen } from "./find.ts";
import { isGroup } from "./render.ts";
import { nameOf, phrasesOf, textOf } from "./text.ts";
import { ancestors, closest, contains, type Node, type Tree } from "./tree.ts";

export interface Naming {
  /** The text of the element is what will be read or checked, so it cannot also be its name. */
  forContent?: boolean;
  /** The suite's own words. A label that they use will still be there on the next run. */
  hints?: string;
}

type Head = Pick<Description, "role" | "name" | "starting">;
type Context = Pick<Description, "within" | "after">;

const MAX_LABEL = 80;
const NO_CONTEXT: Context = { within: [] };
const AMOUNT = /\p{Sc}\s?\d|\d\s?\p{Sc}/u;

const isWords = (text: string): boolean => /\p{L}/u.test(text) && text.length <= MAX_LABEL;
const isHinted = (text: string, hints = ""): boolean =>
  (isWords(text) || text.length >= 4) && !AMOUNT.test(text) && containsPhrase(hints, text);

/** A step begins with its verb, and "Open the cart" does not speak of a tab called Open. */
const FIRST_WORDS = /(?<=^[\s\d.)*+-]*|[.!?] )\p{Lu}\p{Ll}+(?= )/gmu;
const isNamedIn = (text: string, hints = ""): boolean =>
  isHinted(text, text.includes(" ") ? hints : hints.replace(FIRST_WORDS, "|"));

/** What stands before a control may be its label, or only the end of something else, such as a tagline. */
const readsAsLabel = (text: string, hints: string | undefined): boolean =>
  text.split(" ").length <= 3 || /[:?*]$/.test(text) || isHinted(text, hints);

/** The words that could name a row, those least likely to change first. */
function labelsOf(row: Node, own: string, hints: string | undefined): string[] {
  const rank = (label: string): number => {
    if (isHinted(label, hints)) return 0;
    if (!isWords(label) || AMOUNT.test(label)) return 3;
    return /\d/.test(label) ? 2 : 1;
  };
  const labels = phrasesOf(row).map(asRead);
  const usable = labels.filter((label) => label !== own && label.length <= MAX_LABEL);
  return usable.sort((a, b) => rank(a) - rank(b)).slice(0, 5);
}

/** The words of `text` before the first one with a figure in it. */
function steadyStart(text: string): string | undefined {
  const start = /^(\D+)\s\S*\d/u.exec(text)?.[1]?.replace(/[\s\p{Sc}]+$/u, "");
  return start && isWords(start) ? start : undefined;
}

function headsOf(tree: Tree, node: Node, { forContent, hints }: Naming): Head[] {
  const heads: Head[] = [];
  const { role } = node;
  const name = nameOf(node);
  const text = node.leaves <= 12 ? textOf(node) : "";
  if (node.isRow && !node.control) {
    const labels = labelsOf(node, forContent ? text : "", hints);
    return labels.map((label) => ({ role: "row", name: label }));
  }
  // Whether a listener sits on the words or on something around them is nothing that a person sees.
  if (role === "clickable" && text && !forContent && !AMOUNT.test(text))
    heads.push({ role: "text", name: text });
  if (isDescribable(role) && role !== "cell") {
    const nameIsContent = forContent && name !== "" && name === text;
    const start = nameIsContent || AMOUNT.test(name) ? steadyStart(name) : undefined;
    if (start) heads.push({ role, name: start, starting: true });
    if (name && !nameIsContent) heads.push({ role, name });
    if (!name || nameIsContent) heads.push({ role });
  }
  if (node.control) return heads;
  const heading = tree.nodes.slice(node.order + 1, node.last + 1).find((inner) => inner.level);
  if (heading) heads.push({ role: "section", name: textOf(heading) });
  if (text && !forContent) heads.push({ role: "text", name: text });
  if (role === "cell" && name) heads.push({ role, name });
  const start = steadyStart(text);
  if (start) heads.push({ role: "text", name: start, starting: true });
  if (text) heads.push({ role: "text" });
  return heads;
}

function groupsAround(node: Node): Part[] {
  return [...ancestors(node)]
    .filter((outer) => isGroup(outer) || outer.role === "list")
    .flatMap(({ role, name }) =>
      isDescribable(role) ? [{ role, name: name ? asRead(name) : undefined }] : [],
    );
}

const sectionsOver = (tree: Tree, node: Node): Part[] =>
  headingsOver(tree, node)
    .slice(0, 2)
    .map((heading) => ({ role: "section", name: textOf(heading) }));

function* contextsOf(tree: Tree, node: Node, head: Head, { hints }: Naming): Generator<Context> {
  const blocks = [...ancestors(node)].filter((outer) => outer.isRow).slice(0, 2);
  const isInRow = blocks.length > 0;
  // Cards that are each built differently are not rows, but the nearest words still name them.
  const card = closest(node, (outer) => outer.leaves > node.leaves && phrasesOf(outer).length > 0);
  if (!isInRow && card && card.leaves <= 12) blocks.push(card);
  const own = node.leaves <= 12 ? textOf(node) : "";
  const labels = head.role === "row" ? [] : blocks.flatMap((block) => labelsOf(block, own, hints));
  const rows = labels.map((name) => ({ role: "row", name }));
  const previous = asRead(node.previousText);
  // The words that end the row before are a position in disguise.
  const followsAnotherRow = isInRow && blocks[0]?.previousText === node.previousText;
  const after = isWords(previous) && !/\d/.test(previous) && !followsAnotherRow ? previous : undefined;
  const isSelfEvident = head.name !== undefined || (!node.control && head.role !== "text");

  if (head.role === "text" && head.name === undefined) {
    if (after === undefined) return;
    for (const within of [[], ...rows.map((row) => [row])]) yield { within, after };
    for (const group of [...groupsAround(node), ...sectionsOver(tree, node)])
      yield { within: [group], after };
    return;
  }
  // A row that the suite names is worth saying even when it is the only one: next time it may not be.
  const [row] = isInRow ? rows : [];
  const leadsItsRow = blocks[0] !== undefined && phrasesOf(blocks[0])[0] === node.name;
  if (row && (head.role === "cell" || (isNamedIn(row.name, hints) && !leadsItsRow))) yield { within: [row] };
  if (isSelfEvident) yield NO_CONTEXT;
  if (isInRow) for (const row of rows) yield { within: [row] };
  if (!isSelfEvident && after !== undefined && readsAsLabel(after, hints)) yield { within: [], after };
  else if (head.role === "searchbox") yield NO_CONTEXT;
  const groups = [...groupsAround(node), ...sectionsOver(tree, node)];
  for (const group of groups) yield { within: [group] };
  if (!isInRow) for (const row of rows) yield { within: [row] };
  for (const row of rows) for (const group of groups) yield { within: [row, group] };
  for (const row of rows) for (const other of rows) if (row !== other) yield { within: [row, other] };
  if (after !== undefined) for (const within of [[], ...groups.map((g) => [g])]) yield { within, after };
  yield NO_CONTEXT;
}

/** Wrappers around the same text are the same thing to a person. */
function isSameThing(node: Node, found: Node): boolean {
  if (node === found) return true;
  if (node.control) return node.role === "clickable" && contains(node, found);
  return (contains(node, found) || contains(found, node)) && textOf(node) === textOf(found);
}

function* descriptionsOf(tree: Tree, node: Node, naming: Naming): Generator<Description> {
  for (const head of headsOf(tree, node, naming)) {
    for (const context of contextsOf(tree, node, head, naming)) yield { ...head, ...context };
  }
}

function meansOnly(tree: Tree, node: Node, description: Description): boolean {
  const [found, another] = preferSeen(findAll(tree, description));
  return found !== undefined && !another && isSameThing(node, found);
}

/** The plainest description that fits `node` and nothing else, if there is one. */
export const describe = (tree: Tree, node: Node, naming: Naming = {}): Description | undefined =>
  descriptionsOf(tree, node, naming).find((description) => meansOnly(tree, node, description));

/** For a node with twins. Only whoever knows the page can say that its place among them will last. */
export const describeByPlace = (tree: Tree, node: Node): Description | undefined =>
  descriptionsOf(tree, node, {})
    .flatMap((description) => (["first", "last"] as const).map((end) => ({ ...description, end })))
    .find((description) => meansOnly(tree, node, description));

/** A description that fits exactly these nodes, for a check that counts them. */
export function describeAll(tree: Tree, nodes: Node[]): Description | undefined {
  const [first] = nodes;
  const role = first?.isRow ? "row" : first?.role;
  if (!first || !isDescribable(role)) return undefined;
  const name = role === "row" ? "" : nameOf(first);
  // One link's name says nothing of the others that the selector might have matched.
  const isShared = name !== "" && nodes.length > 1 && nodes.every((node) => nameOf(node) === name);
  const scopes = [...groupsAround(first), ...sectionsOver(tree, first)].map((group) => [group]);
  return [...scopes, []]
    .map((within) => ({ role, name: isShared ? name : undefined, within }))
    .find((description) => {
      const found = findAll(tree, description).filter((node) => !node.unseen);
      return found.length === nodes.length && found.every((node, index) => node === nodes[index]);
    });
}
