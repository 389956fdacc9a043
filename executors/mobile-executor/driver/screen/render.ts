import { quote } from "../../../../src/text/display.ts";
import { formatDescription } from "./description.ts";
import { CONTROLS } from "./roles.ts";
import type { Element, Rect, Screen } from "./screen.ts";
import { ancestorsOf, repeatsName, shown } from "./tree.ts";

export const centreOf = ({ x, y, width, height }: Rect): [number, number] => [
  Math.round(x + width / 2),
  Math.round(y + height / 2),
];

function isWorthALine(element: Element): boolean {
  const { role, name, id, raw, children } = element;
  if (role === "window") return false;
  if (CONTROLS.includes(role) || role === "list" || role === "cell") return true;
  if (name !== "") return !repeatsName(element);
  return children.length === 0 && (id !== "" || raw.hittable === true);
}

function statesOf({ value, isPassword, checked, raw }: Element): string[] {
  const states = [
    value && `value ${quote(value)}`,
    isPassword && "password",
    checked !== undefined && (checked ? "checked" : "unchecked"),
    raw.selected && "selected",
    raw.focused && "focused",
    raw.enabled === false && "disabled",
    raw.hiddenContentAbove && "more above",
    raw.hiddenContentBelow && "more below",
  ];
  return states.flatMap((state) => (state ? [`[${state}]`] : []));
}

/** A line for each thing that can be read or used. One that no description singles out has its place instead. */
export function renderScreen(screen: Screen, refOf: (element: Element) => string | undefined): string[] {
  const listed = shown(screen.elements).filter(isWorthALine);
  const lines = listed.map((element) => {
    const { role, name, id, raw } = element;
    const ref = refOf(element);
    const words = [
      ref,
      formatDescription({ role, name: name || undefined, id: id || undefined }),
      ...statesOf(element),
      !ref && raw.rect && role !== "list" && `[at ${centreOf(raw.rect).join(" ")}]`,
    ];
    const depth = ancestorsOf(element).filter((above) => listed.includes(above)).length;
    return "  ".repeat(depth) + words.filter(Boolean).join(" ");
  });
  return screen.isWhole ? lines : [...lines, "(The screen is blank, or could be read only in part.)"];
}
