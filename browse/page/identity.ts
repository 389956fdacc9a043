// What a recording needs to know in order to name the very element that was used.

import { elementAt, reach } from "./aim.ts";
import { isWithin, renderedParent } from "./hooks.ts";
import { classPathOf } from "./marks.ts";
import { idOf } from "./registry.ts";

const TEST_IDS = ["data-testid", "data-test-id", "data-test", "data-cy", "data-qa"];
const LASTING = ["name", "href", "aria-label", "title"];

const withAttribute = (element: Element, name: string, tag = ""): string[] => {
  const value = element.getAttribute(name);
  return value && value !== "#" && value.length <= 100 ? [`${tag}[${name}=${JSON.stringify(value)}]`] : [];
};

const idsOf = (element: Element): string[] => [
  ...TEST_IDS.flatMap((name) => withAttribute(element, name)),
  ...(element.id ? [`#${CSS.escape(element.id)}`] : []),
];

/** A part with no words of its own, as a node's port is: by its class, in the nearest group that has some. */
function inLabelledGroup(element: Element): string[] {
  const path = classPathOf(element);
  let group = element.parentElement;
  while (group && !group.textContent?.trim()) group = group.parentElement;
  const words = group?.querySelector("text")?.textContent?.trim();
  if (!path || !group?.classList[0] || !words || words.length > 60 || !(group instanceof SVGElement))
    return [];
  const around = `.${CSS.escape(group.classList[0])}:has(:text-is(${JSON.stringify(words)}))`;
  return [`${around} ${path}`, `${around} > ${path}`];
}

/** Selectors that may mean the element: by an id, and by what is less sure to last. */
export function selectorsOf(element: Element): { ids: string[]; others: string[] } {
  const tag = element.localName;
  const icon =
    element.childElementCount === 1 ? Array.from(element.children[0]?.classList ?? []).at(-1) : undefined;
  const own = [
    ...LASTING.flatMap((name) => withAttribute(element, name, tag)),
    ...(icon ? [`${tag}:has(> .${CSS.escape(icon)})`] : []),
  ];
  let anchor = element.parentElement;
  while (anchor && idsOf(anchor).length === 0) anchor = anchor.parentElement;
  const kind = element.classList[0] ? `.${CSS.escape(element.classList[0])}` : tag;
  const item = element.parentElement?.closest("[role], li, tr, button, a");
  const words = item?.textContent?.match(/\p{L}[\p{L} ]{0,30}/u)?.[0].trim();
  const [role] = item ? withAttribute(item, "role") : [];
  const inItem =
    item && words ? [`${role ?? item.localName}:has-text(${JSON.stringify(words)}) ${kind}`] : [];
  return {
    ids: idsOf(element),
    others: [
      ...own,
      ...inLabelledGroup(element),
      ...inItem,
      ...(anchor ? idsOf(anchor).map((id) => `${id} ${kind}`) : []),
    ],
  };
}

/** The elements within `element` that a press on it lands in, innermost first. */
export function landingOn(element: Element): number[] {
  const point = reach(element);
  const ids: number[] = [];
  const top = "cover" in point ? null : elementAt(point);
  for (let hit = top; hit && isWithin(element, hit); hit = renderedParent(hit)) ids.push(idOf(hit));
  return ids;
}

/** Whether a modal dialog, or a backdrop over the whole window, keeps the user from the element. */
export function isBehindModal(element: Element): boolean {
  if (element.closest("[inert]")) return true;
  const modal = Array.from(document.querySelectorAll('dialog:modal, [aria-modal="true"]')).findLast((each) =>
    each.checkVisibility(),
  );
  if (modal) return !isWithin(modal, element);
  const found = reach(element);
  if (!("cover" in found) || !found.cover) return false;
  return document.elementsFromPoint(1, 1).some((layer) => {
    const { width, height } = layer.getBoundingClientRect();
    const fillsWindow = width >= innerWidth * 0.9 && height >= innerHeight * 0.9;
    return (
      fillsWindow && /fixed|absolute/.test(getComputedStyle(layer).position) && !isWithin(layer, element)
    );
  });
}

/** For `proofrun mutate`: shows another last digit in the element's copy of `figure`. */
export function falsify(element: Element, figure: string): { isDone: boolean } {
  const digits = figure.match(/\d+/g)?.at(-1) ?? "";
  const whole = new RegExp(`(?<!\\d)${(figure.match(/\d+/g) ?? []).join("\\D")}(?!\\d)`);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  // The figure may be split over several elements, as when its cents are set smaller.
  for (const pattern of [whole, new RegExp(`(?<!\\d)${digits}(?!\\d)`)]) {
    const text = texts.find(({ data }) => pattern.test(data));
    if (!text) continue;
    text.data = text.data.replace(pattern, (found) => found.slice(0, -1) + ((Number(found.at(-1)) + 1) % 10));
    return { isDone: true };
  }
  return { isDone: false };
}
