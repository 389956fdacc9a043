import { expect, test } from "bun:test";
import { describe, describeByPlace } from "./describe.ts";
import { formatDescription, parseDescription } from "./description.ts";
import { nearest } from "./nearest.ts";
import { linkTree } from "./tree.ts";

const control = (role, name?) => ({ role, name, control: true, children: name ? [name] : [] });
const block = (...children) => ({ children });
const page = (...children) => linkTree({ id: 0, document: "d", children: [block(...children)] }, "", "");
const lastControl = ({ nodes }) => nodes.findLast((node) => node.control);
const named = (tree, hints?) => formatDescription(describe(tree, lastControl(tree), { hints }));

test("a control with no name goes by its label, and not by a tagline that happens to precede it", () => {
  expect(named(page(block("Search:"), control("searchbox")))).toBe('searchbox after "Search:"');
  expect(named(page(block("a notebook for all your thoughts"), control("searchbox")))).toBe("searchbox");
});

test("a row that the suite names is recorded, and a step's verb names none", () => {
  const tree = page(
    { role: "listitem", children: [block("Open"), control("button", "Show")] },
    { role: "listitem", children: [block("Closed")] },
  );
  expect(named(tree, "1. Show the Open tickets.")).toBe('button "Show" in row "Open"');
  expect(named(tree, "1. Open the wiki. Open a note.")).toBe('button "Show"');
});

test("twins have no description but their place", () => {
  const tree = page(block("Page 1"), control("link", "next"), block("Page 1"), control("link", "next"));
  expect(describe(tree, lastControl(tree))).toBeUndefined();
  expect(formatDescription(describeByPlace(tree, lastControl(tree)))).toBe('2nd of 2 link "next"');
});

test("a control that was renamed in its row is nearer than the old name in other rows", () => {
  const row = (name, button) => ({ role: "listitem", children: [block(name), control("button", button)] });
  const tree = page(row("Cup", "Add"), row("Mug", "Add"), row("Pot", "Add"), row("Jug", "Buy"));
  const found = nearest(tree, parseDescription('button "Add" in row "Jug"'));
  expect(found.map(({ name }) => name)).toEqual(["Buy", "Add", "Add"]);
});
