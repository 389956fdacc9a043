// Checks of one element. Negated, Playwright's own would pass on one that is not there.
import type { ExpectMatcherState, Locator } from "playwright/test";
import { inputOf } from "../../../browse/page/editors.ts";
import { isStyledSelected } from "../../../browse/page/state.ts";
import { eventually, type Patience } from "./eventually.ts";
import { withLibrary } from "./in-page.ts";
import { seen } from "./locators.ts";
import { isIn, withoutDoubles } from "./reading.ts";

async function askOne<Result>(
  locator: Locator,
  read: (element: Element, words: string) => Result | Promise<Result>,
  words = "",
): Promise<Result> {
  const one = await withoutDoubles(locator);
  const count = await one.count();
  if (count !== 1) throw new Error(`${count} elements match, and exactly one must`);
  if (
    !(await one.evaluate(
      (element) =>
        element.checkVisibility({ visibilityProperty: true }) ||
        getComputedStyle(element).display === "contents",
    ))
  )
    throw new Error("it is hidden");
  return one.evaluate(read, words);
}

/** It has the focus, or is the active item of what has. */
export function toHoldFocus(this: ExpectMatcherState, locator: Locator, options: Patience = {}) {
  const hasFocus = withLibrary(
    (element: Element) => {
      const focused = (element.getRootNode() as Document).activeElement;
      return focused === inputOf(element) || focused?.getAttribute("aria-activedescendant") === element.id;
    },
    [inputOf],
  );
  return eventually(this, locator, { expected: "focused", ...options }, async () => {
    const pass = await askOne(locator, hasFocus);
    return { pass, actual: pass ? "focused" : "not focused" };
  });
}

/** It is selected or the current one, by ARIA or else by its class. */
export function toBeChosen(this: ExpectMatcherState, locator: Locator, options: Patience = {}) {
  const isChosen = withLibrary(
    (element: Element) =>
      element.matches("[aria-selected=true], [aria-current]:not([aria-current=false])") ||
      (!element.matches("[role*=checkbox], [role*=radio], [role=switch], [type=checkbox], [type=radio]") &&
        isStyledSelected(element)),
    [isStyledSelected],
  );
  return eventually(this, locator, { expected: "selected", ...options }, async () => {
    const pass = await askOne(locator, isChosen);
    return { pass, actual: pass ? "selected" : "not selected" };
  });
}

/** Some of it can be seen without scrolling. */
export function toBeInWindow(this: ExpectMatcherState, locator: Locator, options: Patience = {}) {
  const intersects = (element: Element): Promise<boolean> =>
    new Promise((resolve) => {
      new IntersectionObserver(([entry], observer) => {
        observer.disconnect();
        resolve(Boolean(entry?.intersectionRatio));
      }).observe(element);
    });
  return eventually(this, locator, { expected: "in the window", ...options }, async () => {
    const pass = (await askOne(locator, intersects)) && (await seen(locator).count()) > 0;
    return { pass, actual: pass ? "in the window" : "outside it" };
  });
}

/** It has the attribute, with exactly this value if one is given. Of `class`, one name is enough. */
export function toShowAttribute(
  this: ExpectMatcherState,
  locator: Locator,
  name: string,
  value?: string | RegExp,
  options: Patience = {},
) {
  const fits = (actual: string): boolean =>
    typeof value === "string"
      ? actual === value || (name === "class" && actual.split(/\s+/).includes(value))
      : value === undefined || isIn(actual, value);
  return eventually(this, locator, { expected: value ?? name, ...options }, async () => {
    const actual = await askOne(locator, (element, key) => element.getAttribute(key), name);
    return { pass: actual !== null && fits(actual), actual };
  });
}
