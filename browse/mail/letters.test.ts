import { expect, test } from "bun:test";
import { codesIn, linksLike } from "./letters.ts";

test.each([
  ["Your code is 482913.\n© 2031 Shop, 10115 Berlin", ["482913"]],
  ["Use 0417 by 10:30 on 01/02/2031, for order #5521 of $1,200.00. © 2031", ["0417"]],
  ["Go to https://shop.test/v/123456 or write to 778899@shop.test", []],
  ["Either 111111 or 222222", ["111111", "222222"]],
])("the codes in %j are %j", (text, codes) => {
  expect(codesIn({ subject: "Welcome", text })).toEqual(codes);
});

test("a pattern finds any other code", () => {
  expect(codesIn({ subject: "Code: AB-12C", text: "" }, /Code: (\S+)/)).toEqual(["AB-12C"]);
});

test("a link goes by its whole words, then by some of them, then by its address", () => {
  const links = [
    { words: "Verify", url: "https://shop.test/v/1" },
    { words: "Verify later", url: "https://shop.test/later" },
  ];
  expect(linksLike({ links }, "Verify")).toEqual([links[0].url]);
  expect(linksLike({ links }, "later")).toEqual([links[1].url]);
  expect(linksLike({ links }, "/v/")).toEqual([links[0].url]);
  expect(linksLike({ links }, "Reset")).toEqual([]);
  expect(linksLike({ links })).toHaveLength(2);
});
