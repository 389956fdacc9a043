// The parts of an expectation that an agent may not bend: its quoted strings and its amounts.

/** A single quote counts only outside a word, or "the shopper's cart isn't" would hold one. */
const QUOTED =
  /(?<![\p{N}])"([^"]+)"|“([^”]+)”|„([^“”]+)[“”]|«([^»]+)»|「([^」]+)」|(?<![\p{L}\p{N}])['‘](\S(?:.*?\S)??)['’](?![\p{L}\p{N}])/gu;

const CODES = "USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|BRL|MXN|SEK|NOK|DKK|PLN|KRW|kr|zł|円|元";
const NUMBER = String.raw`(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|\d+(?:[.,]\d+)*)`;
const AMOUNT = new RegExp(
  [
    String.raw`(?:(?<=^|[\s(])[-−])?(?:(?:\b[A-Z]{1,2})?\p{Sc}|\b(?:${CODES})) ?\d+(?:[.,']\d+)*`,
    String.raw`(?<![\w.,])${NUMBER} ?(?:\p{Sc}(?!\d)|%|(?:${CODES})(?![A-Za-z]))`,
    // A decimal, but not a version, a date or an address, which have a second dot.
    String.raw`(?<![\w.,/:])(?:\d{1,3}(?:,\d{3})+\.\d+|\d+\.\d+|\d+,\d{2})(?![.,]?\d)`,
  ].join("|"),
  "gu",
);

export const withoutQuotes = (text: string): string => text.replace(QUOTED, '""');

export const quotedIn = (text: string): string[] =>
  [...text.matchAll(QUOTED)]
    .map((match) => (match.slice(1).find((group) => group !== undefined) ?? "").trim())
    .filter((quoted) => quoted !== "");

/** The text with `"N"` for each string of `quotedIn`, N being its place there. */
export function numberQuotes(text: string): string {
  let count = 0;
  return text.replace(QUOTED, (quoted) => (quotedIn(quoted).length > 0 ? `"${count++}"` : '""'));
}

/** Currency, decimal and percent figures, outside quotes. */
export const amountsIn = (text: string): string[] => withoutQuotes(text).match(AMOUNT) ?? [];
