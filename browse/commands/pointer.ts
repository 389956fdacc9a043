import { z } from "zod";
import { withElement } from "../call/element.ts";
import { pointAt, press } from "../call/pointer.ts";
import { defineAction, option, target } from "./define.ts";

export const click = defineAction({
  name: "click",
  summary: "Click an element",
  args: z.object({ target, button: option(z.enum(["left", "right", "middle"]), "The mouse button") }),
  positional: ["target"],
  example: "click @e4",
  run: (call, args) =>
    withElement(call, args.target, async (element) => {
      await press(call, element, { button: args.button });
      return { text: `clicked ${element.label}` };
    }),
});

export const dblclick = defineAction({
  name: "dblclick",
  summary: "Double-click an element",
  args: z.object({ target }),
  positional: ["target"],
  example: "dblclick @e4",
  run: (call, args) =>
    withElement(call, args.target, async (element) => {
      await press(call, element, { clickCount: 2 });
      return { text: `double-clicked ${element.label}` };
    }),
});

export const hover = defineAction({
  name: "hover",
  summary: "Move the pointer onto an element",
  args: z.object({ target }),
  positional: ["target"],
  example: "hover @e4",
  run: (call, args) =>
    withElement(call, args.target, async (element) => {
      const { x, y } = await pointAt(element);
      call.act();
      await element.frame.page().mouse.move(x, y);
      return { text: `hovering over ${element.label}` };
    }),
});
