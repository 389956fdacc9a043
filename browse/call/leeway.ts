// The leeway that a recording gets when the page has been redesigned. Live use and written targets get none.
import { ask, unlessLeft } from "../session/runtime.ts";
import { parseDescription } from "../tree/description.ts";
import { findAll, preferSeen } from "../tree/find.ts";
import { lookAlikes } from "../tree/look-alikes.ts";
import { nameOf } from "../tree/text.ts";
import { closest, isBoundary, LANDMARKS, type Node, rowOf, type Tree } from "../tree/tree.ts";
import type { Call } from "./call.ts";
import { letSettle } from "./changes.ts";
import { type Matches, matchAll } from "./match.ts";

/** What is optional is often absent, and then anything like it is something else. */
const hasLeeway = ({ isReplay, session, options }: Call): boolean =>
  isReplay && session.suite?.leeway === true && !options.optional;

const identityOf = (node: Node): string => `${node.role} ${nameOf(node)}`;

/** All that `target` means. In a replay that finds nothing, its look-alikes stand in for it. */
export async function matchOrAlike(call: Call, target: string, isNameChecked = false): Promise<Matches> {
  const first = await matchAll(call.session, target);
  const description = hasLeeway(call) && first.nodes.length === 0 ? parseDescription(target) : undefined;
  if (!description || lookAlikes(first.view.tree, description, { isNameChecked }).length === 0) return first;
  // The element itself may only be late.
  await letSettle(call);
  const { view, nodes } = await matchAll(call.session, target);
  if (nodes.length > 0) return { view, nodes };
  // What has stood on the page beside the element is not that element in another guise.
  const beside = call.session.earlierPages.since().filter((page) => findAll(page, description).length > 0);
  const others = new Set(
    beside.flatMap((page) => lookAlikes(page, description, { isNameChecked })).map(identityOf),
  );
  const alike = lookAlikes(view.tree, description, { isNameChecked });
  return { view, nodes: alike.filter((node) => !others.has(identityOf(node))) };
}

/** A look-alike that is there while recording is another element, and must never stand in for this one. */
export function ruleOutLookAlikes(call: Call, key: string, target: string, tree: Tree): void {
  const description = call.isRecording ? parseDescription(target) : undefined;
  if (!description || lookAlikes(tree, description).length === 0) return;
  const recorded = String(call.recorded[key] ?? call.written[key]).trim();
  call.recorded[key] = recorded.replace(/^(exactly )?/, "exactly ");
}

/** Links with one name and one address are one link: in a header and a footer, or a card's picture and title. */
export async function mergeRepeatedLinks(call: Call, matches: Matches): Promise<Matches> {
  const links = preferSeen(matches.nodes);
  const [first] = links;
  if (!first || links.length < 2 || !hasLeeway(call)) return matches;
  const parts = links.map((link) => closest(link, isBoundary));
  const isInEachPart =
    parts.every((part) => LANDMARKS.has(part?.role ?? "")) && new Set(parts).size === links.length;
  const isInOneRow = rowOf(first) !== undefined && links.every((link) => rowOf(link) === rowOf(first));
  const isRepeated =
    (isInEachPart || isInOneRow) && links.every(({ role, name }) => role === "link" && name === first.name);
  const frame = matches.view.frames.get(first.document);
  if (!isRepeated || !frame) return matches;
  const handles = links.map(({ document, id }) => ({ document, id }));
  const details = (await unlessLeft(ask(frame, "detailsOf", handles))) ?? [];
  // A script decides where "#" leads.
  const leadsSomewhere = /^(?!#?$|javascript:)/.test(details[0]?.attributes.href ?? "");
  const isOneAddress = details.every((each) => each?.href === details[0]?.href);
  return leadsSomewhere && isOneAddress ? { ...matches, nodes: [first] } : matches;
}
