import { renderedNodes, renderedParent } from "../hooks.ts";

export const NEVER_SHOWN = new Set(["script", "style", "noscript", "template", "iframe", "object", "embed"]);

/** How an element takes part in the text around it. */
export function flowOf(element: Element): "none" | "inline" | "block" {
  const { display, visibility } = getComputedStyle(element);
  if (display === "none" || visibility !== "visible" || NEVER_SHOWN.has(element.localName)) return "none";
  return /^(inline|contents|ruby|math)/.test(display) ? "inline" : "block";
}

export function isShown(element: Element): boolean {
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  const parent = renderedParent(element);
  const hasNoBox = element.localName === "option" || getComputedStyle(element).display === "contents";
  return hasNoBox && parent !== null && isShown(parent);
}

function gather(element: Element): string {
  if (element instanceof HTMLSelectElement)
    return Array.from(element.selectedOptions, ({ label }) => label).join(", ");
  let text = "";
  for (const child of renderedNodes(element)) {
    if (child instanceof Text) text += child.data;
    if (!(child instanceof Element)) continue;
    const flow = flowOf(child);
    if (flow === "none") continue;
    text += flow === "inline" && child.localName !== "br" ? gather(child) : ` ${gather(child)} `;
  }
  return text;
}

/** The displayed text on one line. Unlike `innerText`, it is in the letter case that the markup has. */
export const textIn = (element: Element): string =>
  gather(element)
    .replace(/[\u00ad\u200b]/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** The `checked` attribute says only how a box began. */
export const isTicked = (element: Element): boolean => element.matches(":checked, [aria-checked=true]");
