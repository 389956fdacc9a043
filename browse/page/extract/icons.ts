// What an element that holds only icons says to someone who cannot see them.
import { renderedNodes } from "../hooks.ts";
import type { Used } from "./copy.ts";
import { flowOf, isTicked, textIn } from "./text.ts";

const BOX = "input[type=checkbox], input[type=radio], [role=checkbox], [role=switch], [role=radio]";
/** A field's label is not its value, and a spinner is not data. */
const MUTE = "input:not([type=image]), textarea, select, [role=progressbar], [aria-busy=true]";
const PLACEHOLDER = /^loading\W*$/i;
const NAMES = ["aria-label", "alt"];
/** Tooltip libraries move `title` to an attribute of their own. */
const TOOLTIPS = ["title", "data-bs-original-title", "data-original-title", "data-bs-title", "data-tooltip"];

/** An icon font draws characters that have no meaning outside it. */
export const hasWords = (text: string): boolean => /[^\p{Co}\s]/u.test(text);

function note(used: Used, element: Element, ...attributes: string[]): void {
  used.set(element, [...(used.get(element) ?? []), ...attributes]);
}

function attributeOf(element: Element, names: string[], used: Used): string | undefined {
  const name = names.find((each) => element.getAttribute(each)?.trim());
  if (name === undefined) return undefined;
  note(used, element, name);
  return element.getAttribute(name) ?? undefined;
}

function contentOf(element: Element | null | undefined, used: Used): string {
  if (!element) return "";
  note(used, element);
  return element.textContent ?? "";
}

const byId = (near: Element, id: string): Element | null =>
  (near.getRootNode() as Document | ShadowRoot).getElementById(id);

function labelOf(element: Element, used: Used): string | undefined {
  const ids = element.getAttribute("aria-labelledby")?.split(/\s+/) ?? [];
  const label = ids.map((id) => contentOf(byId(element, id), used)).join(" ");
  return label.trim() || attributeOf(element, NAMES, used);
}

/** The `<title>` of a drawing, or of the sprite that it uses. */
function titleOf(element: Element, used: Used): string {
  if (!(element instanceof SVGElement)) return "";
  const address = element.localName === "use" ? attributeOf(element, ["href", "xlink:href"], used) : "";
  const drawing = address?.startsWith("#") ? byId(element, address.slice(1)) : element;
  return contentOf(drawing?.querySelector(":scope > title"), used).trim();
}

function alternativesOf(element: Element, used: Used): string[] {
  // A switch hides its box, and draws its own.
  if (element.matches(BOX)) {
    note(used, element, "checked");
    return [isTicked(element) ? "checked" : "unchecked"];
  }
  if (element.matches(MUTE)) return [];
  const name = labelOf(element, used) || titleOf(element, used);
  if (name) return [name];
  const inner = Array.from(renderedNodes(element))
    .filter((child) => child instanceof Element)
    .filter((child) => child.matches(BOX) || flowOf(child) !== "none")
    .flatMap((child) => alternativesOf(child, used));
  return inner.length > 0 ? inner : [attributeOf(element, TOOLTIPS, used) ?? []].flat();
}

/** The text alternatives in an element that has no words of its own, or else "". */
export function iconsIn(element: Element, used: Used): string {
  if (hasWords(textIn(element))) return "";
  return alternativesOf(element, used)
    .map((text) => text.replace(/\s+/g, " ").trim())
    .filter((text) => !PLACEHOLDER.test(text))
    .join(", ");
}
