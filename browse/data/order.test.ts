import { expect, test } from "bun:test";
import { isRising, placesAmong, sortingOf } from "./order.ts";

test.each([
  ["number", ["-$5.00", "$9.50", "$30.00", "$1,200.00"]],
  ["number", ["9,50 €", "30,00 €", "1.200,00 €"]],
  ["number", ["900 B", "12 KB", "1.5 MB"]],
  ["number", ["1 star", "2 stars", "10 stars"]],
  ["date", ["Dec 9, 2029", "Jan 2, 2030", "Feb 1, 2030"]],
  ["date", ["31.12.2029", "02.01.2030"]],
  ["date", ["25/12/2029", "02/01/2030"]],
  ["date", ["2 years ago", "3 days ago", "yesterday", "an hour ago", "just now"]],
  ["text", ["apple", "Banana", "Éclair", "fig"]],
])("these rise as a %s, and so do not fall: %j", (kind, texts) => {
  expect(sortingOf(texts, false)).toEqual({ kind, breakAt: -1 });
  expect(sortingOf(texts.toReversed(), true)).toEqual({ kind, breakAt: -1 });
  expect(sortingOf(texts.toReversed(), false).breakAt).toBe(1);
});

test("numbers and dates that were sorted as text are not sorted, unless text is asked for", () => {
  expect(sortingOf(["10", "9"], false).breakAt).toBe(1);
  expect(sortingOf(["Apr 1, 2030", "Jan 1, 2030"], false).breakAt).toBe(1);
  expect(sortingOf(["Apr 1, 2030", "Jan 1, 2030"], false, "text").breakAt).toBe(-1);
  expect(() => sortingOf(["1", "n/a"], false, "number")).toThrow("not all of them read as a number");
});

test("texts with numbers in them may be in either usual order", () => {
  expect(sortingOf(["Item 2", "item 10"], false).breakAt).toBe(-1);
  expect(sortingOf(["item 10", "Item 2"], false).breakAt).toBe(-1);
});

test("an order is read across cells and within a line, and a whole cell goes before a mention", () => {
  const rises = (lines, ...wanted) => isRising(placesAmong(lines, wanted));
  expect(rises(["Cart, then Pay"], "Cart", "Pay")).toBe(true);
  expect(rises(["Cart, then Pay"], "Pay", "Cart")).toBe(false);
  expect(rises(["Mug holder\t$4", "Kettle\t$30", "Mug\t$9"], "Mug", "Kettle")).toBe(false);
  expect(placesAmong(["Item 10"], ["Item 1"])).toEqual([-1]);
});
