// Finds the rows of page numbers, such as 1 2 3 … 9.
import { isWithin, listensToPointer } from "../hooks.ts";
import { elementOf, type Handle, idOf } from "../registry.ts";
import { CONTROL, lineage, textsAround } from "./around.ts";
import { looksDisabled } from "./more.ts";
import { textIn } from "./text.ts";
import type { Pager } from "./types.ts";

const NUMBER = /^\W*([1-9]\d{0,4})\W*$/;
const GAP = /^(…|\.{2,})$/;
/** What stands between the numbers, or is there for screen readers. */
const FILLER = /^[^\p{L}\d]*(go|to|page|current|you['’]re|on|seite|página|pagina)?[^\p{L}\d]*$/iu;
const PAGER_NAME = /pagin|pager|paging|(?<![a-z])pages(?![a-z])|page-?(item|link|n[uao])/i;
const PAGE_ADDRESS = /[?&;](\w*page\w*|p|pg|offset|start)=\d|(?<![a-z])(page|p)[/_-]?\d/i;
const CURRENT = /(?<![a-z])(active|current|selected)(?![a-z])/i;
const NAMING_DEPTH = 5;
const MOST_PARTS = 4;

/** A number, or with none the dots that stand for some. */
interface Mark {
  number?: number;
  /** The elements that hold it and nothing else, the innermost first. */
  holders: Element[];
}

const wordsOf = (text: string): string[] =>
  text.split(/[\s|·•]+/).filter((word) => GAP.test(word) || !FILLER.test(word));

/** The size is checked first, since a listing may have thousands of line numbers in one element. */
const holdsOneWord = (element: Element): boolean =>
  element.childElementCount <= MOST_PARTS && wordsOf(textIn(element)).length <= 1;

function holdersOf(element: Element): Element[] {
  const holders: Element[] = [];
  for (const each of lineage(element)) {
    if (!holdsOneWord(each)) break;
    holders.push(each);
  }
  return holders;
}

/** Undefined stands for a word that ends a row of numbers. The 10 of "Load 10 more" is no page. */
function marksIn(text: string, element: Element): (Mark | undefined)[] {
  const words = wordsOf(text);
  const isMark = (word: string): boolean => NUMBER.test(word) || GAP.test(word);
  const holders = words.length === 1 && words.every(isMark) ? holdersOf(element) : [];
  const control = element.closest(CONTROL);
  return words.map((word) => {
    if (!isMark(word) || (control && !holders.includes(control))) return undefined;
    const digits = NUMBER.exec(word)?.[1];
    return { number: digits === undefined ? undefined : Number(digits), holders };
  });
}

/** Some pagers leave the open page out, so a step of two is no break. */
function continues(run: Mark[], { number }: Mark): boolean {
  const before = run.findLast((mark) => mark.number !== undefined)?.number;
  if (number === undefined || before === undefined) return true;
  return number > before && (number - before <= 2 || run.at(-1)?.number === undefined);
}

function runsOf(scope: Element[]): Mark[][] {
  const runs: Mark[][] = [];
  let run: Mark[] | undefined;
  for (const [text, element] of textsAround(scope)) {
    for (const mark of marksIn(text, element)) {
      if (!mark) run = undefined;
      else if (run && continues(run, mark)) run.push(mark);
      else {
        run = [mark];
        runs.push(run);
      }
    }
  }
  return runs;
}

const canBeClicked = ({ holders }: Mark): boolean =>
  holders.some((each) => each.matches(CONTROL) || listensToPointer(each)) &&
  !holders.some((each) => looksDisabled(each).disabled);

const addressOf = ({ holders }: Mark): string =>
  holders.find((each) => each instanceof HTMLAnchorElement)?.href ?? "";

const isMarkedOpen = ({ holders }: Mark): boolean =>
  holders.some(
    (each) => each.matches("[aria-current]:not([aria-current=false])") || CURRENT.test(`${each.classList}`),
  );

function currentOf(marks: Mark[]): number | undefined {
  const signs = [
    isMarkedOpen,
    (mark: Mark) => !canBeClicked(mark),
    (mark: Mark) => addressOf(mark) === location.href,
  ];
  return signs.map((sign) => marks.filter(sign)).find((found) => found.length === 1)?.[0]?.number;
}

function isNamed(mark: Mark): boolean {
  const names = lineage(mark.holders[0] ?? null)
    .take(NAMING_DEPTH)
    .map((each) => `${each.id} ${each.classList} ${each.ariaLabel ?? ""}`);
  return PAGE_ADDRESS.test(addressOf(mark)) || names.some((name) => PAGER_NAME.test(name));
}

/** `target` is what `--next` matches. */
export function readPagers(target: Handle[]): Pager[] {
  const scope = target.flatMap((handle) => elementOf(handle) ?? []);
  return runsOf(scope).flatMap((run) => {
    const marks = run.filter(({ number }) => number !== undefined);
    const isTarget = marks.some(({ holders }) => scope.some((each) => isWithin(each, holders[0] ?? null)));
    const isRow = marks.length > 1 && (isTarget || marks.some(canBeClicked));
    if (!isRow && !(isTarget && Number(marks[0]?.number) <= 2)) return [];
    return {
      links: run.map(({ number, holders }) => ({ number, ids: holders.map(idOf) })),
      current: currentOf(marks),
      isTarget,
      isNamed: marks.some(isNamed),
    };
  });
}
