import {
  test as base,
  expect as baseExpect,
  type ExpectMatcherState,
  type Locator,
  type Page,
} from "playwright/test";
import { asRead, withoutColons } from "../../../src/text/match.ts";
import { toHaveCopied, toHaveDownloaded, toHaveRequested } from "./effects.ts";
import { eventually, type Patience } from "./eventually.ts";
import { toHaveShownText } from "./flashes.ts";
import { toBeCounted, toBeSorted, toShowInOrder } from "./lists.ts";
import { seen, unveiled } from "./locators.ts";
import { fieldOf, isIn, pageOf, readings, refuseBlank, takesPointer } from "./reading.ts";
import { toBeChosen, toBeInWindow, toHoldFocus, toShowAttribute } from "./states.ts";
import { errorsOf, settled } from "./watch.ts";

function spellingsOf(url: string): string[] {
  const { baseURL = "" } = base.info().project.use;
  const root = (URL.canParse(baseURL) ? baseURL : new URL(url).origin).replace(/\/$/, "");
  const relative = url.startsWith(root) ? url.slice(root.length).replace(/^(?=[?#]|$)/, "/") : url;
  try {
    return [relative, url, decodeURIComponent(url.replaceAll("+", " "))];
  } catch {
    return [relative, url];
  }
}

/** Only visible text counts, however the markup splits it and whichever frame it is in. */
function toShowText(
  this: ExpectMatcherState,
  subject: Page | Locator,
  expected: string | RegExp,
  options: Patience = {},
) {
  return eventually(this, subject, { expected, ...options }, async () => {
    if (this.isNot) await refuseBlank(pageOf(subject));
    const texts = await readings(subject, this.isNot ? "" : String(expected));
    const pass = texts.some((all) => isIn(all, expected) || isIn(withoutColons(all), expected));
    return { pass, actual: texts[0] };
  });
}

/** The address has this part. `/` alone means the home page. */
function toShowURL(this: ExpectMatcherState, page: Page, expected: string | RegExp, options: Patience = {}) {
  return eventually(this, page, { expected, ...options }, async () => {
    const forms = spellingsOf(page.url());
    const pass =
      expected === "/" ? /^\/($|[?#])/.test(forms[0] ?? "") : forms.some((form) => isIn(form, expected));
    return { pass, actual: page.url() };
  });
}

function toShowTitle(
  this: ExpectMatcherState,
  page: Page,
  expected: string | RegExp,
  options: Patience = {},
) {
  return eventually(this, page, { expected, ...options }, async () => {
    const actual = await page.title();
    return { pass: isIn(actual, expected), actual };
  });
}

/** The field holds exactly this; for a drop-down list, the chosen label. */
function toShowValue(
  this: ExpectMatcherState,
  locator: Locator,
  expected: string | RegExp,
  options: Patience = {},
) {
  return eventually(this, locator, { expected, ...options }, async () => {
    const { value, isPassword } = await fieldOf(locator);
    if (value === undefined) throw new Error("it is not a field");
    const pass = typeof expected === "string" ? asRead(value) === asRead(expected) : isIn(value, expected);
    return { pass, actual: isPassword ? "a password" : value };
  });
}

/** A person can see exactly `count` of them. Negated, they can see none. */
function toBeSeen(
  this: ExpectMatcherState,
  locator: Locator,
  { count, timeout }: { count?: number; timeout?: number } = {},
) {
  return eventually(
    this,
    locator,
    { expected: this.isNot ? "visible" : `${count ?? 1} visible`, timeout },
    async () => {
      if (this.isNot) await refuseBlank(locator.page());
      const found = await seen(locator).count();
      if (!this.isNot && count === undefined && found === 1 && (await unveiled(seen(locator)).count()) === 0)
        return { pass: false, actual: "cut off, or behind an opaque layer" };
      return { pass: this.isNot ? found > 0 : found === (count ?? 1), actual: `${found} visible` };
    },
  );
}

/** The control is enabled, and the pointer can reach it unless it is for screen readers only. */
function toBeUsable(this: ExpectMatcherState, locator: Locator, options: Patience = {}) {
  return eventually(this, locator, { expected: "enabled", ...options }, async () => {
    if (!(await locator.isEnabled({ timeout: 1000 }))) return { pass: false, actual: "disabled" };
    const pass = (await seen(locator).count()) === 0 || (await takesPointer(locator));
    return { pass, actual: pass ? "enabled" : "covered" };
  });
}

/** No uncaught error, console error, server error or missing file since the test began. */
async function toHaveNoErrors(page: Page, { timeout = 0 } = {}) {
  await settled(page, { thorough: true, timeout });
  const errors = errorsOf(page);
  return {
    pass: errors.length === 0,
    message: () => `The page had these errors:\n${errors.join("\n") || "none"}`,
  };
}

export const expect = baseExpect.extend({
  toShowText,
  toShowURL,
  toShowTitle,
  toShowValue,
  toBeSeen,
  toBeUsable,
  toHaveNoErrors,
  toHaveShownText,
  toBeCounted,
  toBeSorted,
  toShowInOrder,
  toBeInWindow,
  toBeChosen,
  toHoldFocus,
  toShowAttribute,
  toHaveCopied,
  toHaveDownloaded,
  toHaveRequested,
});
