import type { Frame } from "playwright";
import { within } from "../../src/process/time-limit.ts";
import type { QuietRequest, Signs } from "../page/activity.ts";
import { ask, unlessLeft } from "./runtime.ts";
import type { Tab } from "./tab.ts";
import { type Flight, PAGE_LOAD_MS } from "./traffic.ts";

/** A read that takes longer is left to finish alone. Checks retry, so they lose nothing by it. */
const READ_MS = 1000;
/** A write gets longer, since the next step might leave the page and cancel it. */
const WRITE_MS = 5000;
const TIMERS_MS = 700;
/** Each round waits for what the last one started. A page that polls would go on for ever. */
const ROUNDS = 4;

export interface Settling {
  /** Requests from before this time were not the action's doing. */
  since: number;
  frame?: Frame;
  /** Wait for what is fading or sliding in, so that the reply shows it. */
  animations?: boolean;
  /** The next command is a process start away, and this one shows nothing. */
  unwatched?: boolean;
  /** Before a negative check: wait for all that the page has under way, for at most this long. */
  thoroughMs?: number;
}

function patienceFor({ request, isPageLoad }: Flight, { thoroughMs }: Settling): number {
  if (isPageLoad) return PAGE_LOAD_MS;
  const isRead = request.method() === "GET" && ["fetch", "xhr"].includes(request.resourceType());
  return thoroughMs ?? (isRead ? READ_MS : WRITE_MS);
}

async function awaitFlights(tab: Tab, flights: Flight[], settling: Settling): Promise<void> {
  const waits = flights.map(async (flight) => {
    const left = flight.started + patienceFor(flight, settling) - performance.now();
    const landed = await within(
      Math.max(left, 0),
      flight.landed.then(() => true),
    );
    if (!landed && performance.now() - flight.started >= WRITE_MS) tab.traffic.giveUpOn(flight);
  });
  await Promise.all(waits);
  if (flights.some((flight) => flight.isPageLoad)) {
    await within(WRITE_MS, tab.page.waitForLoadState("domcontentloaded")).catch(() => undefined);
  }
}

/**
 * Waits for the page to finish what was set off in it. It never fails: a busy page is no error.
 * Returns what the page has asked of the browser on the way.
 */
export async function settle(tab: Tab, settling: Settling): Promise<Omit<Signs, "leaving">> {
  let bringing = false;
  let complaint: string | undefined;
  const { since, animations, unwatched, thoroughMs } = settling;
  const deadline = performance.now() + (thoroughMs ?? Infinity);
  const waited = new Set<Flight>();
  for (let round = 0; round < ROUNDS && !tab.page.isClosed() && performance.now() < deadline; round++) {
    const frame =
      settling.frame?.page() === tab.page && !settling.frame.isDetached()
        ? settling.frame
        : tab.page.mainFrame();
    const request: QuietRequest =
      thoroughMs === undefined
        ? { limitMs: TIMERS_MS, animations, unwatched: unwatched && round === 0 }
        : { limitMs: round === 0 ? Math.min(thoroughMs, 2200) : TIMERS_MS, restMs: 100, animations: true };
    const isLoading = tab.traffic.open(since).some((flight) => flight.isPageLoad && !waited.has(flight));
    // A document that is leaving holds back its answer until the next one has arrived.
    const landed = tab.traffic.landed;
    const asking = isLoading ? undefined : unlessLeft(ask(frame, "quiet", request));
    const calm = asking && (await within(request.limitMs + 1000, asking));
    complaint ??= calm?.complaint;
    bringing ||= calm?.bringing === true;
    if (calm?.leaving) await Bun.sleep(10);
    const flights = tab.traffic.open(since).filter((flight) => !waited.has(flight));
    // An answer that came in meanwhile may not have reached the page's own code yet.
    if (calm && !calm.leaving && flights.length === 0 && tab.traffic.landed === landed) break;
    for (const flight of flights) waited.add(flight);
    await awaitFlights(tab, flights, settling);
  }
  return { bringing, complaint };
}
