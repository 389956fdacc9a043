import { choiceOf, editedText, editorOf, editorText } from "./editors.ts";
import { focusedElement } from "./hooks.ts";
import { isEditingHost, isPassword, tidy } from "./roles.ts";

const BUTTON_TYPES = new Set(["button", "submit", "reset", "image"]);
const TICKED_TYPES = new Set(["checkbox", "radio"]);
const TICKED_ROLES = new Set(["checkbox", "radio", "switch", "menuitemcheckbox", "menuitemradio"]);
/** Input types that take a value in a set format, which the agent has to know. */
export const FORMATTED_TYPES = new Set(["date", "time", "datetime-local", "month", "week", "color", "range"]);

export const isButtonInput = (element: Element): element is HTMLInputElement & { type: "button" } =>
  element instanceof HTMLInputElement && BUTTON_TYPES.has(element.type);

export const isTickInput = (element: Element): element is HTMLInputElement & { type: "checkbox" } =>
  element instanceof HTMLInputElement && TICKED_TYPES.has(element.type);

export const isDisabled = (element: Element): boolean =>
  element.matches(":disabled") || element.closest('[aria-disabled="true"]') !== null;

export const isReadOnly = (element: Element): boolean =>
  (element as HTMLInputElement).readOnly === true || element.getAttribute("aria-readonly") === "true";

function tickOf(element: Element): string {
  if (isTickInput(element)) {
    if (element.indeterminate) return "mixed";
    return element.checked ? "checked" : "unchecked";
  }
  const stated = element.getAttribute("aria-checked");
  if (stated === "mixed") return "mixed";
  return stated === "true" ? "checked" : "unchecked";
}

function expansionOf(element: Element): string | null {
  if (element.localName !== "summary") return element.getAttribute("aria-expanded");
  return String(element.parentElement?.hasAttribute("open"));
}

/** Where ARIA says nothing, many widgets say it by a class: `selected`, `is-selected`, `jp-mod-selected`. */
export function isStyledSelected(element: Element): boolean {
  if (element.hasAttribute("aria-selected")) return false;
  const classes = element.getAttribute("class") ?? "";
  return (
    /(?<!not-|non-|no-|has-|:\S*)(?<![a-z])(selected|checked)(?!\S)/.test(classes) ||
    element.getAttribute("data-selected") === "true"
  );
}

/** The words that follow a control in a snapshot. */
export function stateOf(element: Element, role: string): string[] {
  const state: string[] = [];
  const says = (attribute: string): boolean => element.getAttribute(attribute) === "true";
  if (element instanceof HTMLInputElement) {
    if (element.type === "password" || FORMATTED_TYPES.has(element.type)) state.push(element.type);
  }
  if (TICKED_ROLES.has(role) || isTickInput(element)) state.push(tickOf(element));
  if (isDisabled(element)) state.push("disabled");
  if (isReadOnly(element)) state.push("readonly");
  if ((element as HTMLInputElement).required || says("aria-required")) state.push("required");
  if (says("aria-invalid") || ("validity" in element && element.matches(":user-invalid"))) {
    state.push("invalid");
  }
  const expansion = expansionOf(element);
  if (expansion === "true") state.push("expanded");
  if (expansion === "false") state.push("collapsed");
  if (
    says("aria-selected") ||
    (!TICKED_ROLES.has(role) && !isTickInput(element) && isStyledSelected(element))
  )
    state.push("selected");
  if (says("aria-pressed")) state.push("pressed");
  if ((element.getAttribute("aria-current") ?? "false") !== "false") state.push("current");
  const sort = element.getAttribute("aria-sort");
  if (sort && sort !== "none") state.push(`sorted=${sort}`);
  if (role === "treeitem" || (role === "row" && element.hasAttribute("aria-level")))
    state.push(`level=${levelOf(element)}`);
  return state;
}

function levelOf(item: Element): number {
  const outer = item.parentElement?.closest("[role=treeitem], [role=tree]");
  return (
    Number(item.getAttribute("aria-level")) || (outer?.matches("[role=treeitem]") ? levelOf(outer) + 1 : 1)
  );
}

/** The element that has the focus, and the item within it that it says is the active one. */
export function elementsInFocus(): Element[] {
  const focused = focusedElement();
  if (!focused || focused === document.body) return [];
  const id = focused.getAttribute("aria-activedescendant");
  const active = id ? (focused.getRootNode() as Document).getElementById(id) : null;
  return active ? [focused, active] : [focused];
}

/** What a field holds, or undefined for an element that holds no value. */
export function fieldValue(element: Element): string | undefined {
  const editor = editorOf(element);
  if (editor) return editorText(editor);
  if (element instanceof HTMLSelectElement) {
    return Array.from(element.selectedOptions, (option) => tidy(option.label)).join(", ");
  }
  if (element instanceof HTMLInputElement) {
    if (element.type === "file") return Array.from(element.files ?? [], (file) => file.name).join(", ");
    return isButtonInput(element) || isTickInput(element) ? undefined : element.value;
  }
  if (element instanceof HTMLTextAreaElement) return element.value;
  if (element instanceof HTMLProgressElement || element instanceof HTMLMeterElement) {
    return String(element.value);
  }
  if (isEditingHost(element)) return editedText(element as HTMLElement);
  if (element.getAttribute("role") === "combobox") return choiceOf(element);
  return element.getAttribute("aria-valuetext") ?? element.getAttribute("aria-valuenow") ?? undefined;
}

/** As `fieldValue`, but a password shows only that there is one. */
export function shownValue(element: Element): string | undefined {
  return isPassword(element) && element.value !== "" ? "••••" : fieldValue(element);
}
