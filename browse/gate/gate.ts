import type { CDPSession, Page } from "playwright";
import { badEnvironment, messageOf } from "../../src/errors/failure.ts";
import { shorten } from "../../src/text/display.ts";
import type { BrowserHost } from "../browser/host.ts";
import { isRead, type Sent } from "../browser/writes.ts";
import { asksToWait, backOff, type Robots, robotsOf } from "./manners.ts";

const PATTERNS = (["Document", "XHR", "Fetch", "Ping", "Other"] as const).map((resourceType) => ({
  resourceType,
}));

interface Paused {
  requestId: string;
  request: Sent;
  resourceType: string;
  responseStatusCode?: number;
  responseErrorReason?: string;
  responseHeaders?: { name: string; value: string }[];
}

/** A request for data that was stopped, or that failed. */
export interface Trouble {
  message: string;
  /** It may have been only the page's analytics. */
  mayBeHarmless: boolean;
}

/** A browser that has stayed warm may else answer with what the site said an hour ago. */
async function forgetCache(page: Page): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.clearBrowserCache");
  await devtools.detach();
}

/**
 * Stands between a scrape and the network. It lets only reads through, keeps pages on the given hosts,
 * and waits out a 429 to the page's own requests. Playwright's routes would not see redirects.
 */
export class Gate {
  /** Pages are being followed, so robots.txt applies. */
  isFollowing = false;
  /** Why each page that was stopped was, by its address as the request log has it. */
  readonly stoppedPages = new Map<string, string>();
  readonly troubles: Trouble[] = [];
  /** The waits that a site has asked for and that are not over. */
  readonly waits = new Set<Promise<void>>();
  readonly #tries = new Map<string, number>();
  readonly #robots = new Map<string, Promise<Robots>>();

  private constructor(
    readonly devtools: CDPSession,
    readonly isOnHosts: (url: URL) => boolean,
  ) {}

  /** The gate of the whole browser also covers new tabs, frames and workers, but only of pages yet to load. */
  static async open(
    host: BrowserHost,
    page: Page,
    isOnHosts: (url: URL) => boolean,
    scope: "browser" | "tab",
  ): Promise<Gate> {
    const browser = await host.get();
    if (browser.browserType().name() !== "chromium")
      throw badEnvironment("A scrape can be kept read-only in Chromium only. Unset PROOFRUN_BROWSER.");
    // The other tabs of an attached browser are a person's own.
    const isWhole = scope === "browser" && !host.isAttached;
    const devtools = await (isWhole ? browser.newBrowserCDPSession() : page.context().newCDPSession(page));
    if (isWhole) await forgetCache(page);
    const gate = new Gate(devtools, isOnHosts);
    // The request may have been cancelled meanwhile.
    devtools.on("Fetch.requestPaused", (paused) => gate.#meet(paused).catch(() => undefined));
    await devtools.send("Fetch.enable", { patterns: PATTERNS });
    return gate;
  }

  close(): Promise<void> {
    // A browser that was lost has taken the gate with it.
    return this.devtools.detach().catch(() => undefined);
  }

  robotsAt(url: string): Promise<Robots> {
    const { origin } = new URL(url);
    const robots = this.#robots.get(origin) ?? robotsOf(origin);
    this.#robots.set(origin, robots);
    return robots;
  }

  async #objection({ request, resourceType }: Paused): Promise<Trouble | undefined> {
    const url = new URL(request.url);
    const shown = shorten(request.url, 200);
    if (!isRead(request)) {
      const message = `${request.method} ${shown} may change something, and a scrape only reads.`;
      return { message, mayBeHarmless: true };
    }
    if (!this.isOnHosts(url)) {
      const message = `${shown} is on ${url.host}, which is not a host of this scrape.`;
      return resourceType === "Document" ? { message, mayBeHarmless: true } : undefined;
    }
    if (!this.isFollowing || !url.protocol.startsWith("http")) return undefined;
    const refusal = await this.robotsAt(request.url).then(
      ({ allows }) => (allows(request.url) ? undefined : `${url.origin}/robots.txt disallows ${shown}.`),
      messageOf,
    );
    return refusal === undefined ? undefined : { message: refusal, mayBeHarmless: false };
  }

  async #meet(paused: Paused): Promise<unknown> {
    const { requestId, request, resourceType } = paused;
    if (paused.responseStatusCode ?? paused.responseErrorReason) return this.#meetAnswer(paused);
    const isData = resourceType === "XHR" || resourceType === "Fetch";
    const objection = await this.#objection(paused);
    if (!objection)
      return this.devtools.send("Fetch.continueRequest", { requestId, interceptResponse: isData });
    if (resourceType === "Document") this.stoppedPages.set(shorten(request.url, 500), objection.message);
    if (isData) this.troubles.push(objection);
    return this.devtools.send("Fetch.failRequest", { requestId, errorReason: "Aborted" });
  }

  async #meetAnswer(paused: Paused): Promise<unknown> {
    const { requestId, request, responseStatusCode: status = 0, responseHeaders = [] } = paused;
    const shown = shorten(request.url, 200);
    const retryAfter = responseHeaders.find(({ name }) => /^retry-after$/i.test(name))?.value;
    const mayBeHarmless = !this.isOnHosts(new URL(request.url));
    if (asksToWait(status, retryAfter)) {
      const tries = (this.#tries.get(request.url) ?? 0) + 1;
      this.#tries.set(request.url, tries);
      const wait = backOff(shown, retryAfter, tries);
      if (typeof wait === "number") return this.#askAgain(paused, wait);
      this.troubles.push({ message: wait, mayBeHarmless: false });
    } else if (status >= 500 || status === 401 || status === 403) {
      this.troubles.push({ message: `${shown} answered with HTTP ${status}.`, mayBeHarmless });
    } else if (paused.responseErrorReason && paused.responseErrorReason !== "Aborted") {
      this.troubles.push({
        message: `${shown} did not load (${paused.responseErrorReason}).`,
        mayBeHarmless,
      });
    }
    return this.devtools.send("Fetch.continueRequest", { requestId });
  }

  /** A redirect to the same address repeats the request unseen by the page, which might else skip that part. */
  async #askAgain({ requestId, request, responseHeaders = [] }: Paused, ms: number): Promise<unknown> {
    const wait = Bun.sleep(ms);
    this.waits.add(wait);
    await wait;
    this.waits.delete(wait);
    const cors = responseHeaders.filter(({ name }) => /^access-control-/i.test(name));
    return this.devtools.send("Fetch.fulfillRequest", {
      requestId,
      responseCode: 307,
      // With no body, the browser would only relabel the answer that it has.
      body: "",
      responseHeaders: [...cors, { name: "location", value: request.url }],
    });
  }
}
