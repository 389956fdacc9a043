import { failed } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { View } from "../session/look.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import type { Session } from "../session/session.ts";
import { settle } from "../session/settle.ts";
import type { Tab } from "../session/tab.ts";
import { delta } from "../tree/delta.ts";
import { render, renderFrom } from "../tree/render.ts";
import type { Tree } from "../tree/tree.ts";
import type { Call } from "./call.ts";

/** How long to wait for a download or a tab to begin: when the page asked for one, and when it may have. */
const PROMISED_MS = 3000;
const POSSIBLE_MS = 400;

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

/** The top of a page that does not fit is of no use to someone who asked for a place further down. */
function fromFragment({ tree, landing }: View, whole: string[], room: number): string[] | undefined {
  if (landing === undefined || room === 0 || Buffer.byteLength(whole.join("\n")) <= room) return undefined;
  const node = tree.nodes.find(({ id, document }) => id === landing && document === tree.root.document);
  return node && ["(from the #fragment on)", ...renderFrom(tree, node)];
}

/** What differs from the snapshot that the agent knows: a delta, or a new page. `room` is in bytes, or 0. */
export async function pageChanges(session: Session, before?: View, room = 0): Promise<string[]> {
  const tab = await session.tab();
  const isSameDocument = tab.shown?.document === before?.tree.root.document;
  const known = before && !isSameDocument ? asShown(before.tree) : tab.shown;
  const view = await session.look();
  const { tree } = view;
  const lines = show(tab, tree);
  const changed = known?.document === tree.root.document ? delta(known.lines, lines) : undefined;
  if (known?.url === tree.url) return changed ?? [pageHeader(tree), ...lines];
  const place = fromFragment(view, lines, room);
  if (!changed) return [pageHeader(tree), ...(place ?? lines)];
  return [pageHeader(tree), ...changed, ...(place ?? [])];
}

/** Waits, once, for what an action set off: timers, requests, a new page, a download, a new tab. */
export function awaitEffects(call: Call): Promise<void> {
  call.effects ??= effectsOf(call);
  return call.effects;
}

async function effectsOf(call: Call): Promise<void> {
  const { session } = call;
  const tab = session.current;
  let expectMs = 0;
  if (tab) {
    const settling = settle(tab, {
      since: call.started,
      frame: call.frame,
      animations: call.showsChanges,
      unwatched: call.isUnwatched,
    });
    const signs = await tab.unlessItCloses(settling);
    if (signs?.complaint) session.logs.news.add(`form not sent: ${signs.complaint}`);
    if (tab.traffic.lastAbandonedLoad > call.started) expectMs = POSSIBLE_MS;
    if (signs?.bringing) expectMs = PROMISED_MS;
  }
  const firstRefusal = (): string | undefined => session.host.refusals.since(call.refusalsBefore)[0];
  await session.arrivals.wait(call.started, firstRefusal() ? 0 : expectMs);
  // A new tab's request may reach the fence only during that wait.
  const refusal = firstRefusal();
  // The page went nowhere, whatever its link promised. A frame that was stopped is only news.
  if (refusal && expectMs > 0) throw failed(`The navigation was stopped: ${refusal}`);
  if (refusal) session.logs.news.add(`blocked: ${refusal}`);
}

/** Waits for a page that its scripts have yet to draw. Returns whether it shows nothing even then. */
export async function staysBlank(call: Call): Promise<boolean> {
  await awaitEffects(call);
  const { page } = await call.session.tab();
  const deadline = performance.now() + call.timeout;
  const look = (): Promise<string | undefined> => unlessLeft(ask(page.mainFrame(), "drawnState"));
  let answer = await look();
  const wasBlank = answer !== "drawn";
  for (; answer !== "drawn" && answer !== "static" && performance.now() < deadline; answer = await look())
    await Bun.sleep(50);
  // What draws the page often goes on to fetch what it shows.
  if (wasBlank && answer === "drawn")
    await settle(await call.session.tab(), { since: call.started, thoroughMs: 1500 });
  return answer !== "drawn" && /^(https?|file):/.test(page.url());
}

/** What is absent may only be late, so a negative check first lets the page finish. */
export async function letSettle(call: Call): Promise<void> {
  await settle(await call.session.tab(), { since: 0, thoroughMs: Math.max(call.timeout, 1000) });
}
