import { expect, test } from "bun:test";
import { describe } from "./describe.ts";
import { formatDescription, parseDescription } from "./description.ts";
import { findAll } from "./find.ts";
import { lookAlikes } from "./look-alikes.ts";
import { linkTree } from "./tree.ts";

const control = (role, name, more = {}) => ({ role, name, control: true, children: [name], ...more });
const item = (...children) => ({ role: "listitem", children });
const page = (...children) => linkTree({ id: 0, document: "d", children: [{ children }] }, "", "");
const alike = (target, element, how?) => lookAlikes(page(element), parseDescription(target), how).length;

test.each([
  ['button "Save"', control("link", "Save")],
  ['button "Add to cart"', control("button", "🛒 Add to Cart")],
  ['button "Clear (1)"', control("button", "Clear")],
  ['button "Save (Ctrl+S)"', control("button", "Save (⌘ S)")],
  ['textbox "Code;Press Alt+F1 for help."', control("textbox", "Code", { children: [], value: "" })],
  ['link "Next →"', control("link", "Next")],
  ['button "Remove"', control("button", "Remove Kettle", { children: ["Remove"] })],
  ['button "✖"', control("button", "Delete", { children: [], cue: "✖" })],
  ['textbox "Email"', control("textbox", "Email *", { children: [], value: "" })],
])("%s has a look-alike in %j", (target, element) => {
  expect(alike(target, element)).toBe(1);
});

test.each([
  ['button "Save"', control("button", "Save draft")],
  ['button "Save"', control("checkbox", "Save")],
  ['button "Save"', { role: "heading", children: ["Save"] }],
  ['exactly button "Save"', control("link", "Save")],
  ['button "☆ Star"', control("button", "★ Star")],
  ['button "Book (Shift 2)"', control("button", "Book (Shift 3)")],
  ['button "Undo (Ctrl+Z)"', control("button", "Redo (Ctrl+Z)")],
  ['button "Add 1"', control("button", "Add 11")],
  ['button "Clear (1)"', control("button", "Clear (2)")],
  ['link "Report"', control("link", "Report (2)")],
  ['button "Zoom"', control("button", "Zoom -")],
  ['button "✖"', control("button", "✔")],
  ['textbox "Notes"', control("textbox", "Title", { children: ["Notes"], value: "Notes" })],
  ['button "Remove" in row "Kettle"', item("Mug", control("link", "Remove"))],
])("%s has none in %j", (target, element) => {
  expect(alike(target, element)).toBe(0);
});

test("where the name is what is checked, its letter case is too", () => {
  expect(alike('link "Ada"', control("link", "ada"), { isNameChecked: true })).toBe(0);
});

test("links side by side are not rows, and links one below the other are", () => {
  const rowsIn = (more) =>
    findAll(page({ ...item(control("link", "All")), ...more }), parseDescription("row")).length;
  expect([rowsIn({ inline: true }), rowsIn({})]).toEqual([0, 1]);
});

test("a field in a row is not named after the words of the row before", () => {
  const field = () => control("textbox", "", { children: [] });
  const tree = page(field(), { role: "list", children: [item("Walk the dog"), item(field())] });
  expect(formatDescription(describe(tree, tree.nodes.at(-1)))).toBe("textbox in list");
});
