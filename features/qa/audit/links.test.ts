import { expect, test } from "bun:test";
import { Frontier } from "./frontier.ts";
import { looksUnsafe } from "./links.ts";

test.each([
  ["/logout", "Bye", true],
  ["/session?do=signOut", "Bye", true],
  ["/items/3/delete", "×", true],
  ["/x/9", "Log out", true],
  ["/x/9", "Remove item", true],
  ["/#/sign-out", "Bye", true],
  ["/?add-to-cart=4", "Buy", true],
  ["/help/9/delete", "×", true],
  ["/help/delete-your-account", "How to delete your account", false],
  ["/api/os.html#os.remove", "remove()", false],
  ["/blog-outline", "Outline", false],
  ["/deleted-scenes", "Why we remove old posts after a year", false],
])("%s (%s) looks unsafe: %p", (path, text, unsafe) => {
  expect(looksUnsafe({ href: `http://app${path}`, text, acts: false })).toBe(unsafe);
});

test("a long run of like pages waits behind the rest of the site", () => {
  const frontier = new Frontier();
  for (const path of [1, 2, 3, 4, 5, 1].map((day) => `/calendar?day=${day}`).concat("/about"))
    frontier.add({ url: `http://app${path}` });
  expect(frontier.waiting.map(({ url }) => url.at(-1)).join("")).toBe("123t45");
});
