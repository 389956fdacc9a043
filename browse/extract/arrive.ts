import { failed } from "../../src/errors/failure.ts";
import type { Gate } from "../gate/gate.ts";
import { asksToWait, backOff } from "../gate/manners.ts";
import type { Session } from "../session/session.ts";
import { settle } from "../session/settle.ts";
import { PAGE_LOAD_MS } from "../session/traffic.ts";

const SETTLE_MS = 5000;

/** Waits for all that the page has under way, and out any wait that its site asks for. */
export async function finishLoading(session: Session, timeout = SETTLE_MS): Promise<void> {
  const tab = await session.tab();
  const waits = session.gate?.waits ?? new Set();
  for (let isWaiting = true; isWaiting; isWaiting = waits.size > 0) {
    await Promise.all(waits);
    const since = performance.now();
    await settle(tab, { since: 0, thoroughMs: Math.max(timeout, 1000) });
    if (tab.traffic.open(since).length > 0) await settle(tab, { since, thoroughMs: timeout });
  }
}

/**
 * Runs `move`, and sees to the page that it asked for, if any: that is asked for again after a 429,
 * and is a failure if the gate stopped it or the site answered with an error.
 */
export async function arrive(session: Session, gate: Gate, move: () => Promise<unknown>): Promise<void> {
  const { logs } = session;
  let attempt = move;
  for (let tries = 1; ; tries++) {
    const before = logs.lastLoad.entry;
    const fault = await attempt().then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    const load = logs.lastLoad.entry === before ? undefined : logs.lastLoad.entry;
    const stopped = load && gate.stoppedPages.get(load.url);
    if (stopped) throw failed(`Stopped: ${stopped}`);
    if (!load || !asksToWait(load.status, load.retryAfter)) {
      if (load?.status && load.status >= 400) throw failed(`${load.url} answered with HTTP ${load.status}.`);
      if (fault) throw fault.error;
      return;
    }
    const wait = backOff(load.url, load.retryAfter, tries);
    if (typeof wait === "string") throw failed(wait);
    session.notices.push(
      `${load.url} had too many requests, so it got a wait of ${Math.ceil(wait / 1000)} s.`,
    );
    await Bun.sleep(wait);
    attempt = async () => {
      const tab = await session.tab();
      const since = performance.now();
      await tab.page.reload({ waitUntil: "domcontentloaded", timeout: PAGE_LOAD_MS });
      await settle(tab, { since });
    };
  }
}
