// `/events/PAGE` sends that page, and sends it again whenever it has changed.
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
import { notFound } from "./find.ts";
import { REFRESH_HEADER } from "./pages.ts";

/** A page that is slow to make is made less often, so that watching a run does not slow it. */
const REST_TIMES = 10;
const LONGEST_REST_MS = 3000;

// The disk is polled: a watcher would miss a runner's death, and writes to a network folder.
export const eventRoutes = (pages: Hono): Hono =>
  new Hono().get("/events/*", (c) => {
    const { pathname, search } = new URL(c.req.url);
    const address = (pathname.slice("/events".length) || "/") + search;
    if (!/^\/($|\?|projects\/)/.test(address)) throw notFound(`There is no page ${address} to follow.`);
    if (c.req.method === "HEAD") return c.body(null, 200, { "Content-Type": "text/event-stream" });
    return streamSSE(c, async (stream) => {
      let sent: string | undefined;
      while (!stream.aborted && !c.req.raw.signal.aborted) {
        const start = performance.now();
        const first = await pages.request(address);
        const moved = first.headers.get("Location");
        const response = moved ? await pages.request(moved) : first;
        const html = await response.text();
        const rest = Math.min((performance.now() - start) * REST_TIMES, LONGEST_REST_MS);
        if (html !== sent) await stream.writeSSE({ event: "page", data: html, retry: 1000 });
        sent = html;
        const refresh = response.headers.get(REFRESH_HEADER);
        if (refresh === null)
          return stream.writeSSE({ event: "end", data: "The page will not change again." });
        await stream.sleep(Math.max(Number(refresh), rest));
      }
    });
  });
