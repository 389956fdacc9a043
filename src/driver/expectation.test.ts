import { expect, test } from "bun:test";
import { nearestPassage } from "./expectation.ts";

const PAGE = [
  "todos",
  "Buy milk",
  "Walk the dog",
  "3 items left",
  "All Active Completed",
  "Double-click to edit a todo",
];

test("a short page gives its nearest line, or all of itself if none is near", () => {
  expect(nearestPassage(PAGE, "2 items left")).toBe('"3 items left"');
  expect(nearestPassage(PAGE, "Signed in")).toBe(`"${PAGE.join(" ")}"`);
});
