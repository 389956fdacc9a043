// Checks of how many items there are, and of their order.
import type { ExpectMatcherState, Locator, Page } from "playwright/test";
import { isRising, placesAmong, sortingOf } from "../../../browse/data/order.ts";
import { eventually, type Patience } from "./eventually.ts";
import { elementsUnder, isRow, isSeen, outwardFrom, visibleText, withLibrary } from "./in-page.ts";
import { seen } from "./locators.ts";
import { readings, refuseBlank } from "./reading.ts";
import { settled } from "./watch.ts";

/** The number of those that a person can see is within the limits. */
export async function toBeCounted(
  this: ExpectMatcherState,
  locator: Locator,
  { atLeast = 0, atMost = Infinity, timeout }: Patience & { atLeast?: number; atMost?: number },
) {
  // A list that is still empty is below any limit.
  if (atLeast === 0) await settled(locator.page(), { thorough: true, timeout });
  return eventually(this, locator, { expected: `${atLeast} to ${atMost} visible`, timeout }, async () => {
    const found = await seen(locator).count();
    if (found === 0) await refuseBlank(locator.page());
    return { pass: found >= atLeast && found <= atMost, actual: `${found} visible` };
  });
}

/** The texts stand in this order. Negated too, they must all be there. */
export function toShowInOrder(
  this: ExpectMatcherState,
  subject: Page | Locator,
  expected: string[],
  options: Patience = {},
) {
  const placesIn = async (withFrames: boolean): Promise<number[]> =>
    placesAmong(((await readings(subject, "", withFrames))[0] ?? "").split("\n"), expected);
  return eventually(this, subject, { expected, ...options }, async () => {
    // A frame's text has no place in that of its page, so the texts must be all inside frames or all outside.
    const outside = await placesIn(false);
    const places = outside.every((place) => place === -1) ? await placesIn(true) : outside;
    if (places.includes(-1)) throw new Error(`"${expected[places.indexOf(-1)]}" is not there`);
    const placeOf = (words: string): number => places[expected.indexOf(words)] ?? 0;
    const actual = [...expected].sort((one, other) => placeOf(one) - placeOf(other)).join(", ");
    return { pass: isRising(places), actual };
  });
}

/** Runs in the browser. One element stands for others: a header for its column, and a list for its items. */
function textsOfItems(elements: Element[]): string[] {
  function itemsOf(holder: Element): (Element | undefined)[] {
    const header = holder.closest("th, [role=columnheader]");
    const table = header?.closest("table, [role=table], [role=grid], [role=treegrid]");
    const items = elementsUnder(table ?? holder).filter((each) => isRow(each) || each.role === "option");
    const outermost = items.filter(
      (item) =>
        !outwardFrom(item)
          .slice(1)
          .some((outer) => items.includes(outer)),
    );
    const column = header ? Array.from(header.parentElement?.children ?? []).indexOf(header) : -1;
    return column === -1 ? outermost : outermost.map((line) => line.children[column]);
  }
  const shown = elements.filter(isSeen);
  const items = shown.length === 1 ? shown.flatMap(itemsOf) : shown;
  return items.map((item) => {
    if (!item || !isSeen(item)) return "";
    if (item instanceof HTMLSelectElement) return item.selectedOptions[0]?.label ?? "";
    return item.matches("input, textarea") ? (item as HTMLInputElement).value : visibleText(item);
  });
}

/** The items ascend, as dates, numbers or text. Empty ones may stand anywhere. */
export function toBeSorted(
  this: ExpectMatcherState,
  locator: Locator,
  { descending = false, as, timeout }: Patience & { descending?: boolean; as?: string } = {},
) {
  return eventually(
    this,
    locator,
    { expected: descending ? "descending" : "ascending", timeout },
    async () => {
      const all = await locator.evaluateAll(withLibrary(textsOfItems), "");
      const texts = all.filter((each) => !/^[-–—]?$/.test(each));
      const sorting = sortingOf(texts, descending, as);
      if (!sorting) throw new Error("no two items differ, so any order would pass");
      return { pass: sorting.breakAt === -1, actual: texts.join(", ") };
    },
  );
}
