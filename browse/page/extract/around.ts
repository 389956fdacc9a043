// The text around the data that was last read, where a page says how long its list is.
import { isWithin, renderedNodes, renderedParent } from "../hooks.ts";
import { lastRead, looksDisabled } from "./more.ts";
import { flowOf, isShown, textIn } from "./text.ts";
import type { Surroundings } from "./types.ts";

export const CONTROL = "a[href], button, [role=button], [role=link]";
const ELSEWHERE = `aside, dialog, [role=complementary], [role=banner], [role=contentinfo],
  :is(header, footer):not(:is(main, section, article) *)`;
const OTHER_COUNTER = /cart|basket|(?<![a-z])bag|wishlist|sidebar|facet/i;
const HEADING = "h1, h2, h3, h4, h5, h6, caption, [role=heading]";
const BACKWARDS = /^\W*(prev(ious)?|newer)( page| posts| results)?$/i;
const LONGEST_LINE = 200;

export function* lineage(element: Element | null): Generator<Element> {
  for (let at = element; at && at !== document.body; at = renderedParent(at)) yield at;
}

/** Each displayed text outside the data, with its element. What `scope` holds is never data. */
export function textsAround(scope: Element[] = []): [string, Element][] {
  const isAsked = (item: Element): boolean =>
    scope.some((each) => isWithin(item, each) || isWithin(each, item));
  const data = new Set(lastRead().filter((item) => !isAsked(item) && !item.closest("tfoot")));
  const texts: [string, Element][] = [];
  const visit = (element: Element): void => {
    if (data.has(element) || element.localName === "select" || flowOf(element) === "none") return;
    for (const child of renderedNodes(element)) {
      if (child instanceof Text) texts.push([child.data, element]);
      else if (child instanceof Element) visit(child);
    }
  };
  if (document.body) visit(document.body);
  return texts;
}

/** A cart or a sidebar counts things of its own, unless the list is in it. */
function isElsewhere(element: Element, item: Element | undefined): boolean {
  return lineage(element)
    .filter((each) => !isWithin(each, item ?? null))
    .some((each) => each.matches(ELSEWHERE) || OTHER_COUNTER.test(`${each.id} ${each.classList}`));
}

function linesAround(item: Element | undefined): Surroundings["lines"] {
  const texts = textsAround().filter(([, element]) => !element.closest(`${CONTROL}, label`));
  const blocks = Map.groupBy(
    texts,
    ([, element]) => lineage(element).find((each) => flowOf(each) === "block") ?? document.body,
  );
  return Array.from(blocks).flatMap(([block, parts]) => {
    const whole = parts.map(([part]) => part).join("");
    const text = whole.replace(/\s+/g, " ").trim();
    if (!/\d/.test(text) || text.length > LONGEST_LINE) return [];
    const figures = parts.filter(([part]) => /\d/.test(part)).map(([, element]) => element);
    return { text, isElsewhere: [block, ...figures].some((each) => isElsewhere(each, item)) };
  });
}

/** Whether the selector leaves out things that stand in the same list, as `.card.sale` does. */
function isSubset(items: Element[]): boolean {
  const holders = new Set(items.flatMap((item) => [...lineage(item)]));
  const [first] = items;
  const last = items.at(-1) ?? null;
  const entry = lineage(first ?? null).find((each) => isWithin(renderedParent(each) ?? each, last));
  if (!entry) return false;
  const isAlike = (other: Element): boolean =>
    other.localName === entry.localName &&
    other.firstElementChild?.localName === entry.firstElementChild?.localName &&
    (other.matches("li, tr, article") || [...other.classList].some((name) => entry.classList.contains(name)));
  return [...(entry.parentElement?.children ?? [])].some(
    (other) => !holders.has(other) && isAlike(other) && isShown(other) && textIn(other) !== "",
  );
}

function headingOf(item: Element | undefined): string {
  const isBefore = (heading: Element): boolean =>
    item?.compareDocumentPosition(heading) === Node.DOCUMENT_POSITION_PRECEDING;
  const heading = [...document.querySelectorAll(HEADING)].findLast((each) => isBefore(each) && isShown(each));
  return heading ? textIn(heading) : "";
}

function leadsBack(control: Element): boolean {
  if (!control.matches("[rel~=prev]") && !BACKWARDS.test(control.textContent?.trim() ?? "")) return false;
  const leadsNowhere =
    control instanceof HTMLAnchorElement && control.href.replace(/#$/, "") === location.href;
  return isShown(control) && !leadsNowhere && !looksDisabled(control).disabled;
}

export function readSurroundings(): Surroundings {
  const items = lastRead();
  return {
    lines: linesAround(items[0]),
    heading: headingOf(items[0]),
    isSubset: isSubset(items),
    hasEarlier: [...document.querySelectorAll(CONTROL)].some(leadsBack),
  };
}
