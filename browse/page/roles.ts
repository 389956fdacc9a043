import { computeAccessibleName, getRole } from "dom-accessibility-api";
import { isHiddenPseudo } from "./generated-text.ts";

const CONTROL_ROLES = new Set([
  ...["button", "link", "checkbox", "radio", "switch", "textbox", "searchbox", "combobox", "listbox"],
  ...["slider", "spinbutton", "tab", "option", "menuitem", "menuitemcheckbox", "menuitemradio", "treeitem"],
  "file",
]);
/** Roles that are named only by a label, never by all that they hold. */
const LABELLED_ROLES = new Set([
  ...["dialog", "alertdialog", "form", "search", "navigation", "region", "group", "radiogroup", "table"],
  ...["grid", "list", "menu", "tablist", "tabpanel", "toolbar", "tree", "complementary", "status", "alert"],
  ...["img", "frame", "progressbar", "meter", "treegrid", "menubar", "separator"],
]);
const SILENT_ROLES = new Set(["presentation", "none", "generic", "rowgroup", "document", "paragraph"]);
const PLAIN_TAGS = new Set(["div", "span", "p", "b", "i", "strong", "em", "tbody", "thead", "small"]);
const ICON_GLYPHS = /[\ue000-\uf8ff]/g;

export const isControlRole = (role: string): boolean => CONTROL_ROLES.has(role);

export const isPassword = (element: Element | null): element is HTMLInputElement =>
  element instanceof HTMLInputElement && element.type === "password";

/** With one of these, an element takes text and leaves the drawing of it to the page. */
export const editContextOf = (
  element: Element,
): { text: string; updateSelection(from: number, to: number): void } | undefined =>
  (element as { editContext?: ReturnType<typeof editContextOf> }).editContext ?? undefined;

export function isEditingHost(element: Element): boolean {
  if (editContextOf(element)) return true;
  if (element === document.body && document.designMode === "on") return true;
  return element.hasAttribute("contenteditable") && (element as HTMLElement).isContentEditable;
}

/** The ARIA role, with roles of our own for the controls that ARIA leaves without one. */
export function roleOf(element: Element): string {
  const tag = element.localName;
  if (!element.hasAttribute("role")) {
    if (isEditingHost(element)) return "textbox";
    if (PLAIN_TAGS.has(tag)) return "";
    if (tag === "iframe" || tag === "frame") return "frame";
    if (tag === "label") return (element as HTMLLabelElement).control ? "label" : "";
    if (tag === "svg" || tag === "canvas" || tag === "video") return "img";
    if (tag === "header" || tag === "footer") {
      if (element.parentElement?.closest("article, aside, main, nav, section, dialog")) return "";
    }
  }
  const role = getRole(element);
  if (role === null && element instanceof HTMLInputElement) {
    return element.type === "file" ? "file" : "textbox";
  }
  return role === null || SILENT_ROLES.has(role) ? "" : role;
}

export const tidy = (text: string): string => text.replace(ICON_GLYPHS, "").replace(/\s+/g, " ").trim();

/** Hidden text that says something else may be the only name that an icon has. */
const isRepeatedIn = (element: Element, content: string): boolean =>
  /\p{L}/u.test(content) && tidy(element.textContent ?? "").includes(tidy(content.slice(1, -1)));

function hasOwnLabel(element: Element): boolean {
  return element.hasAttribute("aria-label") || element.hasAttribute("aria-labelledby");
}

/** In `content: "✓" / "Done"` the second string is for the name, and the library would take both. */
function styleOf(element: Element, pseudo?: string | null): CSSStyleDeclaration {
  const style = getComputedStyle(element, pseudo);
  const alternative = pseudo ? / \/ ("(?:[^"\\]|\\.)*")$/.exec(style.content)?.[1] : undefined;
  return alternative === undefined ? style : withContent(style, alternative);
}

function withContent(style: CSSStyleDeclaration, content: string): CSSStyleDeclaration {
  const getPropertyValue = (name: string): string =>
    name === "content" ? content : style.getPropertyValue(name);
  return { getPropertyValue } as CSSStyleDeclaration;
}

/** `raw` is the name with the copies of its label that CSS draws and hides, if there are any. */
function accessibleNames(element: Element): { name: string; raw?: string } {
  // What CSS draws on an input is its tick, not its name.
  const computedStyleSupportsPseudoElements = !(element instanceof HTMLInputElement);
  const compute = (getComputedStyle: typeof styleOf): string =>
    tidy(computeAccessibleName(element, { computedStyleSupportsPseudoElements, getComputedStyle }));
  let hasCopy = false;
  const name = compute((part, pseudo) => {
    const style = styleOf(part, pseudo);
    const isCopy =
      pseudo &&
      style.content?.startsWith('"') &&
      isHiddenPseudo(style) &&
      isRepeatedIn(element, style.content);
    hasCopy ||= Boolean(isCopy);
    return isCopy ? withContent(style, "none") : style;
  });
  return { name, raw: hasCopy ? compute(styleOf) : undefined };
}

/** An item's name would otherwise take in those of its children, and change as it opens. */
function treeItemNames(element: Element): { name: string; raw?: string } {
  const whole = accessibleNames(element);
  const group = element.querySelector("[role=group], [role=treeitem]");
  const inner =
    group && !hasOwnLabel(element) ? tidy((group as HTMLElement).innerText ?? "").split(" ")[0] : undefined;
  if (!group || !inner || !group.checkVisibility()) return whole;
  const range = document.createRange();
  range.setStart(element, 0);
  range.setEndBefore(group);
  const own = tidy(String(range));
  const end = whole.name.indexOf(inner, Math.max(whole.name.indexOf(own), 0) + own.length);
  return end > 0 ? { name: whole.name.slice(0, end).trim(), raw: whole.name } : whole;
}

/** The accessible name. The full computation is slow, and a plain link or button needs none of it. */
export function namesOf(element: Element, role: string): { name: string; raw?: string } {
  if (!CONTROL_ROLES.has(role) && !LABELLED_ROLES.has(role)) return { name: "" };
  const isPlain = (role === "link" || role === "button") && element.childElementCount === 0;
  const plainName = isPlain && !hasOwnLabel(element) ? tidy(element.textContent ?? "") : "";
  if (plainName) return { name: plainName };
  const { name, raw } = role === "treeitem" ? treeItemNames(element) : accessibleNames(element);
  const hint = element.getAttribute("placeholder") ?? element.getAttribute("aria-placeholder");
  return { name: name || tidy(hint ?? element.getAttribute("title") ?? ""), raw };
}

export const nameOf = (element: Element, role: string): string => namesOf(element, role).name;

/** What a control with no text shows, where a label gives it another name. */
export function cueOf(element: Element): string | undefined {
  const placeholder = element.getAttribute("placeholder");
  if (placeholder !== null || !hasOwnLabel(element)) return tidy(placeholder ?? "") || undefined;
  const drawn = ["::before", "::after"].map(
    (side) => /^"(.*)"$/.exec(getComputedStyle(element, side).content)?.[1] ?? "",
  );
  return tidy(drawn.join("")) || undefined;
}

/** A name for something clickable that shows no text. */
export function iconName(element: Element): string {
  const label = element.getAttribute("aria-label") ?? element.getAttribute("title");
  return tidy(label ?? element.getAttribute("alt") ?? element.querySelector("img")?.alt ?? "");
}

/** A few words that let a person find `element`, for error messages. */
export function sketch(element: Element): string {
  const role = roleOf(element);
  const name = nameOf(element, role) || tidy((element as HTMLElement).innerText ?? "");
  const mark = element.id ? `#${element.id}` : element.classList[0] ? `.${element.classList[0]}` : "";
  const kind = role || `${element.localName}${mark}`;
  return name ? `${kind} ${JSON.stringify(name.slice(0, 80))}` : kind;
}
