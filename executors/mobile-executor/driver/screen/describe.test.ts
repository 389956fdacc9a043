import { expect, test } from "bun:test";
import { descriptionsOf } from "./describe.ts";
import { formatDescription, parseDescription } from "./description.ts";
import { findAll, hasTraceOf } from "./find.ts";
import { renderScreen } from "./render.ts";
import { readScreen } from "./screen.ts";
import { linesOf, shown } from "./tree.ts";

/** Each node is `[parent's index, kind, label, other facts]`, and the root has the index 0. */
function screenOf(...rows) {
  const nodes = [[undefined, "group"], ...rows].map(([parentIndex, kind, label, facts], index) => {
    return {
      index,
      parentIndex,
      kind,
      label,
      rect: { x: 0, y: index * 10, width: 100, height: 10 },
      ...facts,
    };
  });
  return readScreen({ nodes, viewport: { width: 100, height: 500 } });
}

const bestFor = (screen, index, suite = "") =>
  formatDescription(descriptionsOf(screen, screen.elements[index], suite)[0]);

test("a row that has lost its button does not borrow another row's", () => {
  const screen = screenOf(
    [0, "list"],
    [1, "group"],
    [2, "text", "Kettle"],
    [1, "group"],
    [4, "text", "Mug"],
    [4, "button", "Remove"],
  );
  expect(findAll(screen, parseDescription('button "Remove" in row "Mug"'))).toHaveLength(1);
  expect(findAll(screen, parseDescription('button "Remove" in row "Kettle"'))).toEqual([]);
});

test("with no groups, twins are told apart by the text before them, and a row is not taken for gone", () => {
  const screen = screenOf([0, "text", "Mug"], [0, "button", "Add"], [0, "text", "Jug"], [0, "button", "Add"]);
  expect(bestFor(screen, 4)).toBe('button "Add" after "Jug"');
  expect(hasTraceOf(screen, parseDescription('row "Mug"'))).toBe(true);
});

test("a test id is preferred to a name with a number that the suite does not give", () => {
  const screen = screenOf([0, "button", "Cart (2)", { identifier: "com.example:id/cart" }]);
  expect(bestFor(screen, 1)).toBe('button id "cart"');
  expect(bestFor(screen, 1, 'Tap "Cart (2)"')).toBe('button "Cart (2)"');
});

test("only the app's own text on the screen is read, and once", () => {
  const screen = screenOf(
    [0, "button", "Save"],
    [1, "text", "Save"],
    [0, "text", "9:41", { systemBar: "status" }],
    [0, "button", "Go", { keyboardOwned: true }],
    [0, "text", "Below", { rect: { x: 0, y: 900, width: 100, height: 10 } }],
    [0, "text", "Behind", { interactionBlocked: "covered" }],
    [0, "text-field", "typed", { value: "typed" }],
  );
  expect(linesOf(shown(screen.elements))).toEqual(["Save"]);
  expect(hasTraceOf(screen, parseDescription('text "Behind"'))).toBe(true);
});

test("a password is not shown, and a control that nothing singles out is given by its place", () => {
  const screen = screenOf(
    [0, "text-field", "hunter2", { value: "hunter2", password: true }],
    [0, "text", "Hi"],
  );
  expect(renderScreen(screen, () => undefined)[0]).toBe("field [password] [at 50 15]");
});
