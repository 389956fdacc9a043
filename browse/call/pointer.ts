import type { Point } from "../page/types.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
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

export interface Press {
  button?: "left" | "right" | "middle";
  clickCount?: number;
}

/** Clicks with the real mouse, and only if the press lands on the element. */
export async function press(call: Call, element: Located, how: Press = {}): Promise<void> {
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
