import { badInput } from "../../../../src/errors/failure.ts";
import { type Description, formatDescription } from "./description.ts";

/**
 * A device gives its elements no lasting identity, and agent-device numbers them anew in each snapshot.
 * So our ref is short for a description, and keeps that meaning for the whole suite.
 */
export class Refs {
  readonly #numbers = new Map<string, number>();
  readonly #meanings = new Map<string, Description[]>();

  /** The ref of an element that has these descriptions, if it has any. */
  issue(descriptions: Description[]): string | undefined {
    if (!descriptions[0]) return undefined;
    const key = formatDescription(descriptions[0]);
    const number = this.#numbers.get(key) ?? this.#numbers.size + 1;
    this.#numbers.set(key, number);
    this.#meanings.set(`@e${number}`, descriptions);
    return `@e${number}`;
  }

  /** To read an element's text, it must be found by something other than that text. */
  meaningOf(ref: string, forContent: boolean): Description {
    const descriptions = this.#meanings.get(ref) ?? [];
    const meaning = (forContent && descriptions.find(({ name }) => name === undefined)) || descriptions[0];
    if (!meaning) throw badInput(`${ref} is not from a snapshot of this suite. Run: mobile snapshot`);
    return meaning;
  }
}
