import { within } from "../../src/process/time-limit.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { View } from "../session/look.ts";
import type { Session } from "../session/session.ts";
import { settle } from "../session/settle.ts";
import type { Tab } from "../session/tab.ts";
import { delta } from "../tree/delta.ts";
import { render } from "../tree/render.ts";
import type { Tree } from "../tree/tree.ts";
import type { Call } from "./call.ts";

/** How long a reply waits for a download or a new tab that is on its way. */
const ARRIVAL_MS = 10_000;

export const pageHeader = ({ url, title }: Tree): string =>
  `url: ${shorten(url, 300)}${title ? ` ${quote(shorten(title, 120))}` : ""}`;

const asShown = (tree: Tree): NonNullable<Tab["shown"]> => ({
  document: tree.root.document,
  url: tree.url,
  lines: render(tree),
});

/** The whole snapshot, which from now on is what the agent is taken to know. */
export function show(tab: Tab, tree: Tree): string[] {
  tab.shown = asShown(tree);
  return tab.shown.lines;
}

/** What differs from the snapshot that the agent knows: a delta, or all of a new page. */
export async function pageChanges(session: Session, before?: View): Promise<string[]> {
  const tab = await session.tab();
  const isSameDocument = tab.shown?.document === before?.tree.root.document;
  const known = before && !isSameDocument ? asShown(before.tree) : tab.shown;
  const { tree } = await session.look();
  const lines = show(tab, tree);
  const changed = known?.document === tree.root.document ? delta(known.lines, lines) : undefined;
  if (!changed) return [pageHeader(tree), ...lines];
  return known?.url === tree.url ? changed : [pageHeader(tree), ...changed];
}

/** Waits for what an action set off: timers, requests, a new page, a download, a new tab. */
export async function awaitEffects(call: Call, willShow: boolean): Promise<void> {
  const { session } = call;
  const tab = session.current;
  if (tab) {
    await settle(tab, { since: call.started, frame: call.frame, animations: willShow }).catch((error) => {
      if (!tab.page.isClosed()) throw error;
    });
  }
  await within(ARRIVAL_MS, Promise.all(session.arriving));
}
