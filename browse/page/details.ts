// What the markup says of an element, beyond what a person sees of it.
import { isPassword } from "./roles.ts";

export interface Details {
  tag: string;
  attributes: Record<string, string>;
  /** Where a link leads, in full. */
  href?: string;
  /** The form that a field belongs to. */
  form?: { index: number; method: string; action: string };
}

export function detailsOf(element: Element | undefined): Details | undefined {
  if (!element) return undefined;
  const attributes = Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]));
  if (isPassword(element) && attributes.value) attributes.value = "••••";
  const absolute = (address: string): string => URL.parse(address, document.baseURI)?.href ?? address;
  const { form } = element as HTMLInputElement;
  return {
    tag: element.localName,
    attributes,
    href: attributes.href === undefined ? undefined : absolute(attributes.href),
    // A field named "action" or "method" takes the place of the form's property, so ask the attribute.
    form: form
      ? {
          index: Array.from(document.forms).indexOf(form),
          method: (form.getAttribute("method") ?? "get").toUpperCase(),
          action: absolute(form.getAttribute("action") ?? ""),
        }
      : undefined,
  };
}

/** The element's markup, with no password in it. */
export function htmlOf(element: Element): string {
  // A copy in a document of its own loads no images and runs no custom element's code.
  const copy = document.implementation.createHTMLDocument("").importNode(element, true);
  for (const field of [copy, ...copy.querySelectorAll("input")]) {
    if (field.matches("input[type=password i][value]")) field.setAttribute("value", "••••");
  }
  return copy.outerHTML;
}

/** Undefined for a property that CSS does not have. */
export function styleOf(element: Element, property: string): string | undefined {
  const name = property.startsWith("--")
    ? property
    : property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return CSS.supports(name, "inherit") ? getComputedStyle(element).getPropertyValue(name) : undefined;
}
