import type { Locator } from "playwright/test";
import {
  elementsUnder,
  holdersOf,
  isLayout,
  isRow,
  isSeen,
  loosely,
  outwardFrom,
  visibleText,
} from "./in-page.ts";
import { defineLocator } from "./locators.ts";

/** Those of the elements that stand under the heading `words`, before the next of its rank. */
export const underHeading = defineLocator("underHeading", (root, words) => {
  const all = elementsUnder(document);
  const pattern = new RegExp(words ? `^${loosely(words)}$` : "");
  const earlier = all
    .slice(0, all.indexOf(root as Element))
    .filter((each) => each.matches("h1, h2, h3, h4, h5, h6, [role=heading]"));
  let rank = Infinity;
  for (const heading of earlier.filter(isSeen).reverse()) {
    const level = Number(heading.getAttribute("aria-level") ?? heading.localName[1]) || 2;
    const part = outwardFrom(heading).find((outer) => isLayout(outer) || isRow(outer));
    if (level < rank && part?.contains(root) && pattern.test(visibleText(heading))) return [root as Element];
    rank = Math.min(rank, level);
  }
  return [];
});

/** The largest block that the heading `words` opens, and that ends before the next of its rank. */
export const section = defineLocator("section", (root, words) =>
  holdersOf(root, words).map((holder) => {
    let block = holder.closest("h1, h2, h3, h4, h5, h6, [role=heading]") ?? undefined;
    if (!block) return undefined;
    const level = Number(block.getAttribute("aria-level") ?? block.localName[1]) || 2;
    const peers = ["h1", "h2", "h3", "h4", "h5", "h6"].slice(0, level).join();
    const title = visibleText(block);
    for (const outer of outwardFrom(block).slice(1)) {
      if (outer.querySelectorAll(peers).length > 1 || !visibleText(outer).startsWith(title)) break;
      block = outer;
      if (isLayout(outer) || isRow(outer)) break;
    }
    return block;
  }),
);

/** A finder is given one element at a time, so this one notes them for the next, which comes in the same query. */
const gathering = defineLocator("gathering", (root) => {
  const { gathered = [] } = window as { gathered?: Node[] };
  Object.assign(window, { gathered: [...gathered, root] });
  return [document.documentElement];
});

const picking = defineLocator("picking", (_root, words) => {
  const all = (window as { gathered?: Element[] }).gathered?.splice(0) ?? [];
  const [place = 0, count] = words.split(" of ").map(Number);
  return all.length === count ? [all[place - 1]] : [];
});

/** The one at `place`, from 1, and only while there are `count`: one more or less could make it another. */
export const nthOf = (elements: Locator, place: number, count: number): Locator =>
  picking(gathering(elements), `${place} of ${count}`);

/** Those of the elements that come right after the text `words`. */
export const after = defineLocator("after", (root, words) => {
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
  walker.currentNode = root;
  for (let node = walker.previousNode(); node; node = walker.previousNode()) {
    const owner = node.parentElement;
    if (!node.textContent?.trim() || !owner || !isSeen(owner) || owner.closest("select, textarea")) continue;
    const run = owner.childElementCount === 0 ? owner.textContent : node.textContent;
    return new RegExp(`^${loosely(words)}:?\\s*$`).test(run ?? "") ? [root as Element] : [];
  }
  return [];
});

/** The short block of text that comes right after the text `words`. */
export const textAfter = defineLocator("textAfter", (root, words) =>
  holdersOf(document, words).map((holder) => {
    const pattern = new RegExp(`^${loosely(words)}$`);
    const run = Array.from(holder.childNodes).find((child) => pattern.test(child.textContent ?? ""));
    const starts: Node[] = [...(run ? [run] : []), ...outwardFrom(holder)];
    for (const start of starts) {
      for (let next = start.nextSibling; next; next = next.nextSibling) {
        if (next instanceof Text && next.data.trim()) return undefined;
        if (next instanceof Element && visibleText(next)) return root.contains(next) ? next : undefined;
      }
    }
    return undefined;
  }),
);
