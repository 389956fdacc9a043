import { expect, test } from "bun:test";
import { serve } from "../../test/project.ts";
import { isRead, soundsLikeWrite } from "../browser/writes.ts";
import { backOff, pauseFor, robotsOf } from "./manners.ts";

const NOON = Date.parse("Mon, 01 Jun 2026 12:00:00 GMT");

test.each([
  ["7", 1, 7000],
  ["Mon, 01 Jun 2026 12:00:30 GMT", 1, 30_000],
  ["Mon, 01 Jun 2026 11:00:00 GMT", 1, 0],
  [undefined, 2, 4000],
  ["3600", 1, expect.stringContaining("3600 s")],
  ["1", 4, expect.stringContaining("after 3 waits")],
])("Retry-After %p on refusal %i", (header, tries, wait) =>
  expect(backOff("url", header, tries, NOON)).toEqual(wait),
);

test("only a site on this machine is read with no pause", () => {
  const sites = ["http://localhost:3000/", "https://shop.example/", "http://127.0.0.1.example/"];
  expect(sites.map((url) => pauseFor(url, 0))).toEqual([0, 250, 250]);
});

test("robots.txt: missing allows all, our own group wins, and a failing server allows nothing", async () => {
  using site = serve({});
  expect((await robotsOf(site.url)).allows(`${site.url}/a`)).toBe(true);
  site.routes["/robots.txt"] = () =>
    new Response("User-agent: *\nDisallow: /\n\nUser-agent: proofrun\nDisallow: /*?page=\nCrawl-delay: 2");
  const { allows, delayMs } = await robotsOf(site.url);
  expect([allows(`${site.url}/a`), allows(`${site.url}/a?page=2`), delayMs]).toEqual([true, false, 2000]);
  site.routes["/robots.txt"] = () => new Response("", { status: 500 });
  await expect(robotsOf(site.url)).rejects.toThrow("HTTP 500");
});

test.each([
  ["GET", "/archive?q=delete", "", true],
  ["GET", "/docs/api/delete", "", true],
  ["GET", "/orders/7/delete", "", false],
  ["GET", "/logout", "", false],
  ["GET", "/?add-to-cart=7", "", false],
  ["GET", "/index.php?action=delete", "", false],
  ["POST", "/api/search", "q=kettle", true],
  ["POST", "/graphql", '{"query":"query Q { items { id } }"}', true],
  ["POST", "/graphql", '{"query":"mutation { buy(id: 1) }"}', false],
  ["POST", "/search", "_method=DELETE", false],
  ["POST", "/search/saved", "", false],
  ["POST", "/cart", "id=7", false],
  ["DELETE", "/search", "", false],
])("%s %s %s reads: %p", (method, path, postData, reads) =>
  expect(isRead({ method, url: `https://shop.example${path}`, postData })).toBe(reads),
);

test("a button's words tell a deed from a way to more data", () => {
  const deeds = ["Buy now", "🗑 Delete", "Add to cart", "Place order", "Send"];
  const reads = ["Search", "Load more", "Payments", "Posts", "Order by price", "Submit"];
  expect([...deeds, ...reads].filter(soundsLikeWrite)).toEqual(deeds);
});
