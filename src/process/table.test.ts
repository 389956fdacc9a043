import { expect, test } from "bun:test";
import { groupsDescendedFrom } from "./table.ts";

test("a descendant with no group does not bring the rest of the machine into the family", () => {
  const table = [
    { pid: 1, parent: 0, group: 0 },
    { pid: 20, parent: 1, group: 20 },
    { pid: 30, parent: 20, group: 30 },
    { pid: 31, parent: 30, group: 0 },
    { pid: 32, parent: 30, group: 32 },
  ];
  expect(groupsDescendedFrom([30], table)).toEqual([30, 32]);
});
