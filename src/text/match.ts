/** Scripts in which words, or their endings, follow each other with no space between. */
const UNSPACED =
  "\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\p{sc=Tibetan}";
const IS_UNSPACED = new RegExp(`[${UNSPACED}]`, "u");
const SPACE_BESIDE_UNSPACED = new RegExp(`(?<=[${UNSPACED}]) | (?=[${UNSPACED}])`, "gu");
const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;
/** Soft hyphens, zero-width spaces and direction marks. Joiners stay: they shape letters and emoji. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

export const collapseSpace = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Removes the differences that a reader does not see: kinds of space, quote, dash and accent. */
export function asRead(text: string): string {
  return collapseSpace(
    text
      .normalize("NFC")
      .replace(INVISIBLE, "")
      .replace(/[‘’‚ʼ]/g, "'")
      .replace(/[“”„]/g, '"')
      .replace(/[\u2010\u2011\u2212]/g, "-")
      .replaceAll("…", "..."),
  );
}

/** A label and its value read the same with a colon between them: "Total: $30" has "Total $30". */
export const withoutColons = (text: string): string => text.replace(/(?<=[\p{L})]):(?=\s)/gu, "");

function continuesWord(edge: string | undefined, neighbour: string | undefined): boolean {
  if (edge === undefined || neighbour === undefined) return false;
  return [edge, neighbour].every((letter) => WORD_CHARACTER.test(letter) && !IS_UNSPACED.test(letter));
}

function startsCleanly(before: string, phrase: string): boolean {
  if (continuesWord([...phrase][0], [...before].at(-1))) return false;
  if (/^\p{Nd}/u.test(phrase) && /(\p{Nd}[.,']|(^|\s)\.)$/u.test(before)) return false;
  const isNegated = /(^|[\s(:])-\p{Sc}?$/u.test(before);
  return !(isNegated && /^\p{Sc}?\p{Nd}/u.test(phrase));
}

function endsCleanly(phrase: string, after: string): boolean {
  if (continuesWord([...phrase].at(-1), [...after][0])) return false;
  return !(/\p{Nd}$/u.test(phrase) && /^[.,']\p{Nd}/u.test(after));
}

const comparable = (text: string): string => asRead(text).replace(SPACE_BESIDE_UNSPACED, "");

/**
 * Whether `phrase` stands in `text` on word and number boundaries:
 * `1 item` is not in `11 items`, and `$30` is in neither `$30.50` nor `-$30`.
 */
export function containsPhrase(text: string, phrase: string): boolean {
  const haystack = comparable(text);
  const needle = comparable(phrase);
  if (needle === "") return false;
  for (let at = haystack.indexOf(needle); at !== -1; at = haystack.indexOf(needle, at + 1)) {
    const end = at + needle.length;
    const before = haystack.slice(Math.max(0, at - 4), at);
    if (startsCleanly(before, needle) && endsCleanly(needle, haystack.slice(end, end + 4))) return true;
  }
  return false;
}
