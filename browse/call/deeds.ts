// What the proof rule is told of an action in the browser.
import { unescape as decoded } from "node:querystring";
import type { Deed } from "../../src/flow/journal.ts";
import { shorten } from "../../src/text/display.ts";
import type { View } from "../session/look.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import type { Session } from "../session/session.ts";
import { headingsOver } from "../tree/find.ts";
import { nameOf, phrasesOf, textOf } from "../tree/text.ts";
import { ancestors, closest, type Node } from "../tree/tree.ts";
import type { Call } from "./call.ts";

const OPENS =
  /^(open|show|view|see|more|details|expand|history|back|next|previous|menu|preview|read more)\b/i;
const SEARCHES = /search|filter|find|\bshow\b|\bsort\b|busca|pesquis|such|recherch|поиск|검색|検索|搜索/i;
const PRESSABLE = new Set(["button", "link", "tab", "menuitem", "clickable"]);
const MOST_WORDS = 40;

function purposeOf(action: string, node: Node): Deed["purpose"] {
  const { role = "", state = [] } = node;
  const name = nameOf(node) || textOf(node);
  const isTick = state.includes("checked") || state.includes("unchecked");
  if (["fill", "type", "paste", "select", "check", "uncheck"].includes(action) || isTick) {
    return role === "searchbox" || SEARCHES.test(name) ? "search" : "set";
  }
  if (action !== "click") return undefined;
  if (role === "link") return "follow";
  const unfolds =
    role === "tab" || role === "treeitem" || state.includes("collapsed") || state.includes("expanded");
  return unfolds || OPENS.test(name) ? "open" : undefined;
}

/** The words by which a step may say where the element is, or what it held. */
function wordsAround({ tree }: View, node: Node): string[] {
  const outer = [...ancestors(node)];
  const blocks = outer.filter((each) => each.isRow || each.control).slice(0, 2);
  const card = outer.find(({ leaves }) => leaves > node.leaves);
  const value = node.state?.includes("password") ? "" : (node.value ?? "");
  return [
    ...[value, node.previousText, ...outer.map(({ name }) => name ?? "")],
    ...headingsOver(tree, node).map(textOf),
    ...[...blocks, ...(card && card.leaves <= 12 ? [card] : [])].flatMap(phrasesOf),
  ]
    .slice(0, MOST_WORDS)
    .map((words) => shorten(words, 200));
}

/** Notes what an action is being done to. */
export function describeDeed({ deed, invocation: { command } }: Call, view: View, found: Node): void {
  const node = closest(found, ({ control }) => control === true) ?? found;
  const shown = node.leaves <= 12 ? textOf(node) : "";
  const purpose = deed.purpose ?? command.deed?.purpose ?? purposeOf(command.name, node);
  Object.assign(deed, {
    purpose,
    names: [...(deed.names ?? []), nameOf(node), shown, node.cue ?? ""],
    around: [...(deed.around ?? []), ...wordsAround(view, node)],
  });
}

/** What a page has been through. If that is the same after a press as before it, the press did nothing. */
export function activityOf({ logs, dialogs, arrivals }: Session, { stamps, tree }: View): string {
  const fields = tree.nodes.flatMap(({ value, state }) =>
    value === undefined && !state ? [] : [value, state],
  );
  return JSON.stringify([
    [...stamps],
    tree.url.replace(/#$/, ""),
    fields,
    logs.requests.total,
    dialogs.answered.total,
    arrivals.lastBegan,
  ]);
}

/** Whether the action is one that must have some effect on a page that works. */
export const mustHaveEffect = ({ invocation, subjects }: Call): boolean =>
  invocation.command.name === "click" &&
  subjects.target !== undefined &&
  PRESSABLE.has(closest(subjects.target.node, ({ control }) => control === true)?.role ?? "");

const withoutEnding = (url: string): string => url.replace(/\/?#?$/, "");
const slugOf = (text: string): string => text.toLowerCase().replace(/\.\w+$|[^\p{L}\p{N}]/gu, "");

/** Notes where an address leads: to this same page, or to where one of its controls should. */
export async function describeLoad({ deed }: Call, view: View, url: string): Promise<void> {
  const { tree, frames } = view;
  deed.names = [decoded(url)];
  if (withoutEnding(url) === withoutEnding(tree.url)) {
    deed.purpose = "reload";
    return;
  }
  const controls = tree.nodes.filter(
    (node) => PRESSABLE.has(node.role ?? "") && node.document === tree.root.document && nameOf(node),
  );
  const frame = frames.get(tree.root.document);
  const details =
    frame &&
    (await unlessLeft(
      ask(
        frame,
        "detailsOf",
        controls.map(({ document, id }) => ({ document, id })),
      ),
    ));
  const page = slugOf(url.split(/[/#]/).findLast(Boolean) ?? "");
  const control = controls.find(
    (node, at) =>
      withoutEnding(details?.[at]?.href ?? "") === withoutEnding(url) || slugOf(nameOf(node)) === page,
  );
  deed.instead_of = control && nameOf(control);
}

/** A step may call a page by its title or its heading, unless that is also the name of a control that led there. */
export function pageNames({ tree }: View, before: View | undefined): string[] {
  const offered = new Set(before?.tree.nodes.filter(({ control }) => control).map(nameOf));
  const headings = tree.nodes.filter(({ level }) => level !== undefined && level <= 2).map(textOf);
  return [tree.title, ...headings]
    .filter((name) => !offered.has(name) || before?.tree.url === tree.url)
    .slice(0, MOST_WORDS);
}
