import { z } from "zod";
import { option, target } from "../../src/driver/table.ts";
import { actOn, locate, withElement } from "../call/element.ts";
import { pointAt, press } from "../call/pointer.ts";
import { ask } from "../session/runtime.ts";
import { defineGesture } from "./define.ts";

export const click = defineGesture({
  name: "click",
  summary: "Click an element",
  args: z.object({ target, button: option(z.enum(["left", "right", "middle"]), "The mouse button") }),
  positional: ["target"],
  example: "click @e4",
  run: (call, args) =>
    actOn(call, args.target, async (element) => {
      await press(call, element, { button: args.button });
      return { text: `clicked ${element.label}` };
    }),
});

export const dblclick = defineGesture({
  name: "dblclick",
  summary: "Double-click an element",
  args: z.object({ target }),
  positional: ["target"],
  example: "dblclick @e4",
  run: (call, args) =>
    actOn(call, args.target, async (element) => {
      await press(call, element, { clickCount: 2 });
      return { text: `double-clicked ${element.label}` };
    }),
});

export const hover = defineGesture({
  name: "hover",
  deed: { purpose: "hover" },
  summary: "Move the pointer onto an element",
  args: z.object({ target }),
  positional: ["target"],
  example: "hover @e4",
  run: (call, args) =>
    actOn(call, args.target, async (element) => {
      const { x, y } = await pointAt(element);
      call.act();
      await element.frame.page().mouse.move(x, y);
      return { text: `hovering over ${element.label}` };
    }),
});

/** Pages tell a drag from a click by the pointer moving in several small steps. */
const DRAG_STEPS = 8;

export const drag = defineGesture({
  name: "drag",
  summary: "Drag one element onto another",
  args: z.object({ target, to: target }),
  positional: ["target", "to"],
  example: "drag @e4 @e9",
  run: (call, args) =>
    withElement(call, args.target, async (source) => {
      const destination = await locate(call, args.to, { key: "to" });
      await pointAt(destination);
      const from = await pointAt(source);
      const { mouse } = source.frame.page();
      call.act();
      await mouse.move(from.x, from.y);
      await mouse.down();
      try {
        // What is being dragged will follow the pointer, and hide the destination from then on.
        const to = await pointAt(destination);
        await mouse.move(to.x, to.y, { steps: DRAG_STEPS });
        await mouse.move(to.x, to.y);
      } finally {
        await mouse.up();
      }
      return { text: `dragged ${source.label} onto ${destination.label}` };
    }),
});

const DIRECTIONS = ["up", "down", "left", "right", "top", "bottom"] as const;

export const scroll = defineGesture({
  name: "scroll",
  deed: { manner: "look" },
  summary: "Scroll to an element, or up, down, left, right, to the top or to the bottom (the default)",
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
    if (direction === undefined) {
      return withElement(call, where ?? "", async (element) => {
        await element.ask("scrollTo");
        return { text: `scrolled to ${element.label}` };
      });
    }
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
