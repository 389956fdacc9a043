import { shadowRootOf } from "../hooks.ts";
import { elementOf, type Handle } from "../registry.ts";
import { isPassword } from "../roles.ts";
import { copyPage, type Used } from "./copy.ts";
import { hasWords, iconsIn } from "./icons.ts";
import { noteLastRead } from "./more.ts";
import { isShown, isTicked, textIn } from "./text.ts";
import type { CopyRequest, FieldRule, FieldValue, Reach, Reading } from "./types.ts";

export const absolute = (address: string): string => URL.parse(address, document.baseURI)?.href ?? address;

/** A selector may begin with a combinator: `> a` for a child, `+ dd` for what follows the item. */
const fromScope = (selector: string): string => (/^[>+~]/.test(selector) ? `:scope ${selector}` : selector);

function isCss(selector: string): boolean {
  try {
    document.createDocumentFragment().querySelector(fromScope(selector));
    return true;
  } catch {
    return false;
  }
}

function inShadows(host: Element | ShadowRoot, selector: string): Element[] {
  return [host, ...host.querySelectorAll("*")].flatMap((each) => {
    const root = each instanceof Element ? shadowRootOf(each) : undefined;
    return root ? [...root.querySelectorAll(selector), ...inShadows(root, selector)] : [];
  });
}

function matchesIn(item: Element, selector: string): Element[] {
  if (selector === "") return [item];
  const parent = item.parentElement;
  if (/^[+~]/.test(selector) && parent) {
    const place = Array.prototype.indexOf.call(parent.children, item) + 1;
    return [...parent.querySelectorAll(`:scope > :nth-child(${place}) ${selector}`)];
  }
  const scoped = fromScope(selector);
  const found = [...item.querySelectorAll(scoped)];
  if (found.length > 0) return found;
  return item.matches(scoped) ? [item] : inShadows(item, scoped);
}

function valueIn(element: Element, attribute: string | undefined, item: Element): string | boolean | null {
  if (attribute === undefined) return ((isShown(element) || !isShown(item)) && textIn(element)) || null;
  if (attribute === "checked") return isTicked(element);
  const value = isPassword(element) && attribute === "value" ? "" : element.getAttribute(attribute)?.trim();
  if (!value) return null;
  if (attribute !== "href" && attribute !== "src") return value;
  return /^javascript:/i.test(value) ? null : absolute(value);
}

function readField(item: Element, { selector, attribute, isList }: FieldRule, used: Used): FieldValue {
  const values: (string | boolean)[] = [];
  for (const element of matchesIn(item, selector)) {
    const value = valueIn(element, attribute, item);
    if (value === null) continue;
    used.set(element, [...(used.get(element) ?? []), attribute?.toLowerCase() ?? ""]);
    if (!isList) return value;
    values.push(value);
  }
  return isList ? values : null;
}

/** Text comes first: of two links, the one around a picture is seldom the one that is meant. */
function readWithIcons(item: Element, field: FieldRule, used: Used): FieldValue {
  const value = readField(item, field, used);
  if (field.attribute !== undefined || hasWords([value ?? []].flat().join(""))) return value;
  const icons = matchesIn(item, field.selector)
    .filter((element) => isShown(element) || !isShown(item))
    .map((element) => iconsIn(element, used))
    .filter(Boolean);
  if (icons[0] === undefined) return value;
  return field.isList ? icons : icons[0];
}

/** The fields of each displayed item. `source` is CSS, or the elements that the daemon has found. */
export function readItems(
  source: string | Handle[],
  fields: FieldRule[],
  copy: CopyRequest,
  reach: Reach,
): Reading<FieldValue[][]> | { notCss: FieldRule } {
  const notCss = fields.find(({ selector }) => selector !== "" && !isCss(selector));
  if (notCss) return { notCss };
  const all =
    typeof source === "string"
      ? [...(isCss(source) ? document.querySelectorAll(source) : [])]
      : source.flatMap((handle) => elementOf(handle) ?? []);
  const items = reach.hidden || typeof source !== "string" ? all : all.filter(isShown);
  noteLastRead(items);
  const used: Used = new Map();
  const read = reach.icons ? readWithIcons : readField;
  const found = items.map((item) => fields.map((field) => read(item, field, used)));
  return {
    found,
    unseen: all.length - items.length,
    copy: copy && items.length > 0 ? copyPage(used, copy) : undefined,
  };
}
