import { quote } from "../../src/text/display.ts";

export type Row = Record<string, unknown>;

/** Rows with the order of their keys, which an object does not keep for a key such as "2024". */
export interface Sheet {
  columns: string[];
  rows: Row[];
}

export const isEmpty = (value: unknown): boolean =>
  value === null || value === undefined || (typeof value === "object" && Object.keys(value).length === 0);

export const isBlank = (row: Row): boolean => Object.values(row).every(isEmpty);

/** A warning for each field that no row has. */
export const emptyFieldWarnings = ({ columns, rows }: Sheet): string[] =>
  columns
    .filter((name) => rows.every((row) => isEmpty(row[name])))
    .map((name) => `The field ${quote(name)} is empty in every row.`);

/** Gathers the rows of one page after another, each once. */
export class Collector {
  readonly #rows: Row[] = [];
  readonly #columns = new Set<string>();
  readonly #taken = new Map<string, number>();

  get size(): number {
    return this.#rows.length;
  }

  /** Returns how many were new. Like rows that a page shows at the same time are different things. */
  add({ columns, rows }: Sheet): number {
    const before = this.size;
    const onPage = new Map<string, number>();
    for (const column of columns) this.#columns.add(column);
    for (const row of rows) {
      const key = JSON.stringify(row);
      const count = (onPage.get(key) ?? 0) + 1;
      onPage.set(key, count);
      if (count <= (this.#taken.get(key) ?? 0)) continue;
      this.#taken.set(key, count);
      this.#rows.push(row);
    }
    return this.size - before;
  }

  sheet(): Sheet {
    const columns = [...this.#columns];
    const whole = (row: Row): Row => Object.fromEntries(columns.map((name) => [name, row[name] ?? null]));
    return { columns, rows: this.#rows.map(whole) };
  }
}
