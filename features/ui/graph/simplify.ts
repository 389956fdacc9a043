// Makes a large graph readable before it is laid out.

export interface Edge {
  from: string;
  to: string;
}

/** Fewer than this read well enough in a column. */
const SMALLEST_BLOCK = 7;
const SMALLEST_LOOSE_BLOCK = 3;

/** Drops each need that follows from the others. `names` are in running order, so needs come first. */
export function withoutImplied(names: string[], edges: Edge[]): Edge[] {
  const bits = new Map(names.map((name, at) => [name, 1n << BigInt(at)]));
  const into = Map.groupBy(edges, ({ to }) => to);
  const ancestors = new Map<string, bigint>();
  return names.flatMap((name) => {
    const needs = into.get(name) ?? [];
    const implied = needs.reduce((all, { from }) => all | (ancestors.get(from) ?? 0n), 0n);
    ancestors.set(
      name,
      needs.reduce((all, { from }) => all | (bits.get(from) ?? 0n), implied),
    );
    return needs.filter(({ from }) => (implied & (bits.get(from) ?? 0n)) === 0n);
  });
}

/** Many suites that have the same needs, and that the same suites need, make one block. Each other is its own. */
export function inBlocks(names: string[], edges: Edge[]): string[][] {
  const [into, outOf] = [Map.groupBy(edges, ({ to }) => to), Map.groupBy(edges, ({ from }) => from)];
  const alike = Map.groupBy(names, (name) =>
    JSON.stringify([
      into
        .get(name)
        ?.map(({ from }) => from)
        .sort(),
      outOf
        .get(name)
        ?.map(({ to }) => to)
        .sort(),
    ]),
  );
  return [...alike.values()].flatMap((group) => {
    const isLoose = group.every((name) => !into.has(name) && !outOf.has(name));
    return group.length >= (isLoose ? SMALLEST_LOOSE_BLOCK : SMALLEST_BLOCK)
      ? [group]
      : group.map((name) => [name]);
  });
}
