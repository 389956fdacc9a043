export interface Line {
  text: string;
  number: number;
  /** Inside a code block or a comment, where nothing is markup. */
  isVerbatim?: boolean;
  /** The number that a list item was given. */
  ordinal?: number;
}

/** With the markers that CommonMark does not know, from text pasted out of a word processor or typed in haste. */
export const MARKER =
  /^(?:[-*+](?: +|$)|[•◦▪‣·・●] *|(?=[☐☑□])|(\d{1,9})(?:[.)](?: +|$|(?=\p{L}))|[、．）] *)|[(（](\d{1,3})[)）] *|[①-⑳] *|\d{1,2}\.\d{1,2}\.? (?=[\p{Lu}\p{Lo}])|[a-h][.)] (?=\S))/u;
export const FENCE = /^(`{3,}(?!.*`)|~{3,}) *(\S*)/;

/** A line without its marker and its bold. */
export const plainly = (text: string): string =>
  text
    .trim()
    .replace(MARKER, "")
    .replace(/\*\*|__/g, "");

export const cellsIn = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/).length;
export const isRow = (text: string): boolean => text.trimStart().startsWith("|");
