import { z } from "zod";
import { option, target } from "../../../../src/driver/table.ts";
import { failed } from "../../../../src/errors/failure.ts";
import type { Call } from "../call/call.ts";
import { Refusal } from "../device/agent-device.ts";
import { findAll } from "../screen/find.ts";
import { centreOf } from "../screen/render.ts";
import type { Rect, Screen } from "../screen/screen.ts";
import { defineGesture } from "./define.ts";

const MAX_SCROLLS = 20;
/** From the centre to either end of a swipe. Nearer the edge, the system takes the gesture for its own. */
const REACH = 0.35;
const HEADINGS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const;

const direction = z.enum(["up", "down", "left", "right"]);
type Direction = z.infer<typeof direction>;

export const tap = defineGesture({
  name: "tap",
  summary: "Tap an element",
  args: z.object({ target }),
  positional: ["target"],
  example: `tap 'button "Remove" in row "Kettle"'`,
  run: (call) => call.use(({ handle }) => call.device.run("press", handle, "--settle")),
});

export const longPress = defineGesture({
  name: "long-press",
  summary: "Touch and hold an element",
  args: z.object({ target }),
  positional: ["target"],
  example: "long-press @e4",
  run: (call) => call.use(({ handle }) => call.device.run("longpress", handle, "--settle")),
});

const layoutOf = ({ elements }: Screen): string =>
  JSON.stringify(elements.map(({ name, raw }) => [name, raw.rect]));

async function scrollUntil(call: Call, towards: Direction): Promise<void> {
  const description = call.target("until");
  let screen = await call.retry((first) => first);
  for (let count = 0; count < MAX_SCROLLS && findAll(screen, description).length === 0; count++) {
    const before = layoutOf(screen);
    await call.device.run("scroll", towards, "--settle").catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.reason !== "scroll_no_progress") throw error;
    });
    screen = await call.retry((next) => next);
    if (layoutOf(screen) === before) break;
  }
  await call.retry((last) => call.only(last, description));
}

export const scroll = defineGesture({
  name: "scroll",
  deed: { manner: "look" },
  summary: "Scroll towards what lies in that direction",
  args: z.object({ direction, until: option(target, "Go on until this element is on the screen") }),
  positional: ["direction"],
  example: `scroll down --until 'button "Pay"'`,
  run: (call, args) =>
    args.until === undefined
      ? call.device.run("scroll", args.direction, "--settle")
      : scrollUntil(call, args.direction),
});

async function swipeAcross(
  { device, timeout }: Call,
  area: Rect | undefined,
  towards: Direction,
): Promise<void> {
  if (!area) throw failed("agent-device gave no size for what is to be swiped. Try: mobile scroll");
  const [x, y] = centreOf(area);
  const dx = Math.round(HEADINGS[towards][0] * area.width * REACH);
  const dy = Math.round(HEADINGS[towards][1] * area.height * REACH);
  await device.run("swipe", x - dx, y - dy, x + dx, y + dy);
  await device.settle(timeout);
}

export const swipe = defineGesture({
  name: "swipe",
  summary: "Move a finger in that direction, across an element or the screen",
  args: z.object({ direction, target: target.optional() }),
  positional: ["direction", "target"],
  example: `swipe left 'row "Kettle"'`,
  run: (call, args) =>
    args.target === undefined
      ? call.retry(({ bounds }) => swipeAcross(call, bounds, args.direction))
      : call.use(({ raw }) => swipeAcross(call, raw.rect, args.direction)),
});

export const back = defineGesture({
  name: "back",
  summary: "Go back: the system's button on Android, the app's own on an iPhone",
  args: z.object({}),
  example: "back",
  run: ({ device }) =>
    device.run("back", device.platform === "android" ? "--system" : "--in-app", "--settle"),
});

export const home = defineGesture({
  name: "home",
  summary: "Go to the home screen; `open` returns to the app",
  args: z.object({}),
  example: "home",
  run: ({ device }) => device.run("home"),
});
