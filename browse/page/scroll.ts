import { painted } from "./activity.ts";
import type { Obstacle } from "./types.ts";

export type Direction = "up" | "down" | "left" | "right" | "top" | "bottom";

export interface Position {
  at: number;
  end: number;
}

const isSideways = (direction: Direction): boolean => direction === "left" || direction === "right";

function positionOf(box: Element, direction: Direction): Position {
  return isSideways(direction)
    ? { at: Math.round(box.scrollLeft), end: box.scrollWidth - box.clientWidth }
    : { at: Math.round(box.scrollTop), end: box.scrollHeight - box.clientHeight };
}

function scrolls(box: Element, direction: Direction): boolean {
  if (positionOf(box, direction).end <= 0) return false;
  if (box === document.scrollingElement) return true;
  const { overflowX, overflowY } = getComputedStyle(box);
  return /auto|scroll/.test(isSideways(direction) ? overflowX : overflowY);
}

/** The largest thing within `outer` that scrolls. In many apps it is a pane, and not the page. */
function scrollerIn(outer: Element, direction: Direction): Element | undefined {
  if (scrolls(outer, direction)) return outer;
  const area = (box: Element): number => box.clientWidth * box.clientHeight;
  const inner = Array.from(outer.querySelectorAll("*")).filter((box) => scrolls(box, direction));
  return inner.sort((a, b) => area(b) - area(a))[0];
}

export async function scrollWithin(
  outer: Element,
  direction: Direction,
  pixels: number | null,
): Promise<Position | Obstacle> {
  const box = scrollerIn(outer, direction);
  if (!box) return { obstacle: "has nothing to scroll that way", final: true };
  const screen = (isSideways(direction) ? box.clientWidth : box.clientHeight) * 0.9;
  const distance = direction === "top" || direction === "bottom" ? box.scrollHeight : (pixels ?? screen);
  const by = ["up", "left", "top"].includes(direction) ? -distance : distance;
  box.scrollBy({ [isSideways(direction) ? "left" : "top"]: by, behavior: "instant" });
  await painted();
  return positionOf(box, direction);
}

export const scrollPage = (direction: Direction, pixels: number | null): Promise<Position | Obstacle> =>
  scrollWithin(document.scrollingElement ?? document.documentElement, direction, pixels);

export async function scrollToElement(element: Element): Promise<object> {
  element.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
  await painted();
  return {};
}

/** Whether some of the element is in the window, and not scrolled out of a pane. */
export function isInViewport(element: Element): Promise<{ isIn: boolean }> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(([entry]) => {
      observer.disconnect();
      resolve({ isIn: (entry?.intersectionRatio ?? 0) > 0 });
    });
    observer.observe(element);
  });
}
