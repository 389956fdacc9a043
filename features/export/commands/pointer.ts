// Gestures of the mouse and of a finger.
import { isTouch, type Press } from "../../../browse/call/pointer.ts";
import { hasTouch } from "../../../browse/context/options.ts";
import { modifiersIn } from "../../../browse/input/keys.ts";
import { parseDescription } from "../../../browse/tree/description.ts";
import { list, literal, object, Refusal } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { ACTION_MS, awaited, onceSettled, type Row, type Targeted, translation } from "./define.ts";
import { on } from "./gestures.ts";

type Pressing = Targeted & Press & { timeout?: number };

const SHAPE = /\b(svg|path|circle|ellipse|line|polyline|polygon|rect)\b/;

const quoted = (text: string | undefined): string | undefined => text && literal(text);

const keysOf = (modifiers: string | undefined): string | undefined =>
  modifiers && list(modifiersIn(modifiers).map((key) => literal(key.replace(/Left|Right/, ""))));

function distanceOf(by: string): string | undefined {
  const [x, y] = by.split(",").map(Number);
  return object({ x, y });
}

/** Playwright aims at the middle, which in an open item of a tree is a child, and in an outline is empty. */
function positionOf(writer: Writer, { target, position, timeout }: Pressing): string | undefined {
  const role = parseDescription(target)?.role;
  if (!position && !(role ? role === "treeitem" : SHAPE.test(target))) return undefined;
  return `await ${writer.helper("positionIn", locator(writer, target), object({ position: quoted(position), timeout }))}`;
}

function click(writer: Writer, args: Pressing, method: string): string {
  const { target, button, count, modifiers, hold, timeout } = args;
  const isTap = method === "click" && isTouch(writer.person.device, args);
  if (isTap && hold) {
    const aim = object({ position: quoted(args.position), timeout });
    return awaited(writer.helper("touchAndHold", locator(writer, target), hold, aim));
  }
  const position = positionOf(writer, args);
  if (isTap) return on(writer, args, "tap", undefined, { position });
  const options = {
    button: quoted(button),
    modifiers: keysOf(modifiers),
    clickCount: count,
    delay: hold,
    position,
  };
  return on(
    writer,
    { target, timeout: hold ? hold + (timeout ?? ACTION_MS) : timeout },
    method,
    undefined,
    options,
  );
}

function refuseWithoutTouch({ person }: Writer): void {
  if (!hasTouch(person.device)) throw new Refusal("its browser has no touch screen. Choose a device first.");
}

const wheel = translation<Pressing & { by: string }>(
  ["target", "by", "modifiers", "position"],
  (writer, args) => {
    const options = object({
      modifiers: keysOf(args.modifiers),
      position: quoted(args.position),
      timeout: args.timeout,
    });
    return awaited(writer.helper("turnWheel", locator(writer, args.target), distanceOf(args.by), options));
  },
);

const swipe = translation<Partial<Targeted> & { direction: string; by?: number }>(
  ["direction", "target", "by"],
  (writer, { direction, target, by }) => {
    refuseWithoutTouch(writer);
    const subject = target === undefined ? writer.page : locator(writer, target);
    return awaited(writer.helper("swipeAcross", subject, literal(direction), by));
  },
);

interface Drag extends Pressing {
  to?: string;
  by?: string;
  before?: boolean;
  after?: boolean;
  to_position?: string;
  touch?: boolean;
}

const drag = translation<Drag>(
  ["target", "to", "before", "after", "by", "position", "to_position", "modifiers", "hold", "touch"],
  (writer, { target, to, by = "", before, after, hold, touch, timeout, ...args }) => {
    if (touch) refuseWithoutTouch(writer);
    const options = object({
      side: quoted(before ? "before" : after ? "after" : undefined),
      position: quoted(args.position),
      toPosition: quoted(args.to_position),
      ...{ modifiers: keysOf(args.modifiers), hold, touch, timeout },
    });
    const goal = to === undefined ? distanceOf(by) : locator(writer, to);
    return awaited(writer.helper("dragItem", locator(writer, target), goal, options));
  },
);

export const POINTER: Record<string, Row> = {
  click: translation<Pressing>(
    ["target", "button", "modifiers", "position", "count", "hold"],
    (writer, args) => click(writer, args, "click"),
  ),
  dblclick: translation<Pressing>(["target", "modifiers", "position"], (writer, args) =>
    click(writer, args, "dblclick"),
  ),
  hover: translation<Pressing>(["target", "position"], (writer, args) =>
    on(writer, args, "hover", undefined, { position: positionOf(writer, args) }),
  ),
  wheel: onceSettled(wheel),
  swipe: onceSettled(swipe),
  drag: onceSettled(drag),
};
