// Whether a control has its script yet. A server-rendered page shows its controls before it has.
import { isStarting } from "./activity.ts";
import { listenerCount, renderedParent } from "./hooks.ts";

const HANDLERS = ["onclick", "onmousedown", "onpointerdown", "onsubmit", "oninput", "onchange"] as const;

export interface Wiring {
  /** How many listeners hear of the user's input to it, on it or around it. */
  listeners: number;
  /** The page is young, and has timers from its start still to run. */
  isStarting: boolean;
}

export function listenersOf(element: Element): number {
  let count = listenerCount(document);
  for (let outer: Element | null = element; outer; outer = renderedParent(outer))
    count += listenerCount(outer) + HANDLERS.filter((name) => (outer as HTMLElement)[name]).length;
  return count;
}

export const wiringOf = (element: Element, youngMs: number): Wiring => ({
  listeners: listenersOf(element),
  isStarting: isStarting(youngMs),
});
