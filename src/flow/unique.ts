import { randomInt } from "node:crypto";

const LETTERS = "abcdefghijkmnpqrstuvwxyz";
const DIGITS = "23456789";

/** A value for `${unique}`. It opens with a letter and has no capitals, so it fits most fields. */
export function uniqueValue(): string {
  const pick = (from: string): string => from.charAt(randomInt(from.length));
  return pick(LETTERS) + Array.from({ length: 7 }, () => pick(LETTERS + DIGITS)).join("");
}
