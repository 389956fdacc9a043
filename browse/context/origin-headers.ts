import type { BrowserContext, CDPSession } from "playwright/test";
import { chromiumOf, contextIdOf } from "./devtools.ts";

export const headersIn = (lines = ""): { name: string; value: string }[] =>
  [...lines.matchAll(/^([^:\n]+):(.*)$/gm)].map(([, name = "", value = ""]) => ({
    name,
    value: value.trim(),
  }));

/** A tab is a target of its own. A frame within one is known only to its page. */
async function ownsFrame(context: BrowserContext, devtools: CDPSession, frameId: string): Promise<boolean> {
  const target = await devtools.send("Target.getTargetInfo", { targetId: frameId }).catch(() => undefined);
  if (target) return target.targetInfo.browserContextId === (await contextIdOf(context));
  for (const frame of context.pages().flatMap((page) => page.frames())) {
    // Only a frame that has a process of its own has a session of its own.
    const session = await context.newCDPSession(frame).catch(() => undefined);
    const tree = await session?.send("Page.getFrameTree");
    await session?.detach();
    if (JSON.stringify(tree ?? "").includes(`"${frameId}"`)) return true;
  }
  return false;
}

/**
 * Adds headers to the context's requests to one origin. It is done in the browser's own network layer,
 * because Playwright's routes carry a header along a redirect to any other site.
 */
export async function sendHeaders(context: BrowserContext, origin: string, lines: string): Promise<void> {
  const browser = chromiumOf(context);
  if (!browser) throw new Error("Headers for one origin need Chromium.");
  const added = headersIn(lines);
  const devtools = await browser.newBrowserCDPSession();
  const owned = new Map<string, Promise<boolean>>();
  devtools.on("Fetch.requestPaused", async ({ requestId, frameId, request }) => {
    const isOwn = owned.get(frameId) ?? ownsFrame(context, devtools, frameId).catch(() => false);
    owned.set(frameId, isOwn);
    const kept = Object.entries(request.headers)
      .map(([name, value]) => ({ name, value }))
      .filter(({ name }) => !added.some((each) => each.name.toLowerCase() === name.toLowerCase()));
    const isMeant = new URL(request.url).origin === origin && (await isOwn);
    const headers = isMeant ? [...kept, ...added] : undefined;
    // The request may have been cancelled meanwhile.
    await devtools.send("Fetch.continueRequest", { requestId, headers }).catch(() => undefined);
  });
  await devtools.send("Fetch.enable", { patterns: [{ urlPattern: `${origin}/*` }] });
  context.once("close", () => devtools.detach().catch(() => undefined));
}
