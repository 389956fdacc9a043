import { failed } from "../../src/errors/failure.ts";
import { soundsLikeWrite } from "../browser/writes.ts";
import type { Point } from "../page/types.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { nameOf } from "../tree/text.ts";
import { closest, type Node } from "../tree/tree.ts";
import type { Call } from "./call.ts";
import { Located } from "./element.ts";

/** Carries a point out through the frames around `node`, checking that nothing covers them. */
async function toViewport(element: Located, inner: Point): Promise<Point> {
  const frameAround = (node: Node): Node | undefined =>
    node.parent && closest(node.parent, (outer) => outer.role === "frame");
  let point = inner;
  for (let frame = frameAround(element.node); frame; frame = frameAround(frame)) {
    const owner = new Located(element.view, frame, "");
    const passed = await unlessLeft(ask(owner.frame, "throughFrame", owner.handle, point));
    if (!passed || "obstacle" in passed)
      throw element.obstructed(passed ?? { obstacle: "is no longer on the page" });
    point = passed;
  }
  return point;
}

/** Where on the screen the pointer reaches the element. */
export async function pointAt(element: Located): Promise<Point> {
  return toViewport(element, await element.ask("aim", false));
}

/** A link is judged by its address, when the gate sees it asked for. */
function refuseToWrite({ node, label }: Located): void {
  const control = closest(node, (outer) => outer.control === true) ?? node;
  if (control.role !== "link" && soundsLikeWrite(nameOf(control)))
    throw failed(`${label} sounds as if it changes something, and a scrape only reads.`);
}

export interface Press {
  button?: "left" | "right" | "middle";
  clickCount?: number;
}

/** Clicks with the real mouse, and only if the press lands on the element. */
export async function press(call: Call, element: Located, how: Press = {}): Promise<void> {
  if (call.session.gate) refuseToWrite(element);
  const aimed = await element.ask("aimToPress");
  const tab = await call.session.tab();
  let intercepted: string | undefined;
  try {
    const { x, y } = await toViewport(element, aimed);
    call.act();
    await tab.unlessItCloses(tab.page.mouse.click(x, y, how));
  } finally {
    intercepted = await ask(element.frame, "liftGuard").catch(() => undefined);
  }
  if (intercepted === undefined) return;
  // The guard has swallowed a press that it saw, so that one is safe to try again.
  if (intercepted) call.acted = false;
  throw element.obstructed({
    obstacle: intercepted ? `is covered by ${intercepted}` : "did not get the click",
  });
}
