import { shapeOf } from "./links.ts";

/** A page to visit, and the way to it. */
export interface Stop {
  url: string;
  /** The page that links to it, and the link's words. */
  from?: { url: string; text: string };
  /** The control on that page to click, for a route that only the app's own script can reach. */
  click?: string;
}

/** After this many pages of one template, its other pages wait until all else is done. */
const ENOUGH_OF_A_KIND = 3;

/** The pages still to visit, nearest first, so that a calendar or a long list cannot use up the budget. */
export class Frontier {
  readonly #known = new Set<string>();
  readonly #shapes = new Map<string, number>();
  readonly #soon: Stop[] = [];
  readonly #later: Stop[] = [];

  /** Returns whether the page is new. */
  claim(url: string): boolean {
    return !this.#known.has(url) && Boolean(this.#known.add(url));
  }

  add(stop: Stop): void {
    if (!this.claim(stop.url)) return;
    const shape = shapeOf(stop.url);
    const count = (this.#shapes.get(shape) ?? 0) + 1;
    this.#shapes.set(shape, count);
    (count <= ENOUGH_OF_A_KIND ? this.#soon : this.#later).push(stop);
  }

  next(): Stop | undefined {
    return this.#soon.shift() ?? this.#later.shift();
  }

  get waiting(): Stop[] {
    return [...this.#soon, ...this.#later];
  }
}
