// Getting from the data that was last read to more of it.
import { painted } from "../activity.ts";
import { renderedParent } from "../hooks.ts";

let read: Element[] = [];

export function noteLastRead(elements: Element[]): void {
  read = elements;
}

/** The items or rows of the last reading. */
export const lastRead = (): Element[] => read;

function scrollerOf(element: Element | undefined): Element {
  for (let box = element ?? null; box && box !== document.documentElement; box = renderedParent(box)) {
    const canScroll = /auto|scroll/.test(getComputedStyle(box).overflowY);
    if (canScroll && box.scrollHeight > box.clientHeight + 1) return box;
  }
  return document.scrollingElement ?? document.documentElement;
}

/**
 * Scrolls the end of the data into view, or else one screen on. A jump to the bottom would pass over
 * the rows of a list that draws only what is in view.
 */
export async function scrollPastData(): Promise<{ moved: boolean }> {
  const last = read.at(-1);
  const box = scrollerOf(last);
  const before = box.scrollTop;
  const top = box === document.scrollingElement ? 0 : box.getBoundingClientRect().top;
  const toEnd = (last?.getBoundingClientRect().bottom ?? top) - top - box.clientHeight * 0.1;
  box.scrollBy({ top: toEnd > 1 ? toEnd : box.clientHeight * 0.9, behavior: "instant" });
  await painted();
  return { moved: box.scrollTop !== before };
}

/** Pagers often switch a link off by a class or an attribute, on it or on its list item. */
export function looksDisabled(element: Element): { disabled: boolean } {
  const isOff = (each: Element | null): boolean =>
    each?.matches(":disabled, [aria-disabled=true], .disabled, .is-disabled") === true;
  return { disabled: isOff(element) || isOff(element.parentElement) };
}
