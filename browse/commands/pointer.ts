import { z } from "zod";
import { Setback } from "../../src/driver/setback.ts";
import { option, target } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { actOn, locate, withElement } from "../call/element.ts";
import { isTouch, type Press, pointAt, press, toViewport } from "../call/pointer.ts";
import { seek } from "../call/seeking.ts";
import { hasTouch } from "../context/options.ts";
import { areModifiers, modifiersIn, namesOfKey, portableKey } from "../input/keys.ts";
import { dragFinger, holding, offsetIn, swipeWithin } from "../input/motions.ts";
import { ask } from "../session/runtime.ts";
import { defineGesture, type Reply } from "./define.ts";

export const position = (description: string) =>
  option(z.string().regex(/^\d+(\.\d+)?%?, ?\d+(\.\d+)?%?$/, "write it as 20,10 or 50%,90%"), description, {
    value: "X,Y",
  });

export const distance = z.string().regex(/^-?\d+, ?-?\d+$/, "write it as 120,0 or 0,-40");

export const holdOption = (description: string) =>
  option(z.int().min(1).max(60_000), description, { value: "MS" });

export const pointing = {
  modifiers: option(
    z.string().refine(areModifiers, "they are Shift, Control, Alt and Cmd"),
    "Hold these keys, such as Shift or Control+Shift",
    { value: "KEYS" },
  ),
  position: position("Where in the element, from its top left corner: in pixels, or in %"),
};

/** Notes the keys that are held, in the form that replays on any system. */
export function keepModifiers(call: Call, modifiers: string | undefined): string[] {
  const keys = modifiersIn(modifiers);
  if (modifiers === undefined) return keys;
  if (call.isRecording) call.recorded.modifiers = portableKey(keys.join("+"));
  call.deed.names = keys.flatMap(namesOfKey);
  return keys;
}

function clickOn(call: Call, written: string, how: Press): Promise<Reply> {
  keepModifiers(call, how.modifiers);
  const byCount = ["clicked", "double-clicked", "triple-clicked"][(how.count ?? 1) - 1];
  const done = how.hold
    ? "held down"
    : isTouch(call.session.conditions.settings.device, how)
      ? "tapped"
      : byCount;
  return actOn(call, written, async (element) => {
    await press(call, element, how);
    return { text: `${done} ${element.label}` };
  });
}

export const click = defineGesture({
  name: "click",
  aliases: ["tap"],
  summary: "Click an element. On a device with a touch screen, tap it",
  args: z.object({
    target,
    button: option(z.enum(["left", "right", "middle"]), "The mouse button"),
    ...pointing,
    count: option(z.int().min(1).max(3), "3 for a triple click", { value: "N" }),
    hold: holdOption("A long press: keep it down this long"),
  }),
  positional: ["target"],
  example: "click @e4",
  run: (call, args) => clickOn(call, args.target, args),
});

export const dblclick = defineGesture({
  name: "dblclick",
  summary: "Double-click an element",
  args: z.object({ target, ...pointing }),
  positional: ["target"],
  example: "dblclick @e4",
  run: (call, args) => clickOn(call, args.target, { ...args, count: 2 }),
});

export const hover = defineGesture({
  name: "hover",
  deed: { purpose: "hover" },
  summary: "Move the pointer onto an element",
  args: z.object({ target, position: pointing.position }),
  positional: ["target"],
  example: "hover @e4",
  run: (call, args) =>
    actOn(call, args.target, async (element) => {
      const { x, y } = await pointAt(element, args.position);
      call.act();
      await element.frame.page().mouse.move(x, y);
      return { text: `hovering over ${element.label}` };
    }),
});

export const wheel = defineGesture({
  name: "wheel",
  summary: "Turn the mouse wheel over an element, as to zoom a map. 0,300 is down",
  args: z.object({ target, by: distance.meta({ value: "X,Y" }), ...pointing }),
  positional: ["target", "by"],
  example: "wheel @e4 0,-300 --modifiers Control",
  run(call, args) {
    const keys = keepModifiers(call, args.modifiers);
    return withElement(call, args.target, async (element) => {
      const { x, y } = await pointAt(element, args.position);
      const by = offsetIn(args.by, { width: 0, height: 0 });
      const page = element.frame.page();
      call.act();
      await page.mouse.move(x, y);
      // The page hears of the wheel at its next frame.
      await holding(page, keys, () => page.mouse.wheel(by.x, by.y).then(() => ask(element.frame, "painted")));
      return { text: `turned the wheel over ${element.label}` };
    });
  },
});

export const swipe = defineGesture({
  name: "swipe",
  summary: "Move a finger across an element or the screen, on a device that has a touch screen",
  args: z.object({
    direction: z.enum(["up", "down", "left", "right"]),
    target: target.optional(),
    by: option(z.int().min(1), "This far, not most of its size", { value: "PIXELS" }),
  }),
  positional: ["direction", "target"],
  example: "swipe left @e4",
  async run(call, { direction, target: written, by }) {
    const { session } = call;
    if (!hasTouch(session.conditions.settings.device))
      throw badInput("This browser has no touch screen. Run: browse device 'Pixel 7'");
    const { page } = await session.tab();
    const box =
      written === undefined
        ? await page.evaluate(() => ({ x: 0, y: 0, width: innerWidth, height: innerHeight }))
        : await withElement(call, written, async (element) => {
            await pointAt(element);
            const { inView } = await element.ask("box");
            return { ...inView, ...(await toViewport(element, inView)) };
          });
    call.act();
    await dragFinger(page, ...swipeWithin(box, direction, by));
    return { text: `swiped ${direction}` };
  },
});

const DIRECTIONS = ["up", "down", "left", "right", "top", "bottom"] as const;

/** A row that is not on the page may be further down a list that draws or loads rows as they come into view. */
async function scrollTo(call: Call, written: string): Promise<Reply> {
  const isAbsent = (): Promise<boolean> =>
    locate(call, written, { unnamed: true }).then(
      () => false,
      (error) => error instanceof Setback && error.patience === "full",
    );
  if (await isAbsent()) await letSettle(call);
  if (await isAbsent()) await seek(call, written, call.options.optional === true);
  return withElement(call, written, async (element) => {
    await element.ask("scrollTo");
    return { text: `scrolled to ${element.label}` };
  });
}

export const scroll = defineGesture({
  name: "scroll",
  deed: { manner: "look" },
  summary:
    "Scroll to an element, however far down a list, or up, down, left, right, to the top or the bottom",
  args: z.object({
    target: target.optional().meta({ value: "TARGET|DIRECTION" }),
    by: option(z.int().min(1), "This many pixels, not one screen", { value: "PIXELS" }),
    in: option(target, "Scroll this element, not the page"),
  }),
  positional: ["target"],
  example: "scroll down",
  async run(call, { target: where, by = null, in: box }) {
    const direction =
      where === undefined ? (by ? "down" : "bottom") : DIRECTIONS.find((each) => each === where);
    if (direction === undefined) return scrollTo(call, where ?? "");
    const position =
      box === undefined
        ? await ask((await call.session.tab()).page.mainFrame(), "scrollPage", direction, by)
        : await withElement(call, box, (element) => element.ask("scrollWithin", direction, by), {
            key: "in",
          });
    if ("obstacle" in position) return { text: "the whole page is in view" };
    return { text: `scrolled to ${position.at} of ${position.end} pixels` };
  },
});
