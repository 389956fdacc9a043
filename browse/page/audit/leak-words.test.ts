import { expect, test } from "bun:test";
import { leakIn } from "./leak-words.ts";

test.each([
  ["Hello, undefined!", "undefined"],
  ["undefined", "undefined"],
  ["NaN items", "NaN"],
  ["Your total comes to $NaN, with tax and shipping included in it.", "$NaN"],
  ["Thank you for your order, which we will send to undefined. It leaves today.", "undefined"],
  ["Posted on Invalid Date", "Invalid Date"],
  ["Tags: [object Object]", "[object Object]"],
  ["Dear {{ user.name }}, welcome", "{{ user.name }}"],
])("%j leaks %s", (text, value) => {
  expect(leakIn(text, false)?.value).toBe(value);
});

test.each([
  "The order of the results is undefined.",
  "Undefined terms have their usual meaning.",
  "That leads to undefined behaviour.",
  "The date was left undefined",
  'The function returns "undefined" here',
  "A missing number is shown as NaN.",
  "Naan and NaNoWriMo",
  "The set {{1, 2}} has one member",
])("%j is prose", (text) => {
  expect(leakIn(text, false)).toBeUndefined();
});

test("on a page about code, only what cannot be prose counts", () => {
  expect(
    ["Signaling NaN.", "Use {{ name }}", "Price: $NaN"].map((text) => leakIn(text, true)?.value),
  ).toEqual([undefined, undefined, "$NaN"]);
});
