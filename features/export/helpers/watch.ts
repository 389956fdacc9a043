import { setTimeout as pause } from "node:timers/promises";
import type { BrowserContext, Page, Request } from "playwright/test";
import { allowCopying } from "../../../browse/context/clipboard.ts";
import { matchesAny } from "../../../src/text/patterns.ts";
import { defineLocator } from "./locators.ts";

interface Watched {
  errors: string[];
  /** Those that a replay's witness would object to: uncaught ones, lost files and failed writes. */
  damage: string[];
  /** The requests that are under way, and when each began. */
  open: Map<Request, number>;
}

const watched = new WeakMap<BrowserContext, Watched>();

/** What else is to be done with each new context. */
export const followers: ((context: BrowserContext) => unknown)[] = [];

export const errorsOf = (page: Page): string[] => watched.get(page.context())?.errors ?? [];

/** Fails on an uncaught error, a lost file or a failed write that none of the `known` patterns has. */
export async function expectNoDamage(page: Page, known: string[] = []): Promise<void> {
  await settled(page);
  const fresh = watched.get(page.context())?.damage.filter((line) => !matchesAny(known, line)) ?? [];
  if (fresh.length > 0)
    throw new Error(`The checks pass, but this went wrong and did not in the proof:\n${fresh.join("\n")}`);
}

/** Runs in the browser, and notes the short timers that are pending. A long chain of them is a poll. */
function followTimers(): void {
  const { setTimeout: start, clearTimeout: cancel } = window;
  const pending = new Set<unknown>();
  let depth = 0;
  function follow(callback: unknown, delay = 0, ...rest: unknown[]): unknown {
    if (typeof callback !== "function") return start(String(callback), delay);
    const own = depth + 1;
    const id = start(() => {
      pending.delete(id);
      depth = own;
      try {
        callback.apply(window, rest);
      } finally {
        depth = 0;
      }
    }, delay);
    if (delay <= 2000 && own <= 4) pending.add(id);
    return id;
  }
  function forget(id: number): void {
    pending.delete(id);
    cancel(id);
  }
  async function isPageBusy(): Promise<boolean> {
    await new Promise((done) => start(done));
    const isEnding = ({ playState, effect }: Animation): boolean =>
      playState === "running" && effect?.getComputedTiming().endTime !== Infinity;
    return pending.size > 0 || document.getAnimations().some(isEnding);
  }
  let startsUntil = Infinity;
  addEventListener("DOMContentLoaded", () => {
    startsUntil = performance.now() + 2500;
  });
  for (const type of ["pointerdown", "keydown", "input"])
    addEventListener(
      type,
      () => {
        startsUntil = 0;
      },
      true,
    );
  const isPageNew = (): boolean => performance.now() < startsUntil;
  function isPageStarting(isLoading: boolean): boolean {
    if (!isLoading && pending.size === 0 && startsUntil < Infinity) startsUntil = 0;
    return isPageNew();
  }
  // The browser reports the request for the next page a moment after this.
  addEventListener("beforeunload", () => follow(() => undefined, 200));
  Object.assign(window, { setTimeout: follow, clearTimeout: forget, isPageBusy, isPageNew, isPageStarting });
}

const whileNew = defineLocator("whileNew", () =>
  (window as { isPageNew?(): boolean }).isPageNew?.() ? [document.documentElement] : [],
);

/** A server-rendered control shows before its script is attached, so an action lets a new page start first. */
async function letStart(page: Page, open: Watched["open"]): Promise<void> {
  const isStarting = (): Promise<unknown> => {
    const isLoading = [...open.keys()].some((request) => request.resourceType() === "script");
    return page.evaluate(`window.isPageStarting?.(${isLoading})`).catch(() => false);
  };
  for (const deadline = Date.now() + 2500; Date.now() < deadline && (await isStarting()); ) await pause(50);
}

/** Its errors are counted with those of `earlier`, another context of the same test. */
export async function watch(context: BrowserContext, earlier?: BrowserContext): Promise<BrowserContext> {
  const { errors = [], damage = [] } = (earlier && watched.get(earlier)) ?? {};
  const open: Watched["open"] = new Map();
  watched.set(context, { errors, damage, open });
  const noteFailure = (request: Request, why: string | number): void => {
    if (!request.url().endsWith("/favicon.ico")) errors.push(`${request.method()} ${request.url()}: ${why}`);
  };
  context.on("weberror", (event) => {
    errors.push(String(event.error()));
    if (!/Failed to fetch|abort|ResizeObserver loop/i.test(String(event.error())))
      damage.push(String(event.error()));
  });
  context.on("console", (message) => {
    const isError = ["error", "assert"].includes(message.type());
    if (isError && !message.text().startsWith("Failed to load resource:")) errors.push(message.text());
  });
  context.on("request", (request) => open.set(request, Date.now()));
  context.on("requestfinished", (request) => open.delete(request));
  context.on("requestfailed", (request) => {
    open.delete(request);
    const why = request.failure()?.errorText ?? "failed";
    if (!/ABORTED|cancelled/i.test(why)) noteFailure(request, why);
  });
  context.on("response", (response) => {
    // An app may expect a 4xx from its own calls, such as for a wrong password, but never from its files.
    const isCall = ["fetch", "xhr", "document"].includes(response.request().resourceType());
    if (response.status() >= (isCall ? 500 : 400)) noteFailure(response.request(), response.status());
    const [request, { origin, pathname }] = [response.request(), new URL(response.url())];
    const matters = isCall
      ? !/^(GET|HEAD|OPTIONS)$/.test(request.method())
      : /stylesheet|script|font|image/.test(request.resourceType());
    const isOwn =
      context.pages().some((page) => page.url().startsWith(`${origin}/`)) && !pathname.includes("favicon");
    if (matters && isOwn && response.status() >= 400)
      damage.push(`${isCall ? request.method() : request.resourceType()} ${pathname} ${response.status()}`);
  });
  context.on("page", (page) => {
    const waiting = page.addLocatorHandler(whileNew(page), () => letStart(page, open), {
      noWaitAfter: true,
    });
    // The page may close before it has either.
    Promise.allSettled([waiting, allowCopying(context)]);
  });
  await context.addInitScript(followTimers);
  for (const follow of followers) await follow(context);
  return context;
}

/** Waits a bounded time for requests, short timers and animations. What is absent may only be late. */
export async function settled(page: Page, { thorough = false, timeout = 0 } = {}): Promise<void> {
  const limit = Math.max(timeout, 5000);
  const [timersMs, restMs] = thorough ? [2200, 100] : [700, 0];
  const isAwaited = ([request, began]: [Request, number]): boolean => {
    const isRead = request.method() === "GET" && !request.isNavigationRequest();
    return (
      request.resourceType() !== "eventsource" && Date.now() - began < (isRead && !thorough ? 1000 : limit)
    );
  };
  const isLoading = (): boolean => [...(watched.get(page.context())?.open ?? [])].some(isAwaited);
  const deadline = Date.now() + limit;
  let [lastLoading, lastBusy] = [Date.now(), Date.now()];
  while (Date.now() < deadline && !page.isClosed()) {
    const wasLoading = isLoading();
    // A lazy frame has no address yet, and would never answer.
    const frames = page.frames().filter((frame) => frame.url() !== "");
    const answers = frames.map((frame) => frame.evaluate("window.isPageBusy?.()").catch(() => true));
    const isBusy = (await Promise.all(answers)).includes(true);
    if (wasLoading || isLoading()) lastLoading = lastBusy = Date.now();
    else if (isBusy && Date.now() - lastLoading < timersMs) lastBusy = Date.now();
    else if (Date.now() - lastBusy >= restMs) return;
    await pause(20);
  }
}
