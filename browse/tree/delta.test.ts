import { expect, test } from "bun:test";
import { delta } from "./delta.ts";

test("a line that only changed its place says so", () => {
  const [ada, bo, cy] = ["@e1 row: Ada", "@e2 row: Bo", "@e3 row: Cy"];
  expect(delta([ada, bo, cy], [bo, cy, ada])).toEqual(["~ @e1 row: Ada (moved)"]);
  expect(delta([ada, bo], ["@e1 row: Ada Lee", bo])).toEqual(["~ @e1 row: Ada Lee"]);
});
