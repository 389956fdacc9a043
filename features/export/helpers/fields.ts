// Typing into fields and editors, moving sliders, and choosing from lists.
import { expect as baseExpect, type Locator, type Page } from "playwright/test";
import { copyInPage } from "../../../browse/context/clipboard.ts";
import { isKept } from "../../../browse/input/kept-value.ts";
import { slideTo } from "../../../browse/input/motions.ts";
import { editorOf, inputOf, pasteInto } from "../../../browse/page/editors.ts";
import { asRead } from "../../../src/text/match.ts";
import type { Patience } from "./eventually.ts";
import { withLibrary } from "./in-page.ts";
import { named, seen } from "./locators.ts";
import { fieldOf } from "./reading.ts";
import { settled } from "./watch.ts";

/** Focuses the element with the caret after its text, as a click to the right of that would. */
export async function focusAtEnd(locator: Locator, options?: Patience): Promise<void> {
  const focus = withLibrary(
    (element: Element) => {
      const input = inputOf(element) as HTMLElement & {
        editContext?: { text: string; updateSelection(from: number, to: number): void };
      };
      if (input.matches(":focus")) return "done";
      input.focus();
      if (!input.matches(":focus-within")) return "refused";
      if (editorOf(input)) return "editor";
      input.editContext?.updateSelection(input.editContext.text.length, input.editContext.text.length);
      getSelection()?.modify("move", "forward", "documentboundary");
      return "done";
    },
    [inputOf],
  );
  const outcome = await locator.evaluate(focus, "", options);
  baseExpect(outcome, `${locator} takes the focus`).not.toBe("refused");
  if (outcome === "editor")
    await locator.page().keyboard.press(process.platform === "darwin" ? "Meta+ArrowDown" : "Control+End");
}

/** An editor is handed its text as a paste, to which it adds no brackets and no indentation. */
async function fillDrawn(locator: Locator, value: string, isEditor: boolean): Promise<void> {
  const { keyboard } = locator.page();
  const selectAll = (element: Element): void => {
    const { editContext } = element as {
      editContext?: { text: string; updateSelection(from: number, to: number): void };
    };
    editContext?.updateSelection(0, editContext.text.length);
  };
  const pasted = withLibrary(
    (element: Element, words) => pasteInto(inputOf(element), words),
    [inputOf, pasteInto],
  );
  await focusAtEnd(locator);
  await (isEditor ? keyboard.press("ControlOrMeta+a") : locator.evaluate(selectAll));
  if (value === "") await keyboard.press("Backspace");
  else if (!isEditor || !(await locator.evaluate(pasted, value))) await keyboard.insertText(value);
  await settled(locator.page());
}

/** Fills a field or an editor. The page may dress the text up, but it fails if the text is lost or changed. */
export async function fillIn(locator: Locator, value: string, options?: Patience): Promise<void> {
  const kindOf = withLibrary(
    (element: Element) => ({
      isEditor: editorOf(inputOf(element)) !== undefined,
      isDrawn: Boolean((element as { editContext?: object }).editContext),
    }),
    [inputOf],
  );
  const { isEditor, isDrawn } = await locator.evaluate(kindOf, "", options);
  const field = await locator.elementHandle(options);
  await (isEditor || isDrawn ? fillDrawn(locator, value, isEditor) : locator.fill(value, options));
  // A last digit may take the field away, or the whole page.
  const isGone = await field?.evaluate((element) => !element.isConnected).catch(() => true);
  const { value: held = value, isPassword = false } =
    (!isGone && (await fieldOf(locator).catch(() => undefined))) || {};
  // Of a long text, an editor draws only the lines in view.
  const isPart = isEditor && held.split("\n").length > 5 && asRead(value).includes(asRead(held));
  if (isPart || asRead(held) === asRead(value) || isKept(held, value)) return;
  throw new Error(
    `${locator} did not keep the text: it holds ${isPassword ? "another" : JSON.stringify(held)}.`,
  );
}

/** Moves a slider to a value, by its keys unless it is the browser's own. */
export async function moveSlider(locator: Locator, value: string, options?: Patience): Promise<void> {
  if (await locator.evaluate((element) => element.matches("input"), undefined, options))
    return fillIn(locator, value, options);
  await locator.focus();
  const at = await slideTo(locator.page(), value, () =>
    locator.evaluate(({ ariaValueNow, ariaValueText }) => ({
      now: Number(ariaValueNow),
      text: ariaValueText ?? ariaValueNow ?? "",
    })),
  );
  if (at.text !== value && at.now !== Number(value))
    throw new Error(`${locator} was moved with the arrow keys, and is at "${at.text}", not "${value}".`);
}

/** Chooses from a drop-down list. One that the page draws itself is opened, and its option clicked. */
export async function chooseOption(list: Locator, label: string, options?: Patience): Promise<void> {
  const read = (element: Element) => ({
    isNative: element.matches("select"),
    isList: element.role === "listbox",
    isOpen: element.ariaExpanded === "true",
  });
  const { isNative, isList, isOpen } = await list.evaluate(read, undefined, options);
  if (isNative) {
    await list.selectOption(label, options);
    return;
  }
  if (!isList && !isOpen) await list.click(options);
  const page = list.page();
  const roles = ["option", "menuitem", "menuitemradio", "menuitemcheckbox"] as const;
  const choices = roles.map((role) => page.getByRole(role, { name: named(label) }));
  const scope = isList ? list : page.frameLocator();
  await seen(scope.locator(choices.reduce((all, next) => all.or(next)))).click(options);
}

/** Pastes where the focus is. The browser's contexts share one clipboard, so the text is copied just before. */
export async function pasteText(page: Page, words: string): Promise<void> {
  const frames = page.frames().filter((frame) => frame.url() !== "");
  const hasFocus = await Promise.all(frames.map((frame) => frame.evaluate(() => document.hasFocus())));
  const isCopied = await (frames[hasFocus.lastIndexOf(true)] ?? page).evaluate(copyInPage, words);
  baseExpect(isCopied, "the page lets the text be copied").toBe(true);
  await page.keyboard.press("ControlOrMeta+v");
}
