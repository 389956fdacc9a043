import type { Needing } from "./graph.ts";

/** `name` and all that it needs, less what `have` holds. `have` must hold the needs of all its members. */
function additions(name: string, needsOf: Map<string, string[]>, have: Set<string>): Set<string> {
  const added = new Set(have.has(name) ? [] : [name]);
  for (const member of added) {
    for (const need of needsOf.get(member) ?? []) if (!have.has(need)) added.add(need);
  }
  return added;
}

/**
 * Deals `suites`, which are in running order, out to `total` shards. Each shard carries all that its
 * suites need. The result depends on the graph alone, so machines agree on it without a word.
 */
export function shardSuites<Suite extends Needing>(suites: Suite[], total: number): Suite[][] {
  const needsOf = new Map(suites.map(({ name, needs }) => [name, needs]));
  const needed = new Set(suites.flatMap(({ needs }) => needs));
  const ends = suites
    .filter(({ name }) => !needed.has(name))
    .map(({ name }) => ({ name, size: additions(name, needsOf, new Set()).size }))
    .sort((a, b) => b.size - a.size);
  const shards = Array.from({ length: Math.min(total, ends.length) }, () => new Set<string>());
  for (const { name } of ends) {
    const offers = shards.map((shard) => ({ shard, added: additions(name, needsOf, shard) }));
    const load = ({ shard, added }: (typeof offers)[number]): number => shard.size + added.size;
    const best = offers.reduce((a, b) => ((load(a) - load(b) || a.added.size - b.added.size) <= 0 ? a : b));
    for (const member of best.added) best.shard.add(member);
  }
  return shards.map((shard) => suites.filter(({ name }) => shard.has(name)));
}
