// The whole numbers that a step's checks must hold.
import { amountsIn, figuresIn, narrowed, valueOfFigure, withoutQuotes } from "../../text/literals.ts";

const BEFORE_ORDINAL =
  /(?:\b(?:step|row|line|column|position|place|passo|linha|paso|étape|schritt|zeile)|шаг\p{L}*|строк\p{L}*|第) ?$/iu;
/** "None from page 1" points at a place. In "we are on page 2", the number is what is to be shown. */
const BEFORE_PLACE =
  /(?:\b(?:from|of|than|(?:as|than|was|were|those|ones?) (?:on|in)) (?:page|tab|slide|sheet|screen|section|chapter|day|week|level|floor)|(?:\bd[ae]|\bde la|\bvon) (?:página|page|seite)) $/iu;
const AFTER_ORDINAL = /^(?:\. \p{Ll}|\.?[ºª]| ?(?:번째|番目|つ目))/u;

const BRIEF =
  /^ ?(?:(?:ms|s|secs?|(?:milli)?seconds?|segundos?|secondes?|secondi|sekunden?|сек\p{L}*)(?!\p{L})|초|秒)/iu;
const LONG = /^ ?(?:(?:min|mins|minut\p{L}*|мин\p{L}*)(?!\p{L})|분|分)/iu;
const LIMIT =
  /(?<!\p{L})(?:within|in|after|under|than|for|most|up to|every|about|wait|em|até|de|en|dans|après|nach|innerhalb von|через|за|течение) $/iu;
const SHOWN = /\b(?:shows?|reads?|says?|is|are|displays?) $/i;

const SPELLED = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
/** "The two lists" names them, and does not count them. */
const SPELLED_COUNT = new RegExp(
  String.raw`(?<!\b(?:the|these|those|first|last|all|or) |-)\b(${SPELLED.join("|")})(?= \p{Ll})(?! or\b)`,
  "giu",
);

function isAside(before: string, after: string): boolean {
  if (BEFORE_ORDINAL.test(before) || BEFORE_PLACE.test(before) || AFTER_ORDINAL.test(after)) return true;
  if (BRIEF.test(after)) return !SHOWN.test(before);
  return LONG.test(after) && (LIMIT.test(before) || /^ ?[분分] ?(?:이내|안|以内|内)/.test(after));
}

/** Those outside quotes, as they are written, less ordinals and time limits. */
export function wholeNumbersIn(text: string): string[] {
  const prose = narrowed(withoutQuotes(text));
  const written = figuresIn(prose).filter(({ isWhole }) => isWhole);
  const spelled = [...prose.matchAll(SPELLED_COUNT)].map(({ 0: word, index }) => ({ text: word, at: index }));
  return [...written, ...spelled]
    .filter(
      ({ text: number, at }) =>
        !isAside(prose.slice(Math.max(at - 40, 0), at), prose.slice(at + number.length)),
    )
    .map(({ text: number }) => number);
}

/** The amounts that are no time limit, as "1.5 seconds" is. */
export function amountsBesideLimits(text: string): string[] {
  const prose = narrowed(withoutQuotes(text));
  return amountsIn(text).filter((amount) => !BRIEF.test(prose.slice(prose.indexOf(amount) + amount.length)));
}

export const isSpelled = (number: string): boolean => SPELLED.includes(number.toLowerCase());

/** The value of a whole number, in digits or in words. */
export const valueOfNumber = (number: string): string =>
  isSpelled(number) ? String(SPELLED.indexOf(number.toLowerCase()) + 2) : valueOfFigure(number);
