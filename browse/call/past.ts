// Tries a check against the page as it was before a gesture. Undefined means that this cannot be told.

import { askAbout, type View } from "../session/look.ts";
import { parseDescription } from "../tree/description.ts";
import { findAll, preferSeen } from "../tree/find.ts";
import { linesOf, textOf } from "../tree/text.ts";
import { closest, elementsIn, keyOf, type Node, rowOf, type Tree } from "../tree/tree.ts";
import type { Call } from "./call.ts";
import { matchAll } from "./match.ts";

type Held = boolean | undefined;
type Shows = (node: Node) => boolean;

const present = ({ session }: Call): View | undefined => session.current?.lastView;

const isUntouched = (now: View, past: View): boolean =>
  [...now.stamps].every(([document, stamp]) => past.stamps.get(document) === stamp);

/** What `target` meant in the past. No selector can be run there, but an element that has not changed matched it then too. */
async function meantIn(call: Call, past: View, target: string): Promise<Node[] | undefined> {
  const description = parseDescription(target);
  const described = description && findAll(past.tree, description);
  if (described && (description.matching === undefined || described.length === 0)) return described;
  const selector = description?.matching ?? target;
  if (/:(?!nth-|first-|last-|not\(|has-text|text|is\()/.test(selector.replace(/\[[^\]]*\]/g, "")))
    return undefined;
  const { view, nodes } = await matchAll(call.session, target);
  if (nodes.length === 0 && !isUntouched(view, past)) return undefined;
  const then: Node[] = [];
  for (const node of nodes) {
    const same = past.tree.nodes.find((each) => keyOf(each) === keyOf(node));
    const changes = same && (await askAbout(view, node, "changesSince", past.stamps.get(node.document) ?? 0));
    if (!same || (changes?.isRestyled && (description !== undefined || /[.[]/.test(selector))))
      return undefined;
    then.push(same);
  }
  return then;
}

const pathOf = (url: string): string => url.replace(/\?[^#]*|#$/g, "");

/** Whether the text first came up as a small addition to this same page, as a message does. */
function cameAsAddition({ session }: Call, now: Tree, shows: Shows): boolean {
  const without = session.earlierPages.since().findLast(({ root }) => !shows(root));
  const lines = new Set(without ? linesOf(without.root) : []);
  const others = linesOf(now.root);
  return (
    without !== undefined &&
    lines.size > 0 &&
    others.filter((line) => lines.has(line)).length >= (others.length - 1) / 2
  );
}

/** Whether `holder` is a new copy of a text that was showing before. */
async function isAnew(call: Call, now: View, past: View, holder: Node, shows: Shows): Promise<Held> {
  const isOld = past.tree.nodes.some((node) => keyOf(node) === keyOf(holder));
  const changes = isOld
    ? await askAbout(now, holder, "changesSince", past.stamps.get(holder.document) ?? 0)
    : undefined;
  if (changes?.mayHaveMoved) return undefined;
  if (isOld && !changes?.isRewritten) return false;
  const isMessage =
    closest(holder, ({ notice, leaves }) => notice !== undefined && leaves <= 6) !== undefined;
  if (isMessage && past.stamps.has(holder.document)) return true;
  // On another page, the same words in another setting are another copy: a cart's line for a product's card.
  const settingOf = (node: Node): string =>
    `${closest(node, ({ role }) => role !== undefined)?.role} ${textOf(rowOf(node) ?? node)}`;
  if (
    pathOf(now.tree.url) !== pathOf(past.tree.url) &&
    !holdersIn(past.tree.root, shows).some((old) => settingOf(old) === settingOf(holder))
  )
    return true;
  // A page that draws itself again has not said its heading anew.
  const isFurniture =
    closest(holder, (node) => Boolean(node.level || node.control || node.isRow)) !== undefined;
  return (isMessage || !isFurniture) && cameAsAddition(call, now.tree, shows);
}

/** The smallest elements in `scope` that show the text. */
function holdersIn(scope: Node, shows: Shows): Node[] {
  if (!shows(scope)) return [];
  const inner = elementsIn(scope).flatMap((child) => holdersIn(child, shows));
  return inner.length > 0 ? inner : [scope];
}

async function heldUnlessAnew(call: Call, past: View, holders: Node[], shows: Shows): Promise<Held> {
  const now = present(call);
  for (const holder of holders.slice(0, 10)) {
    const anew = now && (await isAnew(call, now, past, holder, shows));
    if (anew !== false) return anew && false;
  }
  return true;
}

/** For `expect text`. `scope` is its `--in`, as it is recorded. */
export async function textHeldIn(
  call: Call,
  past: View,
  shows: Shows,
  { scope, not }: { scope?: string; not?: boolean },
): Promise<Held> {
  const scopes = scope === undefined ? [past.tree.root] : await meantIn(call, past, scope);
  if (!scopes) return undefined;
  const [then, another] = preferSeen(scopes);
  if (!then || another || shows(then) === Boolean(not)) return false;
  if (not) return true;
  const [within] =
    scope === undefined
      ? [present(call)?.tree.root]
      : preferSeen((await matchAll(call.session, scope)).nodes);
  const holders = within ? holdersIn(within, shows) : [];
  if (holders.length > holdersIn(then, shows).length) return false;
  return heldUnlessAnew(call, past, holders, shows);
}

/** For a check of one element. `holds` judges it as it was scanned. */
export async function elementHeldIn(
  call: Call,
  past: View,
  target: string,
  holds: (node: Node) => Held | Promise<Held>,
): Promise<Held> {
  const nodes = await meantIn(call, past, target);
  if (!nodes) return undefined;
  const [node, another] = preferSeen(nodes);
  return node && !another ? holds(node) : false;
}

/** For `expect visible`, which may be of a message that has come up again. */
export async function visibleIn(call: Call, past: View, target: string): Promise<Held> {
  let words = "";
  const held = await elementHeldIn(call, past, target, (node) => {
    words = textOf(node);
    return !node.unseen;
  });
  if (!held || words === "") return held;
  const shows: Shows = (node) => textOf(node).includes(words);
  const { nodes } = await matchAll(call.session, target);
  return heldUnlessAnew(
    call,
    past,
    nodes.flatMap((node) => holdersIn(node, shows)),
    shows,
  );
}

export async function countHeldIn(
  call: Call,
  past: View,
  target: string,
  fits: (count: number) => boolean,
): Promise<Held> {
  const nodes = await meantIn(call, past, target);
  const now = present(call);
  const isCounted = parseDescription(target) !== undefined || (now && isUntouched(now, past));
  // What a selector matched then and has since been removed is not among the nodes.
  return nodes && isCounted ? fits(nodes.filter(({ unseen }) => !unseen).length) : undefined;
}
