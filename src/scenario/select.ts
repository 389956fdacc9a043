import { badInput } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { orderSuites } from "./graph.ts";
import type { SuiteEntry } from "./schema.ts";

export interface Selection {
  suites: string[];
  /** A suite must have one of these, and none of those that begin with `!`. */
  tags?: string[];
}

/** Every name that stands for a suite, alone or with others. */
export const namesOf = ({ name, groups = [] }: SuiteEntry): string[] => [name, ...groups];

function refuseUnknown(kind: string, given: string[], known: Set<string>): void {
  const unknown = given.find((name) => !known.has(name));
  if (unknown === undefined) return;
  const list = known.size > 0 ? ` The ${kind}s are: ${[...known].slice(0, 30).join(", ")}` : "";
  throw badInput(`There is no ${kind} "${unknown}".${didYouMean(unknown, known) || list}`);
}

/** The suites that were asked for, before their needs are added. */
export function chooseSuites(all: SuiteEntry[], selection: Selection): SuiteEntry[] {
  const names = new Set(selection.suites.map((name) => name.normalize()));
  const known = new Set(all.flatMap((suite) => suite.tags));
  // Gherkin writes a tag with an @ before it.
  const tags = (selection.tags ?? [])
    .map((tag) => tag.normalize())
    .map((tag) => (known.has(tag.replace(/^!/, "")) ? tag : tag.replace(/(?<=^!?)@/, "")));
  const wanted = tags.filter((tag) => !tag.startsWith("!"));
  const unwanted = tags.filter((tag) => tag.startsWith("!")).map((tag) => tag.slice(1));
  refuseUnknown("suite", [...names], new Set(all.flatMap(namesOf)));
  refuseUnknown("tag", wanted, known);
  const chosen = all
    .filter((suite) => names.size === 0 || namesOf(suite).some((name) => names.has(name)))
    .filter((suite) => wanted.length === 0 || suite.tags.some((tag) => wanted.includes(tag)))
    .filter((suite) => !suite.tags.some((tag) => unwanted.includes(tag)));
  // A run of nothing would pass, and a CI job would stay green on it for good.
  if (chosen.length === 0) throw badInput(`--tags ${tags.join(",")} leaves no suite to run.`);
  return chosen;
}

/** `chosen` with all that they need, in the order to run them. */
export function withNeeds<Entry extends SuiteEntry>(all: Entry[], chosen: Entry[]): Entry[] {
  const order = orderSuites(
    all,
    chosen.map(({ name }) => name),
  );
  return "ordered" in order ? order.ordered : [];
}

/** What `suite` needs, and what those need, in the order of `all`. */
export function allNeedsOf<Entry extends SuiteEntry>(all: Entry[], suite: Entry): Entry[] {
  const needed = new Set(withNeeds(all, [suite]).slice(0, -1));
  return all.filter((entry) => needed.has(entry));
}
