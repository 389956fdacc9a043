// Holds what has been read of a list against what its pages said of it.
import { plural, quote, shorten } from "../../src/text/display.ts";
import type { Pager, Surroundings } from "../page/extract/types.ts";
import { type PageClaim, pageClaimsOf, type RowClaim, rowClaimOf } from "./claims.ts";
import type { Row } from "./rows.ts";

const LATER_PAGE = /[?&](page|paged|p|pg)=(?![01]\b)\d|[?&](offset|start|skip)=[1-9]|\/page\/(?!1\b)\d/i;

export interface Sight {
  url: string;
  rows: Row[];
  around: Surroundings;
  pagers: Pager[];
}

function claimOf({ links, current }: Pager): PageClaim {
  const last = Math.max(...links.map(({ number = 0 }) => number));
  return { words: links.map(({ number }) => number ?? "…").join(" "), current, last };
}

export class Tally {
  /** The number of the page that was last read, as the site counts. */
  position = 0;
  /** How many rows the pages showed, with those that a later page repeated. */
  shown = 0;
  #pages = 0;
  #previous: Row[] = [];
  #rowClaim: RowClaim | undefined;
  #pageClaim: PageClaim | undefined;

  constructor(readonly selector: string) {}

  add({ url, rows, around, pagers }: Sight): void {
    const own = pagers.filter(({ isTarget }) => isTarget);
    const known = own.length > 0 ? own : pagers.filter(({ isNamed }) => isNamed);
    const claims = [...known.map(claimOf), ...pageClaimsOf(around)];
    const isFirst = this.#pages++ === 0;
    this.position = isFirst ? (claims.find(({ current }) => current)?.current ?? 1) : this.position + 1;
    // Numbers that do not move along with the list are another list's.
    const inStep = claims.filter(({ current = this.position }) => current === this.position);
    if (claims.length > 0) this.#pageClaim = inStep.toSorted((a, b) => b.last - a.last)[0];

    const hasGrown = rows.length > this.#previous.length;
    const isAppended = hasGrown && Bun.deepEquals(rows.slice(0, this.#previous.length), this.#previous);
    this.shown += rows.length - (isAppended ? this.#previous.length : 0);
    this.#previous = rows;

    const claim = rowClaimOf(around, rows.length, this.selector);
    const isMidway = this.position > 1 || around.hasEarlier || LATER_PAGE.test(url);
    if (isFirst) this.#rowClaim = isMidway && !claim?.range ? undefined : claim;
    else if (claim) this.#revise(claim);
  }

  /** A list may get shorter while it is read. A range that stands still is another list's. */
  #revise({ words, total, range, isDoubtful }: RowClaim): void {
    const known = this.#rowClaim;
    if (range && range.to === known?.range?.to && this.shown > this.#previous.length)
      this.#rowClaim = undefined;
    else if (known && !isDoubtful && total < known.total) this.#rowClaim = { ...known, words, total };
  }

  /** What the page's count of rows has that `read` rows lack. `hasTurned` says that there was a way on. */
  missingRows(read: number, hasTurned: boolean): string | undefined {
    if (!this.#rowClaim || (this.#rowClaim.mayBeFilter && !hasTurned)) return undefined;
    const { words, total, range } = this.#rowClaim;
    const wanted = total - (range?.from ?? 1) + 1;
    if (read >= wanted) return undefined;
    return `the page says ${quote(shorten(words, 80))}, but only ${read} of ${plural(wanted, "row")} came`;
  }

  /** Whether the count of rows may be of something else, so that falling short of it is worth only a warning. */
  get isDoubtful(): boolean {
    return this.#rowClaim?.isDoubtful === true;
  }

  missingPages(): string | undefined {
    const claim = this.#pageClaim;
    if (!claim || claim.last <= this.position) return undefined;
    return `the page says ${quote(shorten(claim.words, 80))}, but nothing came after page ${this.position}`;
  }
}
