// Gestures at a point of an element, and those that Playwright has no one call for.
import { setTimeout as pause } from "node:timers/promises";
import { expect as baseExpect, type Locator, type Page } from "playwright/test";
import {
  dragFinger,
  dragMouse,
  holding,
  offsetIn,
  type Spot,
  swipeWithin,
} from "../../../browse/input/motions.ts";
import { dropPlace } from "../../../browse/page/drop-place.ts";
import { isWithin } from "../../../browse/page/hooks.ts";
import { withLibrary } from "./in-page.ts";
import { settled } from "./watch.ts";

interface Aim {
  /** `X,Y` from the element's top left corner, in pixels or in %. */
  position?: string;
  timeout?: number;
}

/** Runs in the browser, and finds where the pointer reaches the element itself. */
function reachableSpot(element: Element, position: string): Spot | undefined {
  function candidates(): Spot[] {
    const box = element.getBoundingClientRect();
    const inBox = ({ x, y }: Spot): Spot => ({
      x: box.left + Math.min(x, Math.max(box.width - 1, 0)),
      y: box.top + Math.min(y, Math.max(box.height - 1, 0)),
    });
    const given = position ? offsetIn(position, box) : undefined;
    if (given) return given.x > box.width || given.y > box.height ? [] : [inBox(given)];
    const parts = ["50%,50%", "15%,25%", "85%,25%", "15%,75%", "85%,75%"].map((each) => offsetIn(each, box));
    // An open item of a tree is mostly its children, and a shape that is not filled is only its line.
    const firstLine = { x: Math.min(box.width / 2, 40), y: Math.min(box.height / 2, 8) };
    const shapes = [element, ...Array.from(element.children)].filter(
      (each) => each instanceof SVGGeometryElement,
    );
    const outlines = shapes.flatMap((shape) =>
      [0.5, 0.25, 0.75, 0.1, 0.9].map((part) =>
        shape
          .getPointAtLength(shape.getTotalLength() * part)
          .matrixTransform(shape.getScreenCTM() ?? undefined),
      ),
    );
    return [...[...parts, firstLine].map(inBox), ...outlines.map(({ x, y }) => ({ x, y }))];
  }
  function search(): Spot | undefined {
    const hitAt = ({ x, y }: Spot): Element | null =>
      (element.getRootNode() as Document).elementFromPoint(x, y);
    const reached = candidates().filter((spot) => isWithin(element, hitAt(spot)));
    const innerControlAt = (spot: Spot): boolean => {
      const control = hitAt(spot)?.closest(
        "a[href], button, input, select, textarea, [role=button], [role=treeitem]",
      );
      return Boolean(control && control !== element && element.contains(control));
    };
    return reached.find((spot) => !innerControlAt(spot)) ?? reached[0];
  }
  for (const block of ["center", "start", "end"] as const) {
    if (!search()) element.scrollIntoView({ block, inline: "center", behavior: "instant" });
  }
  return search();
}

/** Turns a point of the element's own document into one of the window. */
async function inWindow(locator: Locator, { x, y }: Spot): Promise<Spot> {
  const own = await locator.evaluate((element) => {
    const { left, top } = element.getBoundingClientRect();
    return window === window.top ? undefined : { left, top };
  });
  const box = own && (await locator.boundingBox());
  return own && box ? { x: x - own.left + box.x, y: y - own.top + box.y } : { x, y };
}

async function pointOn(locator: Locator, { position = "", timeout = 5000 }: Aim = {}): Promise<Spot> {
  const find = withLibrary(reachableSpot, [offsetIn]);
  let spot: Spot | undefined;
  await baseExpect(async () => {
    spot = await locator.evaluate(find, position, { timeout });
    baseExpect(spot, `the pointer reaches ${locator} ${position}`).toBeDefined();
  }).toPass({ timeout });
  return inWindow(locator, spot as Spot);
}

/** A `position` for Playwright's own gestures: the given one, or else one at which the element itself is hit. */
export async function positionIn(locator: Locator, aim: Aim = {}): Promise<Spot> {
  const { x, y } = await pointOn(locator, aim);
  const box = (await locator.boundingBox()) ?? { x: 0, y: 0 };
  const [left = 0, top = 0] = await locator.evaluate((element) => [element.clientLeft, element.clientTop]);
  return { x: x - box.x - left, y: y - box.y - top };
}

export async function touchAndHold(locator: Locator, ms: number, aim?: Aim): Promise<void> {
  await baseExpect(locator).toBeEnabled({ timeout: aim?.timeout });
  await dragFinger(locator.page(), await pointOn(locator, aim), undefined, ms);
}

export async function turnWheel(
  locator: Locator,
  by: Spot,
  options: Aim & { modifiers?: string[] } = {},
): Promise<void> {
  const page = locator.page();
  const { x, y } = await pointOn(locator, options);
  await page.mouse.move(x, y);
  await holding(page, options.modifiers ?? [], async () => {
    await page.mouse.wheel(by.x, by.y);
    // The page hears of the wheel at its next frame.
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
  });
}

/** Moves a finger across what shows of the element, or across the screen. */
export async function swipeAcross(
  subject: Page | Locator,
  direction: string,
  pixels?: number,
): Promise<void> {
  const page = "page" in subject ? subject.page() : subject;
  const screen = { x: 0, y: 0, ...(await page.evaluate(() => ({ width: innerWidth, height: innerHeight }))) };
  if ("page" in subject) await pointOn(subject);
  const box = ("page" in subject && (await subject.boundingBox())) || screen;
  const [x, y] = [Math.max(box.x, 0), Math.max(box.y, 0)];
  const width = Math.min(box.x + box.width, screen.width) - x;
  const height = Math.min(box.y + box.height, screen.height) - y;
  await dragFinger(page, ...swipeWithin({ x, y, width, height }, direction, pixels));
}

interface Dragging extends Aim {
  /** It must land on this side of the other item of a list. */
  side?: "before" | "after";
  toPosition?: string;
  modifiers?: string[];
  hold?: number;
  touch?: boolean;
}

async function placeBeside(
  source: Locator,
  other: Locator,
  side: string,
): Promise<ReturnType<typeof dropPlace>> {
  const place = withLibrary(
    (element: Element, given: { target: Node | null; side: string }) =>
      dropPlace(element, given.target as Element, given.side),
    [dropPlace],
  );
  return source.evaluate(place, { target: await other.elementHandle(), side });
}

/** Drags onto another element, or by a distance. */
export async function dragItem(source: Locator, goal: Locator | Spot, options: Dragging = {}): Promise<void> {
  const { side, toPosition, modifiers = [], hold, touch, timeout = 5000 } = options;
  const page = source.page();
  if ("page" in goal) await pointOn(goal, { position: toPosition, timeout });
  const from = await pointOn(source, options);
  const isThere = async (): Promise<boolean | undefined> =>
    side && "page" in goal ? (await placeBeside(source, goal, side)).isThere : undefined;
  if (await isThere()) throw new Error(`${source} is just ${side} ${goal} already.`);
  async function aim(): Promise<Spot> {
    if (!("page" in goal)) return { x: from.x + goal.x, y: from.y + goal.y };
    // A list may show a copy of the item while it is dragged.
    const to = await pointOn(goal, { position: toPosition, timeout });
    return side ? inWindow(goal, await placeBeside(source.first(), goal, side)) : to;
  }
  if (touch) await dragFinger(page, from, await aim(), hold);
  else await holding(page, modifiers, () => dragMouse(page, from, aim, hold));
  if (!side) return;
  await settled(page);
  const hasLanded = async (): Promise<boolean> => (await source.count()) !== 1 || (await isThere()) !== false;
  // `expect.poll` would leave its last look running, and beside that Playwright can lose the next action.
  for (const deadline = Date.now() + timeout; !(await hasLanded()); await pause(50))
    if (Date.now() > deadline) throw new Error(`Expected: ${source} lands just ${side} ${goal}`);
}
