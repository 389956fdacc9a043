/** A log that keeps only its latest entries, and can say which are new since a mark. */
export class Ring<Entry> {
  #entries: Entry[] = [];
  /** How many entries were ever added. */
  total = 0;

  constructor(readonly capacity: number) {}

  add(entry: Entry): void {
    this.total++;
    if (this.#entries.push(entry) > this.capacity) this.#entries.shift();
  }

  /** The entries added since `total` was `mark`. */
  since(mark = 0): Entry[] {
    return this.#entries.slice(Math.max(0, this.#entries.length - (this.total - mark)));
  }

  clear(): void {
    this.#entries = [];
  }
}
