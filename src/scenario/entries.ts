// From the entries under a scenario's `suites` to its suites: one entry may stand for many files and cases.

import { existsSync } from "node:fs";
import { dirname, relative } from "node:path";
import { caught } from "../errors/caught.ts";
import { Failure } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { displayPath, resolvePath } from "../files/places.ts";
import type { YamlFile } from "../files/yaml.ts";
import { recordingPath } from "../flow/recording.ts";
import { isFlowPath } from "../flow/written.ts";
import { testFilesIn } from "./files.ts";
import { orderSuites } from "./graph.ts";
import { MAX_SUITES, type SuiteEntry, suiteName, type WrittenEntry } from "./schema.ts";
import { namesOf } from "./select.ts";
import { idOf, isFeaturePath, SuiteFile } from "./suite.ts";

interface Found {
  suite: SuiteEntry;
  /** Its entry's place under `suites`. */
  index: number;
  /** How closely its entry names it: through a folder, through its file, or by itself. */
  rank: number;
}

/** A file's name as a suite's: its path from `base`, with no ending. */
export const stemOf = (base: string, path: string): string =>
  relative(base, path)
    .replace(/\.\w+$/, "")
    .replace(/[/\\\p{Cc}]/gu, "-")
    .replace(/^[.-]+/, "")
    .normalize();

/**
 * The suites of one file. With `isNamed`, its entry has a name, and so it is one suite unless its cases are
 * marked as such. One that has been proven whole stays whole. A file that cannot be read is one suite, to report that.
 */
export function suitesIn(entry: SuiteEntry, isNamed: boolean, executors: string[]): SuiteEntry[] {
  const { name, path, cases: wanted } = entry;
  const isProvenWhole = (): boolean =>
    executors.some((executor) => existsSync(recordingPath(path, executor)));
  if (isFlowPath(path) || (!isFeaturePath(path) && !(wanted ?? !(isNamed && isProvenWhole()))))
    return [entry];
  const split = caught(() => SuiteFile.open(path).split());
  if (split instanceof Failure || split.cases.size === 0) return [entry];
  if (!wanted && split.evidence !== "marked" && (isNamed || split.evidence === "partly" || isProvenWhole()))
    return [entry];
  return [...split.cases].map(([id, { tags }]) => ({
    ...entry,
    ...(split.cases.size > 1 && { name: `${name}.${id}`, groups: [name] }),
    case: id,
    tags: [...new Set([...entry.tags, ...tags])],
  }));
}

function expand(file: YamlFile, entry: WrittenEntry, index: number, executors: string[]): Found[] {
  const fault = (message: string): Failure => file.errorAt(["suites", index, "path"], message);
  const path = resolvePath(dirname(file.path), entry.path);
  const [, own = "", title = ""] = existsSync(path)
    ? []
    : (/^(.+?\.(?:md|markdown|feature))#(.+)$/i.exec(entry.path) ?? []);
  const single = title ? resolvePath(dirname(file.path), own) : path;
  const many = title ? undefined : testFilesIn(path);
  if (many) {
    if (many.files.length === 0)
      throw fault(
        `${entry.path} has no Markdown suite, feature file or flow. Paths are relative to this file.`,
      );
    return many.files
      .flatMap((each) =>
        suitesIn(
          { ...entry, path: each, name: [entry.name, stemOf(many.base, each)].filter(Boolean).join(".") },
          false,
          executors,
        ),
      )
      .map((suite) => ({
        index,
        rank: 0,
        suite: entry.name ? { ...suite, groups: [entry.name, ...(suite.groups ?? [])] } : suite,
      }));
  }
  if (!existsSync(single))
    throw fault(`${own || entry.path} does not exist. Paths are relative to this file.`);
  const name = entry.name ?? stemOf(dirname(single), single);
  if (!title)
    return suitesIn({ ...entry, path, name }, entry.name !== undefined, executors).map((suite) => ({
      suite,
      index,
      rank: 1,
    }));

  const id = idOf(title.normalize());
  const all = suitesIn({ ...entry, path: single, name, cases: true }, false, executors);
  // An outline's title stands for all of its rows.
  const exact = all.filter((suite) => suite.case === id);
  const chosen = exact.length > 0 ? exact : all.filter((suite) => suite.case?.replace(/-\d+$/, "") === id);
  if (chosen.length === 0)
    throw fault((caught(() => SuiteFile.open(single).read(id)) as Failure).message.replace(/:1: it/, ""));
  return chosen.map((suite) => ({
    index,
    rank: 2,
    suite: entry.name && chosen.length === 1 ? { ...suite, name, groups: undefined } : suite,
  }));
}

/** What an entry names by itself is left out of those that name it among others. */
function withoutOverlaps(all: Found[]): Found[] {
  const byPath = Map.groupBy(
    all.filter(({ rank }) => rank > 0),
    ({ suite }) => suite.path,
  );
  const ranks = new Map(
    [...byPath].map(([path, found]) => [
      path,
      {
        hasFile: found.some(({ rank }) => rank === 1),
        cases: new Set(found.filter(({ rank }) => rank === 2).map(({ suite }) => suite.case)),
      },
    ]),
  );
  return all.filter(({ suite, rank }) => {
    const others = ranks.get(suite.path);
    return rank === 2 || !others || !(others.cases.has(suite.case) || (rank === 0 && others.hasFile));
  });
}

function checkNames(file: YamlFile, all: Found[]): void {
  const folders = new Map<string, SuiteEntry>();
  for (const { suite, index } of all) {
    const [issue] = suiteName.safeParse(suite.name).error?.issues ?? [];
    const place = ["suites", index, "name"];
    if (issue)
      throw file.errorAt(
        place,
        `the name "${suite.name}", for ${displayPath(suite.path)}, ${issue.message} Give its entry another.`,
      );
    // Some file systems do not tell "Login" from "login".
    const twin = folders.get(suite.name.toLowerCase());
    if (twin)
      throw file.errorAt(
        place,
        `there is already a suite named "${suite.name}".${twin.path === suite.path ? "" : ` Give ${displayPath(suite.path)} another name.`}`,
      );
    folders.set(suite.name.toLowerCase(), suite);
  }
}

/** Each need as the suites that it stands for. */
function withNeedsResolved(file: YamlFile, all: Found[]): SuiteEntry[] {
  const pairs = all.flatMap(({ suite, index }) => namesOf(suite).map((name) => ({ name, suite, index })));
  const members = Map.groupBy(pairs, ({ name }) => name);
  return all.map(({ suite, index }) => {
    const needs = suite.needs.flatMap((need, at) => {
      const found = members.get(need);
      if (!found) {
        const message = `suite "${suite.name}" needs "${need}", which does not exist.${didYouMean(need, members.keys())}`;
        throw file.errorAt(["suites", index, "needs", at], message);
      }
      const own = found.filter((each) => each.suite.name === need);
      // A folder may hold the very suite that the rest of it needs.
      if (
        suite.groups?.includes(need) ||
        (need === suite.name && all.some((each) => each.index === index && each.suite !== suite))
      )
        return [];
      return (own.length > 0 ? own : found).map((each) => each.suite.name);
    });
    return { ...suite, needs: [...new Set(needs)] };
  });
}

export function suitesOf(file: YamlFile, entries: WrittenEntry[], executors: string[]): SuiteEntry[] {
  const all = withoutOverlaps(entries.flatMap((entry, index) => expand(file, entry, index, executors)));
  if (all.length > MAX_SUITES)
    throw file.errorAt(["suites"], `these come to more than ${MAX_SUITES} suites. Split the scenario.`);
  checkNames(file, all);
  const suites = withNeedsResolved(file, all);
  const order = orderSuites(
    suites,
    suites.map(({ name }) => name),
  );
  if (!("cycle" in order)) return suites;
  const index = all.find(({ suite }) => suite.name === order.cycle[0])?.index ?? 0;
  throw file.errorAt(["suites", index, "needs"], `these suites need each other: ${order.cycle.join(" → ")}`);
}
