// A server-rendered control shows before its script is attached, and a replay is quick enough to get in between.
import type { Wiring } from "../page/wiring.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { settle } from "../session/settle.ts";
import type { Tab } from "../session/tab.ts";
import type { Call } from "./call.ts";
import type { Located } from "./element.ts";

/** How old a page may be for us to wait for its script: before a first press, and after one that did nothing. */
const BEFORE_MS = 2500;
const AFTER_MS = 6000;

const isLoadingScripts = (tab: Tab): boolean =>
  tab.traffic.open(0).some(({ request }) => request.resourceType() === "script");

/** Waits until the element has more than `listeners`, for as long as the page is still starting. */
async function awaitListeners(
  tab: Tab,
  element: Located,
  listeners: number,
  youngMs: number,
): Promise<Wiring> {
  for (;;) {
    const wasLoading = isLoadingScripts(tab) && tab.traffic.age < AFTER_MS;
    const wiring = await element.ask("wiring", youngMs);
    if (wiring.listeners > listeners || !(wasLoading || wiring.isStarting)) return wiring;
    await Bun.sleep(15);
  }
}

/** Lets a young page attach its script to the control. Returns whether that may be still to come. */
export async function awaitScript({ session }: Call, element: Located): Promise<boolean> {
  const tab = await session.tab();
  if (tab.traffic.age > AFTER_MS || !element.node.control) return false;
  // A link works with no script.
  if (element.node.role !== "link") await awaitListeners(tab, element, 0, BEFORE_MS);
  return isLoadingScripts(tab) || (await element.ask("wiring", AFTER_MS)).isStarting;
}

/**
 * Presses a control whose script may be still to come. It presses again only if the first press changed nothing
 * and sent nothing, and the page has since attached a listener of its own accord.
 */
export async function pressOnceWired(
  call: Call,
  element: Located,
  press: () => Promise<number>,
): Promise<void> {
  const { session } = call;
  const tab = await session.tab();
  const activity = async (): Promise<string> => {
    const sent = session.logs.requests.since(call.requestsBefore).filter(({ type }) => type !== "script");
    const page = await unlessLeft(ask(element.frame, "fingerprint"));
    return JSON.stringify([
      page,
      sent.length,
      session.dialogs.answered.total,
      session.arrivals.lastBegan,
      session.person.copies.length,
    ]);
  };
  await element.ask("aim", true);
  const before = await activity();
  const heard = await press();
  await ask(element.frame, "quiet", { limitMs: 700, peek: true }).catch(() => undefined);
  if (tab.page.isClosed() || (await activity()) !== before) return;
  const wiring = await awaitListeners(tab, element, heard, AFTER_MS).catch(() => undefined);
  if (!wiring || wiring.listeners <= heard) return;
  // Whatever heard the press may have kept it, to hand it to the script now.
  await settle(tab, { since: call.started, thoroughMs: 300 });
  if (heard > 0 && (await activity()) !== before) return;
  const isSent = session.logs.requests.since(call.requestsBefore).some(({ method }) => method !== "GET");
  if (!isSent) await press();
}
