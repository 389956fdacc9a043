import { expect, test } from "bun:test";
import { parseNumber, withNumbers } from "./numbers.ts";

test.each([
  ["$30.00", undefined, 30],
  ["1,23", undefined, 1.23],
  ["1,234.50 USD", undefined, 1234.5],
  ["1.234,50 €", undefined, 1234.5],
  ["1\u202f234,5", undefined, 1234.5],
  ["CHF 1'234.50", undefined, 1234.5],
  ["1,234,567", undefined, 1234567],
  ["₹1,23,456", undefined, 123456],
  ["0,125", undefined, 0.125],
  ["$.99", undefined, 0.99],
  ["Rs.50", undefined, 50],
  ["-$5", undefined, -5],
  ["$-5", undefined, -5],
  ["−4.5 %", undefined, -4.5],
  ["Kettle - $5", undefined, 5],
  ["SKU-12", undefined, 12],
  ["29,-", undefined, 29],
  ["(12 reviews)", undefined, 12],
  ["5 kg", undefined, 5],
  ["Sold out", undefined, null],
  ["1,234", "point", 1234],
  ["1,234", "comma", 1.234],
  ["1.234", "comma", 1234],
])("%s with the decimal mark %s is %p", (text, decimal, value) =>
  expect(parseNumber(text, decimal)).toBe(value),
);

test.each([
  ["1,234", undefined, "is 1234 with --decimal point, and 1.234 with --decimal comma"],
  ["1.234", undefined, "--decimal"],
  ["1,23", "point", "not a number with a decimal point"],
  ["1.2.3", undefined, "not a number"],
  ["$10 $8", undefined, "more than one"],
  ["1e5", undefined, "more than one"],
  ["1.2k", undefined, "abbreviated"],
  ["($5.00)", undefined, "brackets"],
  ["12345678901234567890", undefined, "too many digits"],
])("%s with the decimal mark %s is not guessed", (text, decimal, doubt) =>
  expect(parseNumber(text, decimal).doubt).toContain(doubt),
);

test("text with no number becomes null, and that is said", () => {
  const told = [];
  const sheet = { columns: ["price"], rows: [{ price: "$2" }, { price: "Sold out" }, { price: null }] };
  const { rows } = withNumbers(sheet, { number: ["price"] }, (notice) => told.push(notice));
  expect(rows).toEqual([{ price: 2 }, { price: null }, { price: null }]);
  expect(told).toEqual([expect.stringContaining('"Sold out"')]);
  expect(() => withNumbers(sheet, { number: ["prise"] }, told.push)).toThrow('Did you mean "price"?');
});
