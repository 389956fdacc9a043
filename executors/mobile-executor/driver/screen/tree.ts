import { CONTROLS } from "./roles.ts";
import type { Element, Screen } from "./screen.ts";

export const ancestorsOf = ({ parent }: Element): Element[] =>
  parent ? [parent, ...ancestorsOf(parent)] : [];

export const subtreeOf = (element: Element): Element[] => [element, ...element.children.flatMap(subtreeOf)];

export const shown = (elements: Element[]): Element[] => elements.filter(({ sight }) => sight === "shown");

/** A button and the text inside it often carry the same label, which a person reads once. */
export const repeatsName = (element: Element): boolean =>
  element.name !== "" &&
  ancestorsOf(element).some(
    ({ name, role, sight }) => name === element.name && role !== "window" && sight === element.sight,
  );

/** The text that these elements show. What a field holds is its value, and an image's label is not shown. */
export function linesOf(elements: Element[]): string[] {
  const isWritten = ({ role, name, value, sight }: Element): boolean =>
    name !== "" && sight !== "away" && !value && role !== "window" && role !== "image";
  const written = elements.filter(isWritten);
  const isEcho = (element: Element): boolean =>
    ancestorsOf(element).some((above) => above.name === element.name && written.includes(above));
  return written.filter((element) => !isEcho(element)).map(({ name }) => name);
}

const isCaption = ({ role, name, sight }: Element): boolean =>
  name !== "" && sight === "shown" && role !== "window" && !CONTROLS.includes(role);

/** The texts in `row` that can tell it from other rows. */
export const captionsIn = (row: Element, apartFrom: Element): string[] =>
  subtreeOf(row)
    .filter((each) => isCaption(each) && each.name !== apartFrom.name)
    .map(({ name }) => name);

/**
 * The item of a list that holds `element`, or else the smallest group in which it has company.
 * This does not depend on the text that is looked for, so a control never borrows another row's.
 */
export function rowOf(element: Element): Element | undefined {
  const chain = [element, ...ancestorsOf(element)];
  const item = chain.find(
    ({ role, parent }) => role === "cell" || (parent?.role === "list" && parent.raw.kind !== "scroll-area"),
  );
  if (item) return item;
  const hasCompany = (group: Element): boolean =>
    subtreeOf(group).some(({ name, sight }) => sight === "shown" && name !== "" && name !== element.name);
  const group = chain.find(hasCompany);
  return group?.parent && group.role !== "list" && group.role !== "window" ? group : undefined;
}

/** The nearest text before `element`, in reading order. */
export function textBefore({ elements }: Screen, element: Element): string | undefined {
  const around = ancestorsOf(element);
  const before = elements.slice(0, elements.indexOf(element));
  return before.findLast((each) => isCaption(each) && !around.includes(each))?.name;
}
