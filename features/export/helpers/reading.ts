import type { Locator, Page } from "playwright/test";
import { choiceOf, editedText, editorOf, editorText, inputOf } from "../../../browse/page/editors.ts";
import { isWithin } from "../../../browse/page/hooks.ts";
import { asRead, containsPhrase } from "../../../src/text/match.ts";
import { elementsUnder, isSeen, visibleText, withLibrary } from "./in-page.ts";
import { defineLocator, seen } from "./locators.ts";

export const pageOf = (subject: Page | Locator): Page => ("page" in subject ? subject.page() : subject);

const framesIn = defineLocator("framesIn", (root) =>
  [root, ...elementsUnder(root)].filter(
    (each): each is Element => each instanceof Element && each.matches("iframe, frame") && isSeen(each),
  ),
);

/** The only one, where a person's eye would pass over doubles that cannot be seen. */
function onlyOne<Found extends { isSeen: boolean }>(all: Found[]): Found {
  const [found, ...others] = all.length > 1 ? all.filter((each) => each.isSeen) : all;
  if (!found || others.length > 0) throw new Error(`${all.length} elements match, and exactly one must`);
  return found;
}

/** The same for a locator, which then fails unless exactly one is left. */
export const withoutDoubles = async (locator: Locator): Promise<Locator> =>
  (await locator.count()) > 1 ? seen(locator) : locator;

/** The visible text, with that of frames: as the markup has it, and in the letter case that CSS shows. */
export async function readings(subject: Page | Locator, expected = "", withFrames = true): Promise<string[]> {
  const scope = "page" in subject ? subject : subject.locator(":root");
  const read = withLibrary((elements, words) =>
    elements.map((element) => ({
      isSeen: isSeen(element),
      isHidden: !element.checkVisibility() && getComputedStyle(element).display !== "contents",
      texts: [visibleText(element, false, words), visibleText(element, true, words)],
    })),
  );
  let { texts } = onlyOne((await scope.evaluateAll(read, expected)).filter(({ isHidden }) => !isHidden));
  for (const handle of withFrames ? await framesIn(scope).elementHandles() : []) {
    const frame = await handle.contentFrame();
    const inner = frame?.url() ? await readings(frame.locator(":root"), expected) : ["", ""];
    texts = texts.map((outer, index) => `${outer}\n${inner[index]}`.trim());
  }
  return texts;
}

/** What a field or an editor holds; for a drop-down list, the chosen labels. Undefined if it is no field. */
export async function fieldOf(locator: Locator): Promise<{ value?: string; isPassword: boolean }> {
  const read = withLibrary(
    (elements) =>
      elements.map((element) => {
        const facts = { isSeen: isSeen(element), isPassword: element.matches("[type=password]") };
        const { files, selectedOptions, value, isContentEditable } = element as HTMLInputElement &
          Pick<HTMLSelectElement, "selectedOptions">;
        const editor = editorOf(inputOf(element));
        if (editor) return { ...facts, value: editorText(editor) };
        if (selectedOptions)
          return { ...facts, value: Array.from(selectedOptions, ({ label }) => label).join(", ") };
        if (files) return { ...facts, value: Array.from(files, ({ name }) => name).join(", ") };
        if (element.matches("input, textarea, progress, meter")) return { ...facts, value: String(value) };
        if ((element as { editContext?: object }).editContext || isContentEditable)
          return { ...facts, value: editedText(element as HTMLElement) };
        const choice = element.role === "combobox" ? choiceOf(element) : undefined;
        return { ...facts, value: choice ?? element.ariaValueText ?? element.ariaValueNow ?? undefined };
      }),
    [inputOf, editorText, editedText, choiceOf],
  );
  return onlyOne(await locator.evaluateAll(read, ""));
}

/** Whether a click would reach the control, or the label that stands for it. */
export function takesPointer(locator: Locator): Promise<boolean> {
  const reaches = withLibrary((elements) =>
    elements
      .flatMap((element) => [element, ...((element as HTMLInputElement).labels ?? [])])
      .some((surface) => {
        surface.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
        const { left, top, width, height } = surface.getClientRects()[0] ?? new DOMRect();
        const root = surface.getRootNode() as Document | ShadowRoot;
        return isWithin(surface, root.elementFromPoint(left + width / 2, top + height / 2));
      }),
  );
  return locator.evaluateAll(reaches, "");
}

/** Everything is absent from a page that has not loaded, and that proves nothing. */
export async function refuseBlank(page: Page): Promise<void> {
  const hasContent = (): boolean =>
    Boolean(document.body?.innerText.trim()) ||
    Array.from(document.querySelectorAll("body *")).some(
      (each) => each.shadowRoot || each.matches("a, button, input, select, textarea, iframe"),
    );
  if (!(await page.evaluate(hasContent)))
    throw new Error(`${page.url()} is blank, so an absence proves nothing`);
}

/** Text is found as whole words and numbers: `$30` is not in `$30.50`. */
export function isIn(all: string, wanted: string | RegExp): boolean {
  if (typeof wanted !== "string")
    return wanted.test(all.split("\n").map(asRead).join("\n")) || wanted.test(asRead(all));
  if (asRead(wanted) === "") throw new Error("the text to look for is empty");
  return containsPhrase(all, wanted);
}
