import { hasOnlyTicked } from "./ageing.ts";
import { deservesRef } from "./render.ts";
import { nameOf, phrasesOf } from "./text.ts";
import { keyOf, type Node, rowOf, type Tree } from "./tree.ts";

/** What a ref was given to. */
export interface Meaning {
  ref: number;
  key: string;
  role: string;
  name: string;
  /** The words that tell its row from the others. */
  row?: string;
  /** The element has left the page, or now stands for something else. */
  gone: boolean;
}

/** The last look at one tab. */
export interface Sighting {
  url: string;
  document: string;
  meanings: Meaning[];
}

/** Refs that are out of sight are remembered, to say what they meant, up to this many. */
const REMEMBERED = 5000;

const identity = ({ role, name, row }: Pick<Meaning, "role" | "name" | "row">): string =>
  `${role}\n${name}\n${row ?? ""}`;

function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

function rowWords(tree: Tree): Map<Node, { label?: string; phrases: string[] }> {
  const rows = tree.nodes.filter((node) => node.isRow).map((row) => ({ row, phrases: phrasesOf(row) }));
  const uses = tally(rows.flatMap(({ phrases }) => [...new Set(phrases)]));
  const isWords = (phrase: string): boolean => /\p{L}/u.test(phrase);
  return new Map(
    rows.map(({ row, phrases }) => {
      const own = phrases.filter((phrase) => uses.get(phrase) === 1);
      const label = own.find(isWords) ?? phrases.find(isWords) ?? own[0];
      return [row, { label, phrases }];
    }),
  );
}

/**
 * Gives out refs. A number stays with one element for good, with two twists that frameworks force:
 * an element that is reused to show another item loses its ref, and an element that is replaced by
 * its exact double, with no other like it, hands its ref on.
 */
export class Refs {
  #last = 0;
  readonly #byRef = new Map<number, Meaning>();
  readonly #byKey = new Map<string, Meaning>();

  meaningOf(ref: number): Meaning | undefined {
    return this.#byRef.get(ref);
  }

  wasGiven(ref: number): boolean {
    return ref >= 1 && ref <= this.#last;
  }

  /** Sets `ref` on the nodes of a fresh tree. `removed` has the keys of elements that left. */
  assign(tree: Tree, removed: string[], before: Sighting | undefined): Sighting {
    const rows = rowWords(tree);
    const seen = tree.nodes.filter(deservesRef).map((node) => {
      const words = rows.get(rowOf(node) ?? node);
      const role = node.isRow && !node.control ? "row" : (node.role ?? "");
      return { node, key: keyOf(node), role, name: nameOf(node), row: words?.label, phrases: words?.phrases };
    });
    const earlier = before?.meanings ?? [];
    const left = new Set(removed);
    const isSamePage = before?.document === tree.root.document && before.url === tree.url;
    for (const key of left) this.#retire(this.#byKey.get(key));
    const documents = new Set(tree.nodes.map((node) => node.document));
    for (const meaning of earlier) {
      if (!documents.has(meaning.key.slice(0, meaning.key.indexOf(":")))) this.#retire(meaning);
    }

    const nameNow = new Map(seen.map(({ key, name }) => [key, name]));
    const givenUp = new Set(earlier.filter((m) => nameNow.get(m.key) !== m.name).map((m) => m.name));
    const earlierRows = new Set(earlier.map(({ row }) => row));
    const isStill = (row: string, phrases: string[]): boolean =>
      phrases.includes(row) || phrases.some((now) => !earlierRows.has(now) && hasOnlyTicked(row, now));
    for (const { key, role, name, phrases = [] } of seen) {
      const known = this.#byKey.get(key);
      if (!known) continue;
      const showsOtherRow = known.row !== undefined && !isStill(known.row, phrases);
      const tookOthersName = known.name !== name && givenUp.has(name);
      if (known.role !== role || showsOtherRow || tookOthersName) this.#retire(known);
    }

    const heirless = isSamePage ? earlier.filter((meaning) => left.has(meaning.key)) : [];
    const inherit = heirless.length > 0 ? doubles(heirless, earlier, seen.map(identity)) : undefined;
    const meanings = seen.map(({ node, key, role, name, row }) => {
      const known = this.#byKey.get(key) ?? inherit?.get(identity({ role, name, row }));
      const meaning = { ref: known?.ref ?? ++this.#last, key, role, name, row, gone: false };
      node.ref = meaning.ref;
      // Deleting first moves it to the end, which keeps the map ordered by when each was last seen.
      this.#byRef.delete(meaning.ref);
      this.#byRef.set(meaning.ref, meaning);
      this.#byKey.set(key, meaning);
      return meaning;
    });
    this.#forgetBeyond(REMEMBERED + meanings.length);
    return { url: tree.url, document: tree.root.document, meanings };
  }

  /** For a tab that has closed. */
  retireAll(sighting: Sighting | undefined): void {
    for (const meaning of sighting?.meanings ?? []) this.#retire(meaning);
  }

  #retire(meaning: Meaning | undefined): void {
    if (!meaning) return;
    meaning.gone = true;
    this.#byKey.delete(meaning.key);
  }

  #forgetBeyond(limit: number): void {
    for (const [ref, meaning] of this.#byRef) {
      if (this.#byRef.size <= limit) return;
      this.#byRef.delete(ref);
      if (this.#byKey.get(meaning.key) === meaning) this.#byKey.delete(meaning.key);
    }
  }
}

/** The removed elements that were one of a kind and have exactly one double now, by identity. */
function doubles(removed: Meaning[], before: Meaning[], now: string[]): Map<string, Meaning> {
  const countBefore = tally(before.map(identity));
  const countNow = tally(now);
  const unique = removed.filter((m) => countBefore.get(identity(m)) === 1 && countNow.get(identity(m)) === 1);
  return new Map(unique.map((meaning) => [identity(meaning), meaning]));
}
