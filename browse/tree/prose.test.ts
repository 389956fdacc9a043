import { expect, test } from "bun:test";
import { isProse } from "./prose.ts";

test("plain words are told from a selector of tags", () => {
  const prose = [
    "Save button",
    "delete button",
    "second row in table",
    "Kettle",
    "Menu",
    "주전자",
    "Milk, Eggs",
  ];
  const selectors = [
    "li",
    "ul li",
    "h1, h2",
    "my-spinner",
    "svg path",
    ".toast",
    "text=Saved",
    "css=spinner",
  ];
  expect([...prose, ...selectors].filter(isProse)).toEqual(prose);
});
