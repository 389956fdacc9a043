// What the text around a list says of its length. A number that may count something else is passed over.
import type { Surroundings } from "../page/extract/types.ts";

export interface RowClaim {
  /** The page's own words. */
  words: string;
  total: number;
  /** The rows that it says are shown, as in "11–20 of 47". */
  range?: { from: number; to: number };
  /** "Showing 3 of 47" is also how a filter tells what it has left. */
  mayBeFilter?: boolean;
  /** Nothing shows that the things that it counts are the list's. */
  isDoubtful?: boolean;
}

export interface PageClaim {
  words: string;
  current?: number;
  last: number;
}

const N = String.raw`(\d{1,3}(?:[,.'’ ]\d{3})+|\d+)`;
/** Neither a share, nor a price, nor "500+". */
const WHOLE = String.raw`(?![\d+%]|[.,]\d|\s?\p{Sc}|[kKM]\b)`;
const OF = "(?:out of|of|von|de|sur|di|van|av|af|z|из|/)";
const SHOWING = "(?:showing|displaying|viewing|viewed|loaded|seen)";
const ROWS = "results?|matches|hits|entries|records|rows|ergebnisse|treffer|résultats|resultados|risultati";
const GOODS = "items|products|listings";
const NOUN = String.raw`(?:matching |search |total )?(?<noun>\p{L}+)`;
const ENDING = String.raw`(?: (?:were )?found| in total| total| available| listed)?(?: (?:for|matching) .*| \(.*\))?[.:!]?$`;

const pattern = (source: string): RegExp => new RegExp(source, "iu");
const RANGE = pattern(
  String.raw`(?<![\d.,/–-]|pages )${N} ?(?:[-–—]|to|bis|à|a) ?${N}(?: \p{L}+)? ?${OF} ?${N}${WHOLE}`,
);
const SHARE = pattern(
  String.raw`${SHOWING} ${N}(?: \p{L}+)? ${OF} ${N}${WHOLE}|^${N} ${OF} ${N} (?:${ROWS}|${GOODS})\b`,
);
const PAGES = pattern(`(?:page|seite|página|pagina) ${N} ?${OF} ?${N}${WHOLE}`);
const COUNTS = [
  pattern(`^(?:(?:we )?found |showing (?:all )?|there are |total:? |a total of )?${N} ${NOUN}${ENDING}`),
  pattern(`^(?:number of )?${NOUN}(?: found)?: ?${N}$`),
];
const COUNTED_HEADING = pattern(String.raw`\p{L}s \(${N}\)$`);
const IS_OF_ROWS = pattern(String.raw`\b(?:${ROWS}|${SHOWING}|found)\b`);
const IS_OF_OTHER_THINGS =
  /^(review|rating|star|comment|view|like|vote|share|follower|subscriber|member|customer|download|sale|point|second|minute|hour|day|week|month|year|dollar|euro|pound|page)s$/;
const IS_OF_GOODS = pattern(`^(?:${GOODS})$`);

const figuresOf = (match: RegExpExecArray | null): number[] =>
  (match?.slice(1) ?? [])
    .filter((part) => /^\d/.test(part ?? ""))
    .map((part) => Number(part.replace(/\D/g, "")));

const phrasesOf = (lines: Surroundings["lines"]): string[] =>
  lines.flatMap(({ text }) => text.split(/ ?[|·•] ?| [—–-] (?=\p{L})|(?<=\p{L})[.,] /u));

/** A range that is as long as the page's list is surely about it. A table's footer may add a row. */
function rangeIn(words: string, rows: number, isSubset: boolean): RowClaim | undefined {
  const [from = 0, to = 0, total = 0] = figuresOf(RANGE.exec(words));
  if (from < 1 || from > to || to > total) return undefined;
  const fits = [rows, rows - 1].includes(to - from + 1) || (!isSubset && IS_OF_ROWS.test(words));
  return fits ? { words, total, range: { from, to } } : undefined;
}

function shareIn(words: string, rows: number): RowClaim | undefined {
  const [shown, total = 0] = figuresOf(SHARE.exec(words));
  return shown === rows ? { words, total, mayBeFilter: true } : undefined;
}

/** A count that stands by itself. Where several differ, as on the tiles of categories, none is the list's. */
function countIn({ lines, heading }: Surroundings, selector: string): RowClaim | undefined {
  const counts = phrasesOf(lines.filter(({ isElsewhere }) => !isElsewhere)).flatMap((words) => {
    const match = COUNTS.map((each) => each.exec(words)).find(Boolean) ?? null;
    const [total] = figuresOf(match);
    return total === undefined ? [] : { words, total, noun: match?.groups?.noun?.toLowerCase() ?? "" };
  });
  const subjects = `${heading} ${selector}`.toLowerCase().match(/\p{L}+/gu) ?? [];
  const isSubject = (noun: string): boolean =>
    noun.endsWith("s") && subjects.some((word) => noun === word || noun === `${word}s`);
  const [inHeading] = figuresOf(COUNTED_HEADING.exec(heading));
  const isYear = /\((19|20)\d\d\)$/.test(heading);
  const plurals = counts.filter(({ noun }) => noun.endsWith("s") && !IS_OF_OTHER_THINGS.test(noun));
  const likeliest = [
    counts.filter(({ words }) => IS_OF_ROWS.test(words)),
    counts.filter(({ noun }) => isSubject(noun)),
    inHeading === undefined || isYear ? [] : [{ words: heading, total: inHeading }],
    counts.filter(({ noun }) => IS_OF_GOODS.test(noun)),
    plurals.filter(({ words }) => /total/i.test(words)),
  ].find((found) => found.length > 0);
  const candidates = likeliest ?? plurals;
  const [first] = candidates;
  const isAgreed = first && candidates.every(({ total }) => total === first.total);
  return isAgreed ? { words: first.words, total: first.total, isDoubtful: !likeliest } : undefined;
}

/** `rows` is how many the page shows, and `selector` what they were read with. */
export function rowClaimOf(around: Surroundings, rows: number, selector: string): RowClaim | undefined {
  const { lines, isSubset } = around;
  const phrases = phrasesOf(lines);
  return (
    phrases.map((words) => rangeIn(words, rows, isSubset)).find(Boolean) ??
    phrases.map((words) => shareIn(words, rows)).find(Boolean) ??
    (isSubset ? undefined : countIn(around, selector))
  );
}

export function pageClaimsOf({ lines }: Surroundings): PageClaim[] {
  return lines.flatMap(({ text }) => {
    const match = PAGES.exec(text);
    const [current, last] = figuresOf(match);
    return match && last !== undefined ? { words: match[0], current, last } : [];
  });
}
