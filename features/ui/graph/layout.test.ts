import { expect, test } from "bun:test";
import { layOut } from "./layout.ts";

const NAMES = Array.from({ length: 300 }, (_, at) => `suite-${at}`);

/** `needsOf` gives the places of the suites that the one at a place needs. */
const graphOf = (needsOf) =>
  layOut(
    NAMES,
    NAMES.slice(1).flatMap((to, at) => needsOf(at + 1).map((need) => ({ from: NAMES[need], to }))),
  );

test.each([
  ["need nothing", () => [], 0],
  ["all need one", () => [0], 1],
  ["make a tree", (at) => [Math.floor((at - 1) / 3)], 299],
  ["each need the first and the one before", (at) => [...new Set([0, at - 1])], 299],
])("300 suites that %s are all drawn, apart, with whole names and about a page wide", (_, needsOf, lines) => {
  const { nodes, edges, width } = graphOf(needsOf);
  const boxes = [...nodes.values()];
  expect(boxes.map(({ label }) => label).sort()).toEqual(NAMES.toSorted());
  const overlap = (a, b) => a !== b && Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
  expect([edges.length, width < 1400]).toEqual([lines, true]);
});

test("a long name keeps both its ends, and needs that make no sense do not stop the drawing", () => {
  const long = `checkout-${"with-a-gift-card-".repeat(4)}declined`;
  const pairs = [
    ["constructor", long],
    [long, "constructor"],
    [long, long],
    ["gone", long],
  ];
  const { nodes } = layOut(
    ["constructor", long],
    pairs.map(([from, to]) => ({ from, to })),
  );
  expect([...nodes.values()].map(({ label }) => label)).toEqual([
    "constructor",
    expect.stringMatching(/^checkout-.{0,9}….{0,9}declined$/),
  ]);
});
