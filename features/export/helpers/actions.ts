import { dirname, resolve } from "node:path";
import {
  devices as allDevices,
  test as base,
  expect as baseExpect,
  type Locator,
  type Page,
} from "playwright/test";
import { seekWords } from "../../../browse/page/seek.ts";
import { type Calendar, relativeDate } from "../../../src/text/dates.ts";
import { asRead } from "../../../src/text/match.ts";
import { fieldOf, readings } from "./reading.ts";
import { settled } from "./watch.ts";

/** A path from the folder of the test. */
export const fromHere = (path: string): string => resolve(dirname(base.info().file), path);

/** For what is not always there, such as a cookie banner. */
export function appears(locator: Locator, timeout = 1000): Promise<boolean> {
  return locator.waitFor({ state: "attached", timeout }).then(
    () => true,
    // The time may have gone on letting the page start.
    async () => (await locator.count()) > 0,
  );
}

/** The element's text or value. With `pattern`, only its match, or its first group. */
export async function capture(locator: Locator, pattern = /.+/, timeout = 5000): Promise<string> {
  let found = "";
  await baseExpect(async () => {
    const all = (await fieldOf(locator)).value ?? asRead((await readings(locator))[0] ?? "");
    const match = pattern.exec(all);
    found = match?.[1] ?? match?.[0] ?? "";
    baseExpect(found, `${pattern} in ${JSON.stringify(all)}`).not.toBe("");
  }).toPass({ timeout });
  return found;
}

/** Gives files to a file input, or to the button that asks for them. */
export async function upload(
  locator: Locator,
  files: string[],
  options?: { timeout: number },
): Promise<void> {
  if (await locator.evaluate((element) => element.matches("input[type=file]"), undefined, options)) {
    return locator.setInputFiles(files);
  }
  const [chooser] = await Promise.all([
    locator.page().waitForEvent("filechooser", options),
    locator.click(options),
  ]);
  await chooser.setFiles(files);
}

/** Clicks, and keeps the download with the test's output. */
export async function download(locator: Locator, options = { timeout: 15_000 }): Promise<void> {
  const [file] = await Promise.all([
    locator.page().waitForEvent("download", options),
    locator.click(options),
  ]);
  await file.saveAs(base.info().outputPath(file.suggestedFilename()));
}

/** Scrolls the element, or else the largest pane in it that can be. The default distance is one screen. */
export function scroll(locator: Locator, direction: string, pixels?: number): Promise<void> {
  return locator.evaluate(
    async (outer, { direction, pixels }) => {
      const isSideways = direction === "left" || direction === "right";
      const canScroll = (box: Element): boolean =>
        (isSideways ? box.scrollWidth > box.clientWidth : box.scrollHeight > box.clientHeight) &&
        (box === document.scrollingElement || /auto|scroll/.test(getComputedStyle(box).overflow));
      const panes = Array.from(outer.querySelectorAll("*")).sort(
        (a, b) => b.clientWidth * b.clientHeight - a.clientWidth * a.clientHeight,
      );
      const pane = [outer, ...panes].find(canScroll) ?? outer;
      const isToEnd = direction === "top" || direction === "bottom";
      const distance = isToEnd
        ? pane.scrollHeight
        : (pixels ?? 0.9 * (isSideways ? pane.clientWidth : pane.clientHeight));
      const by = ["up", "left", "top"].includes(direction) ? -distance : distance;
      pane.scrollBy({ [isSideways ? "left" : "top"]: by, behavior: "instant" });
      await new Promise(requestAnimationFrame);
    },
    { direction, pixels },
  );
}

/** Scrolls to the element. A list that draws or loads its rows as they come into view is searched for `words`. */
export async function scrollToRow(
  locator: Locator,
  words: string[],
  { timeout = 5000, optional = false } = {},
): Promise<void> {
  const isAbsent = async (): Promise<boolean> => (await locator.count()) === 0;
  if (await isAbsent()) await settled(locator.page(), { thorough: true });
  for (const frame of locator.page().frames()) {
    if (frame.url() !== "" && (await isAbsent()))
      await frame.evaluate(seekWords, { words, virtualOnly: optional, limitMs: 60_000 });
  }
  if (!optional || (await appears(locator))) await locator.scrollIntoViewIfNeeded({ timeout });
}

/** A date such as `today+3:DD.MM.YYYY`, by the page's own clock, time zone and language. */
export async function dateOn(page: Page, reference: string): Promise<string> {
  // Unlike evaluate, this outlasts a page load that is under way.
  const answer = await page.waitForFunction(() => {
    const timezone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    return JSON.stringify({ time: Date.now(), timezone, locale: navigator.language });
  });
  return relativeDate(reference, JSON.parse(await answer.jsonValue()) as Calendar);
}

/** `*` stands for anything. A pattern that begins with `/` is a whole path; any other is part of the address. */
export function urlLike(pattern: string): RegExp {
  const source = pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*");
  return new RegExp(pattern.startsWith("/") ? `^\\w+://[^/]*${source}(\\?.*)?$` : source);
}

export const devices = allDevices;
