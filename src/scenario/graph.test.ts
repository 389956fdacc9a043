import { expect, test } from "bun:test";
import fc from "fast-check";
import { orderSuites } from "./graph.ts";
import { shardSuites } from "./shard.ts";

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

test("a cycle that is reported is one: each of its suites needs the next", () => {
  const property = fc.property(graphs, fc.nat(), ([suites], pick) => {
    const last = suites[pick % suites.length];
    const [first] = orderSuites(suites, [last.name]).ordered;
    const looped = suites.map((suite) => (suite === first ? { ...suite, needs: [last.name] } : suite));
    const { cycle } = orderSuites(looped, [last.name]);
    expect(cycle[0]).toBe(cycle.at(-1));
    for (const [at, name] of cycle.slice(0, -1).entries())
      expect(looped.find((suite) => suite.name === name).needs).toContain(cycle[at + 1]);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("shards cover every suite, carry their own needs, and share nothing but needs", () => {
  const property = fc.property(graphs, fc.integer({ min: 1, max: 6 }), ([suites, selected], total) => {
    const { ordered } = orderSuites(suites, selected);
    const shards = shardSuites(ordered, total);
    expect(shards.length).toBeLessThanOrEqual(total);
    expect(new Set(shards.flat())).toEqual(new Set(ordered));
    for (const shard of shards) {
      const names = shard.map(({ name }) => name);
      for (const [at, { needs }] of shard.entries())
        expect(names.slice(0, at)).toEqual(expect.arrayContaining(needs));
    }
    const needed = ordered.flatMap(({ needs }) => needs);
    const ends = shards.flat().filter(({ name }) => !needed.includes(name));
    expect(ends.length).toBe(new Set(ends).size);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("suites that need nothing are dealt out evenly", () => {
  const suites = Array.from({ length: 10 }, (_, at) => ({ name: `s${at}`, needs: [] }));
  expect(shardSuites(suites, 3).map((shard) => shard.length)).toEqual([4, 3, 3]);
});
