import { parseWords } from "../../executors/mobile-executor/driver/call/words.ts";
import { isPlaceholder } from "./usage.ts";

/** Throws what the mobile driver would say to these words. A mention may name just the program. */
export function parseMobile(words: string[]): void {
  const [first] = words;
  if (first !== undefined && !isPlaceholder(first)) parseWords(words);
}
