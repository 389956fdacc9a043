import { asRead, containsPhrase } from "../../src/text/match.ts";
import { type Description, isDescribable, type Part } from "./description.ts";
import { findAll, headingsOver, isCell, isPlainControl, preferSeen } from "./find.ts";
import { isGroup } from "./render.ts";
import { nameOf, ownWordsOf, phrasesOf, textOf } from "./text.ts";
import { ancestors, closest, contains, type Node, type Tree } from "./tree.ts";
import { AMOUNT, ages, hasInvisibleLabel, isHinted, isWords, labelsOf, wordingsOf } from "./wordings.ts";

export interface Naming {
  /** The text of the element is what will be read or checked, so it cannot also be its name. */
  forContent?: boolean;
  /** The suite's own words. A label that they use will still be there on the next run. */
  hints?: string;
  /** Its name is what is checked, figures and all. */
  isNameChecked?: boolean;
  /** For a press: the ids of the elements that it lands in. A wrapper's text stands for it only if the press hits that. */
  landing?: number[];
  /** A position is measured from its corner, so no wrapper or part of it will do. */
  isMeasured?: boolean;
}

type Head = Pick<Description, "role" | "name" | "starting" | "like">;
type Context = Pick<Description, "within" | "after">;

const NO_CONTEXT: Context = { within: [] };

/** A step begins with its verb, and "Open the cart" does not speak of a tab called Open. */
const FIRST_WORDS = /(?<=^[\s\d.)*+-]*|[.!?] )\p{Lu}\p{Ll}+(?= )/gmu;
const isNamedIn = (text: string, hints = ""): boolean =>
  isHinted(text, text.includes(" ") ? hints : hints.replace(FIRST_WORDS, "|"));

/** What stands before a control may be its label, or only the end of something else, such as a tagline. */
const readsAsLabel = (text: string, hints: string | undefined): boolean =>
  text.split(" ").length <= 3 || /[:?*]$/.test(text) || isHinted(text, hints);

/** The words of `text` before the first one with a figure in it. */
function steadyStart(text: string): string | undefined {
  const start = /^(\D+)\s\S*\d/u.exec(text)?.[1]?.replace(/[\s\p{Sc}]+$/u, "");
  return start && isWords(start) ? start : undefined;
}

const DROPDOWNS = new Set(["combobox", "listbox", "button", "menu"]);

function headsOf(tree: Tree, node: Node, { forContent, hints, isNameChecked }: Naming): Head[] {
  const heads: Head[] = [];
  const { role } = node;
  const name = nameOf(node);
  const text = node.leaves <= 12 ? textOf(node) : "";
  const called = (kind: string, words: string): Head[] =>
    wordingsOf(words, hints, isNameChecked).map((wording) => ({ role: kind, ...wording }));
  if (node.isRow && (!node.control || isPlainControl(node))) {
    heads.push(...labelsOf(node, forContent ? text : "", hints).map((label) => ({ role: "row", ...label })));
    if (!node.control) return heads;
  }
  // Whether a listener sits on the words or on something around them is nothing that a person sees.
  if ((role === "clickable" || isPlainControl(node)) && text && !forContent && !AMOUNT.test(text))
    heads.push(...called("text", text));
  if (isPlainControl(node)) return forContent ? heads : [...heads, ...called("clickable", text)];
  if (isDescribable(role) && !isCell(role)) {
    const nameIsContent = forContent && name !== "" && name === text;
    const start = nameIsContent || AMOUNT.test(name) ? steadyStart(name) : undefined;
    if (start) heads.push({ role, name: start, starting: true });
    if (forContent && hasInvisibleLabel(node, hints)) heads.push({ role });
    if (name && !nameIsContent) heads.push(...called(role, name));
    const shown = !name && !forContent && node.control && DROPDOWNS.has(role) ? ownWordsOf(node) : "";
    const isLabelled =
      /:$/.test(node.previousText) ||
      containsPhrase(hints?.toLowerCase() ?? "", node.previousText.toLowerCase());
    if (isWords(shown) && !isLabelled) heads.push({ role, name: shown, like: true });
    if (!name || nameIsContent || ages(name, hints, true)) heads.push({ role });
  }
  if (node.control) return heads;
  if (node.edited && forContent) return heads;
  const heading = tree.nodes.slice(node.order + 1, node.last + 1).find((inner) => inner.level);
  if (heading) heads.push(...called("section", textOf(heading)));
  if (text && !forContent) heads.push(...called("text", text));
  if (role === "cell" && name) heads.push({ role, name });
  const start = steadyStart(text);
  if (start) heads.push({ role: "text", name: start, starting: true });
  if (text) heads.push({ role: "text" });
  return heads;
}

/** The parts of the page around `node`, and then the headings over it. A label that nobody sees comes last. */
export function scopesOf(tree: Tree, node: Node, hints?: string): Part[] {
  const groups = [...ancestors(node)].filter(
    (outer) => isDescribable(outer.role) && (isGroup(outer) || outer.role === "list" || outer.control),
  );
  const named = (role: string, name: string): Part[] =>
    name ? wordingsOf(name, hints).map((wording) => ({ role, ...wording })) : [{ role }];
  const partsOf = (group: Node): Part[] =>
    named(group.role ?? "", group.control ? nameOf(group) : asRead(group.name ?? ""));
  const invisible = groups.filter((group) => hasInvisibleLabel(group, hints));
  return [
    ...groups.flatMap((group) => (invisible.includes(group) ? named(group.role ?? "", "") : partsOf(group))),
    ...headingsOver(tree, node)
      .slice(0, 2)
      .flatMap((heading) => named("section", textOf(heading))),
    ...invisible.flatMap(partsOf),
  ];
}

function* contextsOf(tree: Tree, node: Node, head: Head, { hints }: Naming): Generator<Context> {
  const blocks = [...ancestors(node)].filter((outer) => outer.isRow).slice(0, 2);
  const isInRow = blocks.length > 0;
  // Cards that are each built differently are not rows, but the nearest words still name them.
  const card = closest(node, (outer) => outer.leaves > node.leaves && phrasesOf(outer).length > 0);
  if (!isInRow && card && card.leaves <= 12) blocks.push(card);
  const own = node.leaves <= 12 ? textOf(node) : "";
  const labels = head.role === "row" ? [] : blocks.flatMap((block) => labelsOf(block, own, hints));
  const rows: Part[] = labels.map((label) => ({ role: "row", ...label }));
  const previous = node.edited ? "" : asRead(node.previousText);
  // The words that end the row before are a position in disguise.
  const followsAnotherRow = isInRow && blocks[0]?.previousText === node.previousText;
  const after =
    isWords(previous) && !/\d/.test(previous) && !followsAnotherRow && !ages(previous, hints)
      ? previous
      : undefined;
  const isSelfEvident = head.name !== undefined || (!node.control && head.role !== "text");

  if (head.role === "text" && head.name === undefined) {
    if (after === undefined) return;
    for (const within of [[], ...rows.map((row) => [row])]) yield { within, after };
    for (const group of scopesOf(tree, node, hints)) yield { within: [group], after };
    return;
  }
  // An icon in a tab is that tab's, also while there is no other.
  const owner =
    node.parent && closest(node.parent, (outer) => outer.control === true && isDescribable(outer.role));
  if (owner && node.control)
    yield* scopesOf(tree, node, hints)
      .filter(({ role }) => role === owner.role)
      .map((part) => ({ within: [part] }));
  // A row that the suite names is worth saying even when it is the only one: next time it may not be.
  const [row] = isInRow ? rows : [];
  const leadsItsRow = blocks[0] !== undefined && phrasesOf(blocks[0])[0] === node.name;
  if (row && (head.role === "cell" || (isNamedIn(row.name ?? "", hints) && !leadsItsRow)))
    yield { within: [row] };
  if (isSelfEvident) yield NO_CONTEXT;
  if (isInRow) for (const row of rows) yield { within: [row] };
  if (!isSelfEvident && after !== undefined && readsAsLabel(after, hints)) yield { within: [], after };
  else if (head.role === "searchbox") yield NO_CONTEXT;
  const groups = scopesOf(tree, node, hints);
  for (const group of groups) yield { within: [group] };
  if (!isInRow) for (const row of rows) yield { within: [row] };
  for (const row of rows) for (const group of groups) yield { within: [row, group] };
  for (const row of rows) for (const other of rows) if (row !== other) yield { within: [row, other] };
  if (after !== undefined) for (const within of [[], ...groups.map((g) => [g])]) yield { within, after };
  yield NO_CONTEXT;
}

/** Wrappers around the same text are the same thing to a person, unless a press would land elsewhere. */
function isSameThing(node: Node, found: Node, landing?: number[]): boolean {
  if (node === found) return true;
  if (contains(node, found) && landing && !landing.includes(found.id)) return false;
  if (node.control)
    return (
      (node.role === "clickable" || isPlainControl(node)) &&
      contains(node, found) &&
      (!landing || textOf(node) === textOf(found))
    );
  return (contains(node, found) || contains(found, node)) && textOf(node) === textOf(found);
}

function* descriptionsOf(tree: Tree, node: Node, naming: Naming): Generator<Description> {
  for (const head of headsOf(tree, node, naming)) {
    for (const context of contextsOf(tree, node, head, naming)) yield { ...head, ...context };
  }
}

export function meansOnly(
  tree: Tree,
  node: Node,
  description: Description,
  { landing, isMeasured }: Naming = {},
): boolean {
  const [found, another] = preferSeen(findAll(tree, description));
  return found !== undefined && !another && (isMeasured ? node === found : isSameThing(node, found, landing));
}

/** The descriptions that fit `node` and nothing else, the plainest first. */
export const describeEach = (tree: Tree, node: Node, naming: Naming): IteratorObject<Description> =>
  descriptionsOf(tree, node, naming).filter((description) => meansOnly(tree, node, description, naming));

export const describe = (tree: Tree, node: Node, naming: Naming = {}): Description | undefined =>
  describeEach(tree, node, naming).find(() => true);

/** For a node with twins: its place among the fewest that can be named, and how many those are. */
export function describeByPlace(tree: Tree, node: Node, naming: Naming = {}): Description | undefined {
  const role = node.isRow ? "row" : isPlainControl(node) ? "clickable" : node.role;
  const byKind = isDescribable(role)
    ? [...contextsOf(tree, node, { role }, naming)].map((context) => ({ role, ...context }))
    : [];
  const placed = [...descriptionsOf(tree, node, naming).take(40), ...byKind].flatMap((description) => {
    const twins = preferSeen(findAll(tree, description));
    const at = naming.isMeasured
      ? twins.indexOf(node)
      : twins.findIndex((twin) => isSameThing(node, twin, naming.landing));
    return at === -1 ? [] : { ...description, end: at + 1, of: twins.length };
  });
  return placed.sort((one, other) => one.of - other.of)[0];
}

/** A description that fits exactly these nodes, for a check that counts them. */
export function describeAll(tree: Tree, nodes: Node[], hints?: string): Description | undefined {
  const [first] = nodes;
  const role = first?.isRow ? "row" : first?.role;
  if (!first || !isDescribable(role)) return undefined;
  const name = role === "row" ? "" : nameOf(first);
  // One link's name says nothing of the others that the selector might have matched.
  const isShared = name !== "" && nodes.length > 1 && nodes.every((node) => nameOf(node) === name);
  const scopes = scopesOf(tree, first, hints).map((group) => [group]);
  return [...scopes, []]
    .map((within) => ({ role, name: isShared ? name : undefined, within }))
    .find((description) => {
      const found = findAll(tree, description).filter((node) => !node.unseen);
      return found.length === nodes.length && found.every((node, index) => node === nodes[index]);
    });
}
