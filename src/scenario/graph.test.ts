import { expect, test } from "bun:test";
import fc from "fast-check";
import { orderSuites } from "./graph.ts";

/** Graphs without cycles, listed in any order, with some of their suites selected. */
const graphs = fc
  .array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 25 })
  .map((picks) =>
    picks.map((needs, at) => ({ name: `s${at}`, needs: at === 0 ? [] : needs.map((n) => `s${n % at}`) })),
  )
  .chain((suites) =>
    fc.tuple(
      fc.shuffledSubarray(suites, { minLength: suites.length }),
      fc.subarray(suites.map(({ name }) => name)),
    ),
  );

test("the order has the selected suites and their needs, each once and after what it needs, and no other", () => {
  const property = fc.property(graphs, ([suites, selected]) => {
    const { ordered } = orderSuites(suites, selected);
    const names = ordered.map(({ name }) => name);
    expect(names.toSorted()).toEqual(
      [...new Set([...selected, ...ordered.flatMap(({ needs }) => needs)])].sort(),
    );
    for (const [at, { needs }] of ordered.entries())
      expect(names.slice(0, at)).toEqual(expect.arrayContaining(needs));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("suites that need nothing keep the file's order, however they were named", () => {
  const suites = ["c", "a", "b"].map((name) => ({ name, needs: [] }));
  expect(orderSuites(suites, ["a", "b", "c"]).ordered).toEqual(suites);
});

test("a chain of thousands does not overflow the stack", () => {
  const suites = Array.from({ length: 5000 }, (_, at) => ({
    name: `s${at}`,
    needs: at ? [`s${at - 1}`] : [],
  }));
  expect(orderSuites(suites, ["s4999"]).ordered).toEqual(suites);
});
