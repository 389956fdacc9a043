// The parts of an expectation that an agent may not bend: its quoted strings and its amounts.

/** A single quote counts only outside a word, or "the shopper's cart isn't" would hold one. */
const QUOTED =
  /(?<![\p{N}])"([^"]+)"|“([^”]+)”|„([^“”]+)[“”]|«([^»]+)»|「([^」]+)」|『([^』]+)』|(?<![\p{L}\p{N}])['‘](\S(?:.*?\S)??)['’](?![\p{L}\p{N}])/gu;

const CODES = "USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|BRL|MXN|SEK|NOK|DKK|PLN|KRW|RUB|kr|zł|руб|reais|円|元|원";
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

/** Digits that stand by themselves, and not in a name, a date, a time, a range or an address. */
const WHOLE =
  /(?<![\p{sc=Latin}\p{sc=Cyrillic}\d_/=@]|[\p{L}\d][-–.,:])(?:\d{1,3}(?:[ ,.']\d{3})+(?!\d)|\d+)(?![\p{sc=Latin}\p{sc=Cyrillic}\d_/@°]|[-–.,:]\d|-\p{L})/gu;

const FIGURE = new RegExp(`${AMOUNT.source}|${WHOLE.source}`, "gu");

export interface Figure {
  text: string;
  /** Where it begins. */
  at: number;
  /** It is a whole number, and no amount. */
  isWhole: boolean;
}

/** The amounts and whole numbers of any text, a step's or a page's. */
export const figuresIn = (text: string): Figure[] =>
  [...text.matchAll(FIGURE)].map(({ 0: found, index }) => ({
    text: found,
    at: index,
    isWhole: found.match(AMOUNT)?.[0] !== found,
  }));

/** A figure's value, however its digits are grouped: `1.234,50 €` and `$1,234.5` are both `1234.5`. */
export function valueOfFigure(figure: string): string {
  const digits = figure.normalize("NFKC").replace(/[^\d.,]/g, "");
  const [, whole = "", fraction = ""] =
    /^(.*?)(?:[.,](\d{1,2}|\d{4,}|(?<=^0[.,])\d{3}))?[.,]?$/.exec(digits) ?? [];
  return `${whole.replace(/\D/g, "").replace(/^0+(?=\d)/, "")}.${fraction}`.replace(/\.?0*$/, "");
}
