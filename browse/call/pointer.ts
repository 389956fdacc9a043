import { failed } from "../../src/errors/failure.ts";
import { soundsLikeWrite } from "../browser/writes.ts";
import { hasTouch } from "../context/options.ts";
import { modifiersIn } from "../input/keys.ts";
import { dragFinger, holding, offsetIn } from "../input/motions.ts";
import type { Point } from "../page/types.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { nameOf } from "../tree/text.ts";
import { closest, type Node } from "../tree/tree.ts";
import type { Call } from "./call.ts";
import { Located } from "./element.ts";
import { awaitScript, pressOnceWired } from "./hydration.ts";

/** Carries a point out through the frames around `node`, checking that nothing covers them. */
export async function toViewport(element: Located, inner: Point): Promise<Point> {
  const frameAround = (node: Node): Node | undefined =>
    node.parent && closest(node.parent, (outer) => outer.role === "frame");
  let point = { x: inner.x, y: inner.y };
  for (let frame = frameAround(element.node); frame; frame = frameAround(frame)) {
    const owner = new Located(element.view, frame, "");
    const passed = await unlessLeft(ask(owner.frame, "throughFrame", owner.handle, point));
    if (!passed || "obstacle" in passed)
      throw element.obstructed(passed ?? { obstacle: "is no longer on the page" });
    point = passed;
  }
  return point;
}

const offsetOf = async (element: Located, position: string | undefined): Promise<Point | null> =>
  position === undefined ? null : offsetIn(position, await element.ask("box"));

/** Where on the screen the pointer reaches the element, or this `position` in it. */
export async function pointAt(element: Located, position?: string): Promise<Point> {
  return toViewport(element, await element.ask("aim", false, await offsetOf(element, position)));
}

/** A link is judged by its address, when the gate sees it asked for. */
function refuseToWrite({ node, label }: Located): void {
  const control = closest(node, (outer) => outer.control === true) ?? node;
  if (control.role !== "link" && soundsLikeWrite(nameOf(control)))
    throw failed(`${label} sounds as if it changes something, and a scrape only reads.`);
}

export interface Press {
  button?: "left" | "right" | "middle";
  count?: number;
  modifiers?: string;
  position?: string;
  /** How long it stays down, in milliseconds. */
  hold?: number;
}

/** A device with a touch screen is tapped, unless the press is one that only a mouse has. */
export const isTouch = (
  device: string | undefined,
  { button = "left", count = 1, modifiers }: Press,
): boolean => hasTouch(device) && button === "left" && count === 1 && modifiers === undefined;

/** Returns how many listeners heard it. */
async function pressOnce(call: Call, element: Located, how: Press): Promise<number> {
  const aimed = await element.ask("aimToPress", await offsetOf(element, how.position));
  const tab = await call.session.tab();
  const { page } = tab;
  let guarded: { intercepted?: string; heard: number } | undefined;
  try {
    const { x, y } = await toViewport(element, aimed);
    const click = (): Promise<void> =>
      page.mouse.click(x, y, { button: how.button, clickCount: how.count, delay: how.hold });
    const touch = (): Promise<void> =>
      how.hold ? dragFinger(page, { x, y }, undefined, how.hold) : page.touchscreen.tap(x, y);
    call.act();
    await tab.unlessItCloses(
      isTouch(call.session.conditions.settings.device, how)
        ? touch()
        : holding(page, modifiersIn(how.modifiers), click),
    );
  } finally {
    guarded = await ask(element.frame, "liftGuard").catch(() => undefined);
  }
  const { intercepted, heard = 0 } = guarded ?? {};
  if (intercepted === undefined) return heard;
  // The guard has swallowed a press that it saw, so that one is safe to try again.
  if (intercepted) call.acted = false;
  throw element.obstructed({
    obstacle: intercepted ? `is covered by ${intercepted}` : "did not get the click",
  });
}

/** Clicks with the real mouse, or taps, and only if the press lands on the element. */
export async function press(call: Call, element: Located, how: Press = {}): Promise<void> {
  if (call.session.gate) refuseToWrite(element);
  const once = (): Promise<number> => pressOnce(call, element, how);
  await ((await awaitScript(call, element)) ? pressOnceWired(call, element, once) : once());
}
