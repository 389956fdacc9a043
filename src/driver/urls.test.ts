import { expect, test } from "bun:test";
import { relativeUrl, resolveUrl } from "./urls.ts";

test.each([
  ["/cart?a=1", "http://h:1", "http://h:1/cart?a=1"],
  ["/", "http://h/app", "http://h/app"],
  ["/cart", "http://h/app", "http://h/app/cart"],
  ["/app/cart", "http://h/app/", "http://h/app/cart"],
  ["/#/active", "http://h/todo/index.html", "http://h/todo/index.html#/active"],
  ["about.html", "http://h/todo/index.html", "http://h/todo/about.html"],
  ["localhost:3000/a", undefined, "http://localhost:3000/a"],
  ["example.com", undefined, "https://example.com/"],
  ["/b", undefined, "http://open/b"],
])("%s under %s is %s", (typed, base, url) => {
  expect(resolveUrl(typed, base, "http://open/a")).toBe(url);
});

test.each(["/cart", "javascript:alert(1)", "", "http://"])(
  "%j is refused on a blank page with no base",
  (typed) => {
    expect(() => resolveUrl(typed, undefined, "about:blank")).toThrow("not an address");
  },
);

test.each(["/app/", "/app/cart?q=1#top", "/app/app/x", "/other", "/"])("%s moves with the base", (path) => {
  const relative = relativeUrl(`http://old:1${path}`, "http://old:1/app/");
  expect(resolveUrl(relative, "https://new/app/", "")).toBe(`https://new${path}`);
});

test("another site's address stays whole", () => {
  expect(relativeUrl("http://h:2/a", "http://h:1")).toBe("http://h:2/a");
});
