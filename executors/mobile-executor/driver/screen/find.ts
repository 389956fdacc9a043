import { distance } from "fastest-levenshtein";
import { asRead } from "../../../../src/text/match.ts";
import { type Description, mapTexts } from "./description.ts";
import type { Element, Screen } from "./screen.ts";
import { ancestorsOf, captionsIn, repeatsName, rowOf, shown, textBefore } from "./tree.ts";

const NEAREST = 5;

function fits(screen: Screen, element: Element, { role, name, id, row, after }: Description): boolean {
  if (role !== "row" && element.role !== role) return false;
  if ((name !== undefined && element.name !== name) || (id !== undefined && element.id !== id)) return false;
  if (after !== undefined && textBefore(screen, element) !== after) return false;
  if (row === undefined) return true;
  const own = rowOf(element);
  return own !== undefined && captionsIn(own, element).includes(row);
}

/** All that `description` fits. A wrapper and the like-named element inside it count as one. */
export function findAll(screen: Screen, description: Description): Element[] {
  const wanted = mapTexts(description, asRead);
  const fitting = shown(screen.elements).filter((element) => fits(screen, element, wanted));
  if (wanted.role === "row") return [...new Set(fitting.flatMap((element) => rowOf(element) ?? []))];
  const wrappers = fitting.flatMap((inner) => ancestorsOf(inner).filter(({ name }) => name === inner.name));
  return fitting.filter((element) => !wrappers.includes(element));
}

/** Whether any sign of it is left: under a dialog, say, or as the text of a row that has no group. */
export const hasTraceOf = (screen: Screen, description: Description): boolean =>
  screen.elements.some((element) => fits(screen, element, mapTexts(description, asRead)));

/** The elements that come nearest to a description that fits none. */
export function nearestTo(screen: Screen, { role, name, id }: Description): Element[] {
  const gap = (wanted: string | undefined, actual: string): number =>
    wanted
      ? distance(wanted.toLowerCase(), actual.toLowerCase()) / Math.max(wanted.length, actual.length)
      : 0;
  const remoteness = (element: Element): number =>
    gap(name, element.name) + gap(id, element.id) + (element.role === role ? 0 : 0.5);
  return shown(screen.elements)
    .filter((each) => each.role !== "window" && (each.name || each.id) && !repeatsName(each))
    .sort((a, b) => remoteness(a) - remoteness(b))
    .slice(0, NEAREST);
}
