import type { Table } from "../../src/driver/kit/driver.ts";
import { parseWords } from "../../src/driver/kit/words.ts";
import { isPlaceholder } from "./usage.ts";

/** A parser that throws what the driver would say to some words. A mention may name just the program. */
export const parserOf =
  (table: Table) =>
  (words: string[]): void => {
    const [first] = words;
    if (first !== undefined && !isPlaceholder(first)) parseWords(table, words);
  };
