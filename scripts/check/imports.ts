// The rules on imports that Biome cannot state, as they take the whole graph.
import { dirname } from "node:path";

/** Two paths from the root of the pack. */
export interface Import {
  from: string;
  to: string;
}

/** For each folder, the folders that it imports, each with one import as an example. */
type Graph = Map<string, Map<string, Import>>;

/** The two folders at the level where the paths part. A folder's loose files count as one, named `folder/*`. */
function foldersOf({ from, to }: Import): [string, string] | undefined {
  if (dirname(from) === dirname(to)) return undefined;
  const [one = [], other = []] = [from, to].map((path) => [...dirname(path).split("/"), "*"]);
  const depth = one.findIndex((name, at) => name !== other[at]) + 1;
  return [one.slice(0, depth).join("/"), other.slice(0, depth).join("/")];
}

/** The shortest way from `start` back to it, if there is one. */
function wayRound(graph: Graph, start: string): string[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [folder, way] of ways) {
    for (const next of graph.get(folder)?.keys() ?? []) {
      if (next === start) return way;
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

export function circlesIn(imports: Import[]): string[] {
  const graph: Graph = new Map();
  for (const each of imports) {
    const [from, to] = foldersOf(each) ?? [];
    if (from && to) graph.set(from, (graph.get(from) ?? new Map()).set(to, each));
  }
  const ways = [...graph.keys()].map((start) => wayRound(graph, start)).filter((way) => way !== undefined);
  return [...new Map(ways.map((way) => [way.toSorted().join(), way])).values()].map((way) => {
    const hops = way.map((folder, at) => graph.get(folder)?.get(way[(at + 1) % way.length] ?? ""));
    const lines = hops.map((hop) => `  ${hop?.from} imports ${hop?.to}`);
    return [`A circle between folders: ${[...way, way[0]].join(" → ")}`, ...lines].join("\n");
  });
}

const featureOf = (path: string): string | undefined => /^features\/([^/]+)\//.exec(path)?.[1];

/** A feature offers `index.ts` to the others, and its command line to `features/cli`. */
export function trespassesIn(imports: Import[]): string[] {
  return imports.flatMap(({ from, to }) => {
    const [user, owner] = [from, to].map(featureOf);
    if (!user || !owner || user === owner) return [];
    const door = user === "cli" ? ["cli.ts", "cli/"] : ["index.ts"];
    if (door.some((name) => to.startsWith(`features/${owner}/${name}`))) return [];
    return `${from} imports ${to}. Go through features/${owner}/${door.join(" or ")}`;
  });
}
