import { diffArrays } from "diff";

/** Past this, the two have too little in common for marks to help. */
const MOST_EDITS = 200;
/** An amount such as $58.00 is one word. */
const WORD = /[\p{L}\p{N}\p{Sc}]+(?:[.,]\p{N}+)*%?|\s+|./gsu;

export interface Piece {
  text: string;
  differs: boolean;
}

export interface Comparison {
  expected: Piece[];
  actual: Piece[];
}

/** The two texts, with the words marked in which they differ, if they are alike otherwise. */
export function compare(expected?: string, actual?: string): Comparison | undefined {
  if (expected === undefined && actual === undefined) return undefined;
  const [left, right] = [expected ?? "", actual ?? ""];
  const changes =
    diffArrays(left.match(WORD) ?? [], right.match(WORD) ?? [], { maxEditLength: MOST_EDITS }) ?? [];
  const without = (side: "added" | "removed"): Piece[] =>
    changes
      .filter((change) => !change[side])
      .map(({ value, added, removed }) => ({ text: value.join(""), differs: added || removed }));
  const shared = without("added")
    .flatMap(({ text, differs }) => (differs ? [] : text))
    .join("");
  if (/[\p{L}\p{N}]/u.test(shared) && shared.length * 3 >= Math.max(left.length, right.length))
    return { expected: without("added"), actual: without("removed") };
  return { expected: [{ text: left, differs: false }], actual: [{ text: right, differs: false }] };
}
