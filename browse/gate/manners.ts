// What a site may expect of a program that reads many of its pages.
import robotsParser from "robots-parser";
import { failed, messageOf } from "../../src/errors/failure.ts";
import { isOnLoopback } from "../../src/text/loopback.ts";

const AGENT = "proofrun";
const ROBOTS_MS = 15_000;
const RETRIES = 3;
const LONGEST_WAIT_MS = 60_000;
const SHORTEST_PAUSE_MS = 250;

/** Only a site on this machine may be read with no pause. */
export const pauseFor = (url: string, wantedMs = 0): number =>
  URL.canParse(url) && isOnLoopback(url) ? wantedMs : Math.max(wantedMs, SHORTEST_PAUSE_MS);

export const asksToWait = (status: number | undefined, retryAfter: string | undefined): boolean =>
  status === 429 || (status === 503 && retryAfter !== undefined);

/** How long to wait before asking again, after `tries` refusals; or why not to ask again. */
export function backOff(
  url: string,
  retryAfter: string | undefined,
  tries: number,
  now = Date.now(),
): number | string {
  const header = retryAfter?.trim() ?? "";
  const asked = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  const ms = Number.isNaN(asked) ? 1000 * 2 ** tries : Math.max(asked, 0);
  if (ms > LONGEST_WAIT_MS)
    return `${url} has had too many requests, and asks for a wait of ${Math.ceil(ms / 1000)} s. Run this again after that.`;
  if (tries > RETRIES)
    return `${url} still has had too many requests after ${RETRIES} waits. Run this again later, with a longer --delay.`;
  return ms;
}

export interface Robots {
  allows(url: string): boolean;
  delayMs: number;
}

async function robotsText(address: string): Promise<string> {
  const unreadable = (why: string): Error =>
    failed(
      `${address} could not be read (${why}), so no page may be followed. Try later, or add --max-pages 1`,
    );
  for (let tries = 1; ; tries++) {
    const options = { headers: { "user-agent": AGENT }, signal: AbortSignal.timeout(ROBOTS_MS) };
    const response = await fetch(address, options).catch((error) =>
      Promise.reject(unreadable(messageOf(error))),
    );
    const retryAfter = response.headers.get("retry-after") ?? undefined;
    if (!asksToWait(response.status, retryAfter)) {
      if (response.status >= 500) throw unreadable(`HTTP ${response.status}`);
      return response.ok ? response.text() : "";
    }
    const wait = backOff(address, retryAfter, tries);
    if (typeof wait === "string") throw failed(wait);
    await Bun.sleep(wait);
  }
}

/** As RFC 9309 has it, a missing file allows everything, and a failing server nothing. */
export async function robotsOf(origin: string): Promise<Robots> {
  const address = `${origin}/robots.txt`;
  const rules = robotsParser(address, await robotsText(address));
  return {
    allows: (url) => rules.isDisallowed(url, AGENT) !== true,
    delayMs: (rules.getCrawlDelay(AGENT) ?? 0) * 1000,
  };
}
