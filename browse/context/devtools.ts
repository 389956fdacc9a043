import type { Browser, BrowserContext, CDPSession } from "playwright/test";

const browserSessions = new WeakMap<Browser, Promise<CDPSession>>();
const contextIds = new WeakMap<BrowserContext, Promise<string | undefined>>();

/** One session for each browser, since what is set through one holds only while it is attached. */
export function devtoolsOf(browser: Browser): Promise<CDPSession> {
  const session = browserSessions.get(browser) ?? browser.newBrowserCDPSession();
  browserSessions.set(browser, session);
  return session;
}

/** The browser of a context, if it is a Chromium. */
export function chromiumOf(context: BrowserContext): Browser | undefined {
  const browser = context.browser();
  return browser?.browserType().name() === "chromium" ? browser : undefined;
}

async function askContextId(context: BrowserContext): Promise<string | undefined> {
  const [page] = context.pages();
  const session = page && (await context.newCDPSession(page));
  const id = (await session?.send("Target.getTargetInfo"))?.targetInfo.browserContextId;
  await session?.detach();
  return id;
}

/**
 * What Chromium calls a context. Only a page can tell, so it is undefined until the context has one. A page whose
 * navigation is paused does not answer, so this has to be asked once before any is.
 */
export function contextIdOf(context: BrowserContext): Promise<string | undefined> {
  const id = contextIds.get(context) ?? askContextId(context);
  if (context.pages().length > 0) contextIds.set(context, id);
  return id;
}
