import { expect, test } from "bun:test";
import { Tally } from "./tally.ts";

/** Reads a page of ten rows for each text, and says what is then missing. */
function missingAfter(texts: string[], { url = "http://shop.test/", hasTurned = true, ...around } = {}) {
  const tally = new Tally(".book");
  for (const [page, text] of texts.entries()) {
    const rows = Array.from({ length: 10 }, (_, at) => ({ id: page * 10 + at }));
    const lines = text.split("\n").map((line) => ({ text: line, isElsewhere: false }));
    const usual = { heading: "Kettles", isSubset: false, hasEarlier: false };
    tally.add({ url, rows, pagers: [], around: { lines, ...usual, ...around } });
  }
  const missing = tally.missingRows(tally.shown, hasTurned) ?? tally.missingPages();
  return missing && tally.isDoubtful ? "doubtful" : missing;
}

test.each([
  ["Showing 1–10 of 47", 47],
  ["Showing 1 to 10 of 1,047 entries (filtered from 9,000 total entries)", 1047],
  ["1-10 von 47", 47],
  ["Showing 21 - 30 of 47", 27],
  ["Showing 10 of 47 products", 47],
  ["47 results", 47],
  ['47 results for "mug 2000"', 47],
  ["Page 1 of 5 · 47 items", 47],
  ["We found 47 holidays", 47],
  ["Total results: 47", 47],
  ["47 books", 47],
  ["Total: 47 lamps", 47],
  ["47 kettles in total", 47],
  ["3 items\n47 results", 47],
])("%j claims %d rows", (text, wanted) => {
  expect(missingAfter([text])).toContain(`only 10 of ${wanted} rows`);
});

test.each([
  "10 results",
  "Showing 1–10 of 10",
  "About 4,700 results",
  "Showing 1–10 of 500+",
  "120 reviews",
  "4,000 followers in total",
  "Over 500 products sold",
  "Free shipping on 50 items",
  "Rated 4 of 50",
  "Ages 3-5 of 80 families",
  "Total: 250",
  "2024-01-10 / 2025",
  "12 products\n40 products",
])("%j claims no more than ten rows", (text) => {
  expect(missingAfter([text])).toBeUndefined();
});

test("a count of things that nothing ties to the list is doubtful", () => {
  expect(missingAfter(["47 lamps"])).toBe("doubtful");
});

test("a count in the list's heading is a claim, and a year is not", () => {
  expect(missingAfter([""], { heading: "Kettles (47)" })).toContain("of 47 rows");
  expect(missingAfter([""], { heading: "Films (2024)" })).toBeUndefined();
});

test.each<[string, string[], object]>([
  ["a filter's share", ["Showing 10 of 47"], { hasTurned: false }],
  ["a selector that picks some", ["47 results"], { isSubset: true }],
  ["a start on a later page", ["47 results"], { url: "http://shop.test/?page=5" }],
  ["a start after a Previous link", ["47 results"], { hasEarlier: true }],
  ["a list that got shorter", ["21 results", "20 results"], {}],
  ["another list's range", ["1–10 of 80", "1–10 of 80"], {}],
  ["another list's pages", ["Page 1 of 9", "Page 1 of 9"], {}],
  ["the last page", ["Page 1 of 2", "Page 2 of 2"], {}],
])("nothing is missing after %s", (_, texts, circumstances) => {
  expect(missingAfter(texts, circumstances)).toBeUndefined();
});

test("pages that were claimed are missed, though the last page no longer speaks of them", () => {
  expect(missingAfter(["Page 1 of 3", "Page 2 of 3"])).toContain("nothing came after page 2");
  expect(missingAfter(["Page 1 of 3", ""])).toContain("nothing came after page 2");
});

test("rows that stay on the page as more are loaded count once", () => {
  const tally = new Tally("li");
  const around = { lines: [], heading: "", isSubset: false, hasEarlier: false };
  for (const page of ["ab", "abcd", "ef"])
    tally.add({ url: "", rows: [...page].map((text) => ({ text })), pagers: [], around });
  expect(tally.shown).toBe(6);
});
