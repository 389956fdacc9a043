export interface Needing {
  name: string;
  needs: string[];
}

/**
 * `selected` and all that they need, each after its needs and otherwise in the order given.
 * Where needs go round in a circle, that circle is returned instead.
 */
export function orderSuites<Suite extends Needing>(
  suites: Suite[],
  selected: string[],
): { ordered: Suite[] } | { cycle: string[] } {
  const byName = new Map(suites.map((suite) => [suite.name, suite]));
  const position = new Map(suites.map((suite, index) => [suite.name, index]));
  const inFileOrder = (names: string[]): string[] =>
    names.toSorted((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
  const done = new Set<Suite>();
  const onPath = new Set<Suite>();
  // A chain of needs may be thousands long, so the search keeps its own stack.
  const stack: { suite?: Suite; waiting: string[] }[] = [{ waiting: inFileOrder(selected).reverse() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const name = top.waiting.pop();
    const next = name === undefined ? undefined : byName.get(name);
    if (!next) {
      stack.pop();
      if (top.suite) onPath.delete(top.suite);
      if (top.suite) done.add(top.suite);
    } else if (onPath.has(next)) {
      const path = [...onPath].map((suite) => suite.name);
      return { cycle: [...path.slice(path.indexOf(next.name)), next.name] };
    } else if (!done.has(next)) {
      onPath.add(next);
      stack.push({ suite: next, waiting: inFileOrder(next.needs).reverse() });
    }
  }
  return { ordered: [...done] };
}
