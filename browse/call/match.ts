import { Setback } from "../../src/driver/setback.ts";
import { badInput } from "../../src/errors/failure.ts";
import { shellWord } from "../../src/process/shell.ts";
import { quote, shorten } from "../../src/text/display.ts";
import { asRead, containsPhrase } from "../../src/text/match.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { View } from "../session/look.ts";
import type { Session } from "../session/session.ts";
import { describe } from "../tree/describe.ts";
import { type Description, formatDescription, isDescribable, parseDescription } from "../tree/description.ts";
import { findAll, innermost, preferSeen } from "../tree/find.ts";
import { itemOf, type Narrowing, parseNarrowing, withText } from "../tree/narrowing.ts";
import { nearest } from "../tree/nearest.ts";
import { HOW_TO_DESCRIBE, isProse } from "../tree/prose.ts";
import type { Meaning } from "../tree/refs.ts";
import { isPhrase, nameOf, textOf } from "../tree/text.ts";
import { ancestors, keyOf, type Node, type Tree } from "../tree/tree.ts";

const REF = /^@e(\d+)$/;
const LISTED = 5;

export interface Matches {
  view: View;
  /** The displayed elements that the target means. */
  nodes: Node[];
}

export const isRef = (target: string): boolean => target.startsWith("@");

/** What a ref stands for. A ref that was never given out is an error. */
export function meaningOf(session: Session, target: string): Meaning {
  const number = Number(REF.exec(target)?.[1]);
  if (Number.isNaN(number))
    throw badInput(`${target} is not a ref. A ref looks like @e12. Run: browse snapshot`);
  const meaning = session.refs.meaningOf(number);
  if (meaning) return meaning;
  const why = session.refs.wasGiven(number) ? "is no longer on the page" : "is not a ref of this session";
  throw new Setback({ cause: "divergence", message: `${target} ${why}. Run: browse snapshot` }, "none");
}

async function select(session: Session, selector: string): Promise<View> {
  const view = await session.look({ css: selector });
  // Playwright's own CSS also crosses into shadow roots, so it gets a say when nothing matches.
  if (view.matches > 0 || view.tree.nodes.some((node) => node.matched)) return view;
  try {
    return await session.look({ selector });
  } catch (error) {
    if (!/selector|Unknown (engine|attribute)|Unexpected token/i.test(causeOf(error))) throw error;
    throw badInput(
      `${quote(selector)} is not a target: ${causeOf(error)}\nUse a ref (@e12), a description (button "Save"), CSS, role=… or text=…`,
    );
  }
}

/** Everything is absent from a frame that is not there, so that is a failure of its own. */
async function framesAt(session: Session, target: string): Promise<string[]> {
  const { nodes } = await matchAll(session, target);
  const frames = nodes.filter(({ role }) => role === "frame");
  if (frames.length > 0) return frames.map(keyOf);
  throw new Setback({
    cause: "divergence",
    message: `${target} is not ${nodes.length > 0 ? "a frame" : "on the page"}.`,
  });
}

async function narrow(session: Session, narrowing: Narrowing): Promise<Matches> {
  const scopes = "in" in narrowing ? await framesAt(session, narrowing.in) : [];
  const anything = narrowing.base === "*" ? await session.look() : undefined;
  const { view, nodes } = anything
    ? { view: anything, nodes: anything.tree.nodes }
    : await matchAll(session, narrowing.base);
  const isInScope = (node: Node): boolean => ancestors(node).some((outer) => scopes.includes(keyOf(outer)));
  const kept =
    "item" in narrowing
      ? itemOf(nodes, narrowing.item)
      : "with" in narrowing
        ? withText(nodes, narrowing.with)
        : nodes.filter(isInScope);
  // What the base matched is not hidden, only ruled out.
  return { view: { ...view, matches: nodes.length > 0 ? 0 : view.matches }, nodes: kept };
}

/** Looks at the page and finds all that `target` means. */
export async function matchAll(session: Session, target: string): Promise<Matches> {
  if (isRef(target)) {
    const view = await session.look();
    const { ref } = meaningOf(session, target);
    return { view, nodes: view.tree.nodes.filter((node) => node.ref === ref) };
  }
  const narrowing = session.suite?.flow ? parseNarrowing(target) : undefined;
  if (narrowing) return narrow(session, narrowing);
  const description = parseDescription(target);
  if (description?.matching !== undefined) {
    const view = await select(session, description.matching);
    const isMatched = (node: Node): boolean =>
      node.matched === true ||
      [...ancestors(node)].some((outer) => outer.matched && textOf(outer) === textOf(node));
    return { view, nodes: findAll(view.tree, description).filter(isMatched) };
  }
  if (description) {
    const view = await session.look();
    return { view, nodes: findAll(view.tree, description) };
  }
  const view = await select(session, target);
  return { view, nodes: view.tree.nodes.filter((node) => node.matched) };
}

/** A node in a few words, with its ref if it has one. */
export function label(node: Node): string {
  const name = nameOf(node) || (node.control ? "" : textOf(node));
  const kind = node.isRow && !node.control ? "row" : (node.role ?? "text");
  const words = name ? `${kind} ${quote(shorten(name, 60))}` : kind;
  return node.ref === undefined ? words : `@e${node.ref} ${words}`;
}

function list(tree: Tree, nodes: Node[]): string {
  const lines = nodes.slice(0, LISTED).map((node) => {
    const description = describe(tree, node);
    const ref = node.ref === undefined ? "" : `@e${node.ref} `;
    return `\n  ${description ? ref + formatDescription(description) : label(node)}`;
  });
  return lines.join("") + (nodes.length > LISTED ? `\n  and ${nodes.length - LISTED} more` : "");
}

export function nameMeaning({ role, name, row }: Meaning): string {
  if (role === "row") return row === undefined ? "a row" : `the row ${quote(row)}`;
  const own = name ? `${role} ${quote(shorten(name, 80))}` : role;
  return row === undefined || row === name ? own : `${own} in the row ${quote(shorten(row, 80))}`;
}

/** `text` means a whole element, and words that share theirs with others are none. */
function longerText(tree: Tree, { role, name, after }: Description): string {
  const words = asRead(name ?? after ?? "");
  if (role !== "text" || words === "") return "";
  const [holder] = innermost(tree.nodes.filter((node) => containsPhrase(textOf(node), words)));
  const whole = holder ? textOf(holder) : "";
  if (whole === "" || isPhrase(whole, words)) return "";
  const start = formatDescription({ role, name: words, starting: true, within: [] });
  const how = whole.startsWith(words) ? `Name that as ${shellWord(start)}` : "Name the element around it";
  return ` The words are a part of ${quote(shorten(whole, 120))}. ${how}; capture takes a piece of it with --matches.`;
}

export function absence(session: Session, target: string, { tree, matches }: View): Setback {
  const cause = "divergence";
  if (isRef(target)) {
    const meaning = meaningOf(session, target);
    const why = meaning.gone ? "is no longer on the page" : "is hidden now, or is not in this tab";
    const message = `${target} (${nameMeaning(meaning)}) ${why}. Run: browse snapshot`;
    return new Setback({ cause, message }, "none");
  }
  const description = parseDescription(target);
  if (!description) {
    const why = matches > 0 ? "matches only hidden elements" : "matches nothing on the page";
    const [, role, name] = /^([a-z]+) ([^"]+)$/.exec(target) ?? [];
    const general = matches === 0 && isProse(target) ? ` ${HOW_TO_DESCRIBE}` : "";
    const hint =
      isDescribable(role) && name ? ` A name goes in double quotes: ${role} ${quote(name)}.` : general;
    return new Setback({ cause, message: `${target} ${why}.${hint} Run: browse snapshot` });
  }
  if (description.matching !== undefined && findAll(tree, description).length > 0) {
    const plain = formatDescription({ ...description, matching: undefined });
    return new Setback({
      cause,
      message: `${plain} is not in that state.`,
      expected: `it matches ${description.matching}`,
      actual: "it does not",
    });
  }
  const others = nearest(tree, description);
  const hint = longerText(tree, description) + (others.length > 0 ? ` Nearest:${list(tree, others)}` : "");
  return new Setback({ cause, message: `${target} is not on the page.${hint}` });
}

/** The one element that `target` means, or a setback that says why there is not exactly one. */
export function onlyOne(session: Session, target: string, { view, nodes }: Matches): Node {
  const [node, ...others] = preferSeen(nodes);
  if (!node) throw absence(session, target, view);
  if (others.length === 0) return node;
  const message = `${target} matches ${others.length + 1} elements, and must match one:${list(view.tree, [node, ...others])}`;
  throw new Setback({ cause: "divergence", message }, "brief");
}
