// The parts of an expectation that an agent may not bend: its quoted strings and its amounts.

/** A letter or digit of a script that has spaces between its words. Korean puts its endings right after a quote. */
const SPACED = String.raw`(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}])[\p{L}\p{N}]`;

/** No quote holds its own opening mark, so one that is never closed costs no more than its length. */
const between = (opening: string, closing: string): string =>
  `[${opening}]([^${opening}${closing}]+)[${closing}]`;

const QUOTED = new RegExp(
  [
    // An empty one, or its closing mark would open the next.
    String.raw`(?<!\p{N})""(?!\p{L})`,
    // The mark after a digit is for inches.
    String.raw`(?<!\p{N})"([^"“”]+)["”]`,
    String.raw`(?<!\p{N})"([^"]+)"`,
    ...["“”", "«»", "‹›", "「」", "『』", "《》", "〈〉", "｢｣", "〝〟", "＂＂"].map(
      ([one = "", other = ""]) => between(one, other),
    ),
    between("„", '“”"'),
    between("“", '"'),
    // German, Danish and Swedish turn the marks about. A breadcrumb has spaces around its own.
    String.raw`(?<![\p{L}\p{N}])»(?! )([^«»]+)(?<! )[«»]`,
    String.raw`(?<![\p{L}\p{N}])”(?! )([^“”]+)(?<! )”`,
    // A single quote counts only outside a word, or "the shopper's cart isn't" would hold one.
    String.raw`(?<!${SPACED})['‘‚](?=\S)((?:(?! ['‘‚]\S).){1,300}?)(?<=\S)['’‘](?!${SPACED})`,
  ].join("|"),
  "gu",
);

const CODES =
  "USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|BRL|MXN|SEK|NOK|DKK|PLN|KRW|RUB|kr|zł|руб(?:лей|ля|ль)?|reais|euros?|Euro|円|元|원";
const NUMBER = String.raw`(?:\d{1,3}(?:[ '’]\d{3}){1,6}(?:[.,]\d+)?(?!\d)|\d+(?:[.,]\d+)*)`;
const AMOUNT = new RegExp(
  [
    String.raw`(?:(?<=^|[\s(])[-−])?(?:(?:\b[A-Z]{1,2})?\p{Sc}|\b(?:${CODES})) ?\d+(?:[.,'’]\d+)*`,
    String.raw`(?<!\w|\d[.,])${NUMBER} ?(?:\p{Sc}(?!\d)|%|(?:${CODES})(?![A-Za-z]))`,
    // A decimal, but not a version, a date or an address, which have a second dot.
    String.raw`(?<![\w.,/:])(?:\d{1,3}(?:[,'’]\d{3}){1,6}\.\d+|\d{1,3}(?:[. ]\d{3}){1,6},\d{1,2}|\d+\.\d+|\d+,\d{1,2})(?![.,]?\d)`,
  ].join("|"),
  "gu",
);

/** Full-width digits, and the signs that go with them, as the usual ones. The length stays. */
export const narrowed = (text: string): string =>
  text.replace(/[０-９＄％￠￡￥￦]|(?<=[０-９])[，．](?=[０-９])/g, (wide) => wide.normalize("NFKC"));

export const withoutQuotes = (text: string): string => text.replace(QUOTED, '""');

/** The text with each quote's words blanked out, so that a place in the one is a place in the other. */
export const blankQuotes = (text: string): string =>
  text.replace(QUOTED, (quoted) => `"${"_".repeat(quoted.length - 2)}"`);

/** `words` in marks that they do not hold themselves, so that `quotedIn` gives them back. */
export function inQuotes(words: string): string {
  const marks = ['""', "“”", "«»", "「」"].find(
    ([one, other]) => quotedIn(`${one}${words}${other}`)[0] === words,
  );
  return `${marks?.[0] ?? "〝"}${words}${marks?.[1] ?? "〟"}`;
}

const quotedBy = (pattern: RegExp, text: string): string[] =>
  [...text.matchAll(pattern)]
    .map((match) => (match.slice(1).find((group) => group !== undefined) ?? "").trim())
    .filter((quoted) => quoted !== "");

export const quotedIn = (text: string): string[] => quotedBy(QUOTED, text);

/** The text with `"N"` for each string of `quotedIn`, N being its place there. */
export function numberQuotes(text: string): string {
  let count = 0;
  return text.replace(QUOTED, (quoted) => (quotedIn(quoted).length > 0 ? `"${count++}"` : '""'));
}

/** Currency, decimal and percent figures, outside quotes. */
export const amountsIn = (text: string): string[] => narrowed(withoutQuotes(text)).match(AMOUNT) ?? [];

/** Digits that stand by themselves, and not in a name, a date, a time, a range or an address. */
const WHOLE =
  /(?<![\p{sc=Latin}\p{sc=Cyrillic}\d_/=@]|[\p{L}\d][-–.,:])(?:\d{1,3}(?:[ ,.']\d{3}){1,6}(?!\d)|\d+)(?![\p{sc=Latin}\p{sc=Cyrillic}\d_/@°]|[-–.,:]\d|-\p{L})/gu;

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
  [...narrowed(text).matchAll(FIGURE)].map(({ 0: found, index }) => ({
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

// The basic rule knows fewer marks and formats. Format 1 recordings are held to it, so it never changes.

export const BASIC_QUOTE =
  /(?<![\p{N}])"([^"]+)"|“([^”]+)”|„([^“”]+)[“”]|«([^»]+)»|「([^」]+)」|(?<![\p{L}\p{N}])['‘](\S(?:.*?\S)??)['’](?![\p{L}\p{N}])/gu;
const BASIC_CODES = "USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|BRL|MXN|SEK|NOK|DKK|PLN|KRW|kr|zł|円|元";
const BASIC_AMOUNT = new RegExp(
  [
    String.raw`(?:(?<=^|[\s(])[-−])?(?:(?:\b[A-Z]{1,2})?\p{Sc}|\b(?:${BASIC_CODES})) ?\d+(?:[.,']\d+)*`,
    String.raw`(?<![\w.,])(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|\d+(?:[.,]\d+)*) ?(?:\p{Sc}(?!\d)|%|(?:${BASIC_CODES})(?![A-Za-z]))`,
    String.raw`(?<![\w.,/:])(?:\d{1,3}(?:,\d{3})+\.\d+|\d+\.\d+|\d+,\d{2})(?![.,]?\d)`,
  ].join("|"),
  "gu",
);

export const basicLiteralsIn = (text: string): { quoted: string[]; amounts: string[] } => ({
  quoted: quotedBy(BASIC_QUOTE, text),
  amounts: text.replace(BASIC_QUOTE, '""').match(BASIC_AMOUNT) ?? [],
});
