import { aim } from "./aim.ts";
import { editorOf } from "./editors.ts";
import { focusedElement, isWithin } from "./hooks.ts";
import { editContextOf, isEditingHost, isPassword, tidy } from "./roles.ts";
import { FORMATTED_TYPES, isButtonInput, isReadOnly, isTickInput } from "./state.ts";
import type { Obstacle } from "./types.ts";

function announceChange(element: Element): void {
  element.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  element.dispatchEvent(new Event("change", { bubbles: true }));
}

function obstacleTo(element: Element): Obstacle | undefined {
  const aimed = aim(element, true);
  if ("obstacle" in aimed) return aimed;
  return isReadOnly(element) ? { obstacle: "is read-only" } : undefined;
}

function takesText(element: Element): boolean {
  if (element instanceof HTMLInputElement) {
    return !isButtonInput(element) && !isTickInput(element) && element.type !== "file";
  }
  return (
    element instanceof HTMLTextAreaElement ||
    (element as HTMLElement).isContentEditable ||
    isEditingHost(element)
  );
}

function setFormatted(input: HTMLInputElement, text: string): Obstacle | undefined {
  const trial = input.cloneNode() as HTMLInputElement;
  trial.value = text;
  if (trial.value.toLowerCase() !== text.toLowerCase()) {
    const obstacle = `is a ${input.type} field and does not take ${JSON.stringify(text)}`;
    return {
      obstacle: input.type === "date" ? `${obstacle}. Write it as YYYY-MM-DD` : obstacle,
      final: true,
    };
  }
  // Frameworks replace the element's own setter to tell their writes from a person's.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")?.set?.call(input, text);
  announceChange(input);
  return undefined;
}

export function focus(element: Element): Obstacle | undefined {
  const aimed = aim(element, true);
  if ("obstacle" in aimed) return aimed;
  const hadFocus = focusedElement() === element;
  (element as HTMLElement).focus();
  // Typing goes on from the end, as it does after a click to the right of the text.
  const drawn = editorOf(element) ? undefined : editContextOf(element);
  if (!hadFocus && drawn) drawn.updateSelection(drawn.text.length, drawn.text.length);
  else if (!hadFocus && takesText(element) && !editorOf(element))
    getSelection()?.modify("move", "forward", "documentboundary");
  const focused = focusedElement();
  return focused && isWithin(element, focused) ? undefined : { obstacle: "does not take the focus" };
}

/** What typing would go into, if the focus is in this document and on something that takes text. */
export function focusedField(): { password: boolean; readOnly: boolean } | undefined {
  const focused = focusedElement();
  if (!focused || !document.hasFocus() || !takesText(focused)) return undefined;
  return { password: isPassword(focused), readOnly: isReadOnly(focused) };
}

/** Focuses a field and selects what it holds. `typed` says that the keyboard must do the rest, and in an editor all of it. */
export function beginFill(element: Element, text: string): Obstacle | { typed: boolean; isEditor?: true } {
  if (!takesText(element)) return { obstacle: "is not a text field", final: true };
  const obstacle = obstacleTo(element) ?? focus(element);
  if (obstacle) return obstacle;
  if (editorOf(element)) return { typed: true, isEditor: true };
  if (element instanceof HTMLInputElement && FORMATTED_TYPES.has(element.type)) {
    return setFormatted(element, text) ?? { typed: false };
  }
  if (element instanceof HTMLInputElement && element.type === "number" && Number.isNaN(Number(text))) {
    return { obstacle: `is a number field and does not take ${JSON.stringify(text)}`, final: true };
  }
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.select();
  else getSelection()?.selectAllChildren(element);
  const drawn = editContextOf(element);
  drawn?.updateSelection(0, drawn.text.length);
  return { typed: true };
}

/** Chooses options by label or value, and returns their labels. */
export function choose(element: Element, wanted: string[]): Obstacle | { labels: string[] } {
  if (!(element instanceof HTMLSelectElement)) {
    return { obstacle: "is not a drop-down list. Click it, then click the option", final: true };
  }
  if (wanted.length > 1 && !element.multiple) return { obstacle: "takes one option only", final: true };
  const obstacle = obstacleTo(element);
  if (obstacle) return obstacle;
  const options = Array.from(element.options);
  const chosen: HTMLOptionElement[] = [];
  for (const text of wanted) {
    const option = options.find((o) => tidy(o.label) === tidy(text)) ?? options.find((o) => o.value === text);
    if (!option) {
      const labels = options.slice(0, 30).map((o) => JSON.stringify(tidy(o.label)));
      return { obstacle: `has no option ${JSON.stringify(text)}. It has ${labels.join(", ")}` };
    }
    if (option.matches(":disabled")) return { obstacle: `has the option ${JSON.stringify(text)} disabled` };
    chosen.push(option);
  }
  element.focus();
  for (const option of options) option.selected = chosen.includes(option);
  announceChange(element);
  return { labels: chosen.map((option) => tidy(option.label)) };
}
