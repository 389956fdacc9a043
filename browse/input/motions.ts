// Movements of the mouse, the keys and a finger that Playwright has no one call for. An export copies this file.
import { setTimeout as pause } from "node:timers/promises";
import type { Page } from "playwright/test";

export interface Spot {
  x: number;
  y: number;
}

/** Pages tell a drag from a click by the pointer moving in several small steps. */
const DRAG_STEPS = 8;

export async function holding<Result>(
  page: Page,
  keys: string[],
  work: () => Promise<Result>,
): Promise<Result> {
  for (const key of keys) await page.keyboard.down(key);
  try {
    return await work();
  } finally {
    if (!page.isClosed()) for (const key of [...keys].reverse()) await page.keyboard.up(key);
  }
}

/** A key that is held repeats, as on a keyboard: after half a second, and then 30 times a second. */
export function holdKey(page: Page, combination: string, ms: number): Promise<void> {
  const keys = combination.split(/\+(?=.)/);
  return holding(page, keys, async () => {
    const end = Date.now() + ms;
    await pause(Math.min(ms, 500));
    while (Date.now() < end) {
      await page.keyboard.down(keys.at(-1) ?? "");
      await pause(33);
    }
  });
}

/** Pages that follow a drag draw it at their next frame, and may lose a move that comes before that. */
const nextFrame = (page: Page): Promise<unknown> =>
  Promise.race([page.evaluate("new Promise(requestAnimationFrame)").catch(() => undefined), pause(100)]);

/** `aim` is asked once the button is down, as the page may scroll or make room by then. */
export async function dragMouse(page: Page, from: Spot, aim: () => Promise<Spot>, holdMs = 0): Promise<void> {
  const { mouse } = page;
  await mouse.move(from.x, from.y);
  await mouse.down();
  try {
    await pause(holdMs);
    const to = await aim();
    await mouse.move(to.x, to.y, { steps: DRAG_STEPS });
    await nextFrame(page);
    await mouse.move(to.x, to.y);
    await nextFrame(page);
  } finally {
    await mouse.up();
  }
}

/** Puts a finger down, keeps it there for `holdMs`, and moves it to `to`, if that is given. */
export async function dragFinger(page: Page, from: Spot, to: Spot | undefined, holdMs = 0): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  await pause(holdMs);
  for (let step = 1; to && step <= DRAG_STEPS; step++) {
    const [x, y] = [
      from.x + ((to.x - from.x) * step) / DRAG_STEPS,
      from.y + ((to.y - from.y) * step) / DRAG_STEPS,
    ];
    await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y }] });
  }
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await devtools.detach();
}

/** A swipe's two ends within a box. By default it crosses most of that. */
export function swipeWithin(
  box: { x: number; y: number; width: number; height: number },
  direction: string,
  pixels?: number,
): [Spot, Spot] {
  const [across, down] = [
    Number(direction === "right") - Number(direction === "left"),
    Number(direction === "down") - Number(direction === "up"),
  ];
  const from = { x: box.x + box.width * (0.5 - 0.35 * across), y: box.y + box.height * (0.5 - 0.35 * down) };
  const length = pixels ?? Math.max(0.7 * (across ? box.width : box.height), 100);
  return [from, { x: from.x + across * length, y: from.y + down * length }];
}

/** `X,Y` from the top left corner of a box, in pixels or as percentages of its size. */
export function offsetIn(position: string, size: { width: number; height: number }): Spot {
  const [x = "", y = ""] = position.split(",");
  const along = (written: string, whole: number): number =>
    Number.parseFloat(written) * (written.includes("%") ? whole / 100 : 1);
  return { x: along(x, size.width), y: along(y, size.height) };
}

/** What a slider says of itself. */
export interface SliderReading {
  now: number;
  text: string;
}

/** Moves a focused slider by its keys. Returns where it has stopped, which is `wanted` if it has such a value. */
export async function slideTo(
  page: Page,
  wanted: string,
  read: () => Promise<SliderReading>,
): Promise<SliderReading> {
  const isThere = ({ now, text }: SliderReading): boolean => text === wanted || now === Number(wanted);
  let at = await read();
  const press = async (key: string): Promise<boolean> => {
    const before = at.now;
    await page.keyboard.press(key);
    at = await read();
    if (at.now === before) at = await pause(60).then(read);
    return at.now !== before;
  };
  if (isThere(at)) return at;
  // Words such as "Medium" have no direction, so they are looked for from the low end.
  const goal = Number.isNaN(Number(wanted)) ? Infinity : Number(wanted);
  if (goal === Infinity && !(await press("Home")))
    for (let left = 200; left > 0 && !isThere(at) && (await press("ArrowLeft")); ) left--;
  for (const [less, more] of [
    ["PageDown", "PageUp"],
    ["ArrowLeft", "ArrowRight"],
    ["ArrowDown", "ArrowUp"],
  ] as const) {
    const way = Math.sign(goal - at.now);
    if (less === "PageDown" && !(Math.abs(goal - at.now) > 200 && goal < Infinity)) continue;
    for (let left = 2000; left > 0 && !isThere(at) && Math.sign(goal - at.now) === way; left--)
      if (!(await press(way < 0 ? less : more))) break;
  }
  return at;
}
