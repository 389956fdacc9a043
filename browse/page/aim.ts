import { isAnimating, painted } from "./activity.ts";
import { editorOf } from "./editors.ts";
import { isWithin, renderedParent, shadowRootOf } from "./hooks.ts";
import { sketch } from "./roles.ts";
import { isDisabled } from "./state.ts";
import type { Obstacle, Point } from "./types.ts";
import { listenersOf } from "./wiring.ts";

/** Where to try in a box, as fractions: the middle first, then near each corner. */
const SPOTS = [
  [0.5, 0.5],
  [0.15, 0.25],
  [0.85, 0.25],
  [0.15, 0.75],
  [0.85, 0.75],
] as const;
const INTERACTIVE = "a[href], button, input, select, textarea, [role=button], [role=link], [role=treeitem]";

export function elementAt({ x, y }: Point): Element | null {
  let hit = document.elementFromPoint(x, y);
  while (hit) {
    const inner = shadowRootOf(hit)?.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  return hit;
}

const labelsOf = (element: Element): Element[] => Array.from((element as HTMLInputElement).labels ?? []);

/** A click on a label reaches its control, and one on an editor its hidden input, so either one counts. */
function surfacesOf(element: Element): Element[] {
  const editor = editorOf(element);
  return editor ? [editor] : [element, ...labelsOf(element)];
}

/** A label in a drawing lets the pointer through to the shape that it is written on. */
function isOn(surface: Element, hit: Element | null): boolean {
  if (isWithin(surface, hit)) return true;
  if (!(hit instanceof SVGGeometryElement && surface instanceof SVGElement) || !surface.textContent?.trim())
    return false;
  const isLetThrough = getComputedStyle(surface.querySelector("text") ?? surface).pointerEvents === "none";
  const isBeneath = (hit.compareDocumentPosition(surface) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
  return (
    isLetThrough && isBeneath && hit.parentElement?.localName === "g" && hit.parentElement.contains(surface)
  );
}

/** A shape that is not filled, such as a ring or a wire, takes the pointer only on its line. */
function spotsAlong(shape: Element): Point[] {
  const matrix = shape instanceof SVGGeometryElement ? shape.getScreenCTM() : null;
  if (!(shape instanceof SVGGeometryElement) || !matrix) return [];
  return [0.5, 0.25, 0.75, 0.1, 0.9].map((part) => {
    const { x, y } = shape.getPointAtLength(shape.getTotalLength() * part).matrixTransform(matrix);
    return { x, y };
  });
}

function spotsOn(surface: Element): Point[] {
  const boxes = [surface, ...surface.children].flatMap((part) => Array.from(part.getClientRects()));
  const inBoxes = boxes.slice(0, 4).flatMap((box) => {
    const left = Math.max(box.left, 0);
    const top = Math.max(box.top, 0);
    const width = Math.min(box.right, innerWidth) - left;
    const height = Math.min(box.bottom, innerHeight) - top;
    if (width <= 1 || height <= 1) return [];
    const spots = SPOTS.map(([across, down]) => ({ x: left + width * across, y: top + height * down }));
    // An open item of a tree is mostly its children, and has only its first line to itself.
    return surface.matches("[role=treeitem]")
      ? [...spots, { x: left + Math.min(width / 2, 40), y: top + Math.min(height / 2, 8) }]
      : spots;
  });
  return [...inBoxes, ...[surface, ...surface.children].slice(0, 4).flatMap(spotsAlong)];
}

function search(element: Element): Point | { cover: Element | null } {
  let cover: Element | null = null;
  let overInnerControl: Point | undefined;
  for (const surface of surfacesOf(element)) {
    for (const spot of spotsOn(surface)) {
      const hit = elementAt(spot);
      if (!isOn(surface, hit)) {
        cover ??= hit;
        continue;
      }
      // The middle of a card or a label may hold a link, which would take the click for itself.
      const control = hit?.closest(INTERACTIVE);
      if (!control || control === element || !surface.contains(control)) return spot;
      overInnerControl ??= spot;
    }
  }
  return overInnerControl ?? { cover };
}

function isMoving(element: Element): boolean {
  const around = document.getAnimations().filter(({ effect }) => {
    const target = effect instanceof KeyframeEffect && !effect.pseudoElement ? effect.target : null;
    return target !== null && isWithin(target, element);
  });
  return isAnimating(around, 600);
}

/** The overlay that a hit belongs to says more than the hit itself. */
export function overlayOf(cover: Element, covered: Element): Element {
  for (let current: Element | null = cover; current; current = renderedParent(current)) {
    if (isWithin(current, covered)) break;
    if (/fixed|sticky|absolute/.test(getComputedStyle(current).position)) return current;
  }
  return cover;
}

/** A point at which the pointer reaches `element`, scrolling to it if needed, or else what is in the way. */
export function reach(element: Element): Point | { cover: Element | null } {
  let found = search(element);
  for (const block of ["center", "end", "start"] as const) {
    if (!("cover" in found)) break;
    const shown = surfacesOf(element).find((surface) => surface.getBoundingClientRect().width > 1);
    (shown ?? element).scrollIntoView({ block, inline: "center", behavior: "instant" });
    found = search(element);
  }
  return found;
}

/** As `reach`, for the point that lies at `offset` from the element's top left corner. */
function reachAt(element: Element, offset: Point): Point | { cover: Element | null } {
  const surface = editorOf(element) ?? element;
  const spot = (): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: left + offset.x, y: top + offset.y };
  };
  const isReached = (): boolean => isWithin(surface, elementAt(spot()));
  if (!isReached()) surface.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
  // It may be larger than the pane that shows it.
  for (let outer = renderedParent(surface); outer && !isReached(); outer = renderedParent(outer)) {
    const { left, top } =
      outer === document.documentElement ? { left: 0, top: 0 } : outer.getBoundingClientRect();
    if (outer !== document.documentElement && !/auto|scroll/.test(getComputedStyle(outer).overflow)) continue;
    const [x, y] = [
      spot().x - left - outer.clientWidth / 2,
      spot().y - top - Math.min(outer.clientHeight, innerHeight) / 2,
    ];
    outer.scrollBy({ left: x, top: y, behavior: "instant" });
  }
  return isReached() ? spot() : { cover: elementAt(spot()) };
}

export function boxOf(element: Element): {
  width: number;
  height: number;
  inView: Point & { width: number; height: number };
} {
  const { width, height, left, top, right, bottom } = (editorOf(element) ?? element).getBoundingClientRect();
  const [x, y] = [Math.max(left, 0), Math.max(top, 0)];
  return {
    width,
    height,
    inView: { x, y, width: Math.min(right, innerWidth) - x, height: Math.min(bottom, innerHeight) - y },
  };
}

/** Where to point at `element`, or why a person could not. */
export function aim(element: Element, needsEnabled: boolean, offset: Point | null = null): Point | Obstacle {
  if (needsEnabled && isDisabled(element)) return { obstacle: "is disabled" };
  if (isMoving(element)) return { obstacle: "is still moving" };
  const { width, height } = offset ? boxOf(element) : { width: 0, height: 0 };
  if (offset && (offset.x > width || offset.y > height))
    return {
      obstacle: `is ${Math.round(width)} by ${Math.round(height)} pixels, so that position is outside it`,
    };
  const found = offset
    ? reachAt(element, { x: Math.min(offset.x, width - 1), y: Math.min(offset.y, height - 1) })
    : reach(element);
  if (!("cover" in found)) return found;
  if (!found.cover) return { obstacle: "has no part on the screen" };
  const modal = document.querySelector("dialog:modal");
  if (modal && !isWithin(modal, element)) return { obstacle: `is covered by ${sketch(modal)}` };
  if (isWithin(found.cover, element)) return { obstacle: "does not take pointer input" };
  return { obstacle: `is covered by ${sketch(overlayOf(found.cover, element))}` };
}

/** Turns a point inside a frame into one in the document around it, scrolling to it if needed. */
export async function throughFrame(frame: Element, inner: Point): Promise<Point | Obstacle> {
  const locate = (): Point => {
    const box = frame.getBoundingClientRect();
    const { paddingLeft, paddingTop } = getComputedStyle(frame);
    const scale = box.width / (frame as HTMLElement).offsetWidth;
    return {
      x: box.left + (frame.clientLeft + Number.parseFloat(paddingLeft) + inner.x) * scale,
      y: box.top + (frame.clientTop + Number.parseFloat(paddingTop) + inner.y) * scale,
    };
  };
  if (isMoving(frame)) return { obstacle: "is still moving" };
  if (elementAt(locate()) === frame) return locate();
  frame.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
  if (!elementAt(locate())) {
    const { x, y } = locate();
    scrollBy({ left: x - innerWidth / 2, top: y - innerHeight / 2, behavior: "instant" });
  }
  // The browser sends input to a frame by where it was last painted.
  await painted();
  const cover = elementAt(locate());
  if (cover === frame) return locate();
  return {
    obstacle: cover ? `is covered by ${sketch(overlayOf(cover, frame))}` : "has no part on the screen",
  };
}

let guarded:
  | { element: Element; intercepted?: string; pressed?: true; heard?: number; dodged?: true }
  | undefined;

/** A button or a link that has moved from under the pointer by the time that comes up gets no click. */
function hasDodged(element: Element, { clientX: x, clientY: y }: MouseEvent): boolean {
  if (
    !element.matches("button, a[href], [role=button]") ||
    element.matches("[aria-haspopup], [aria-expanded]")
  )
    return false;
  const { left, right, top, bottom, width } = element.getBoundingClientRect();
  return (
    width > 0 && (x < left || x > right || y < top || y > bottom) && !isWithin(element, elementAt({ x, y }))
  );
}

/**
 * The page can shift between aiming and pressing. The guard swallows a press that lands anywhere
 * but on the element, so that a click never does something that was not asked for.
 */
export function installGuard(): void {
  const check = (event: MouseEvent): void => {
    if (!guarded || !event.isTrusted) return;
    if (guarded.pressed && event.type === "pointerup" && hasDodged(guarded.element, event))
      guarded.dodged = true;
    if (guarded.pressed) return;
    if (event.type === "pointerdown") {
      guarded.heard = listenersOf(guarded.element);
      const hit = elementAt({ x: event.clientX, y: event.clientY });
      if (surfacesOf(guarded.element).some((surface) => isOn(surface, hit))) guarded.pressed = true;
      else guarded.intercepted = hit ? sketch(hit) : "the page";
    }
    if (guarded.intercepted === undefined) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "dblclick"] as const) {
    addEventListener(type, check, true);
  }
}

export function guard(element: Element): void {
  guarded = { element };
}

/** Lifts the guard. If the element did not get the press, says what did: "" when that is unknown. */
export function liftGuard(): { intercepted?: string; heard: number } {
  const last = guarded;
  guarded = undefined;
  const isMissed = last !== undefined && (!last.pressed || last.dodged);
  return { intercepted: isMissed ? (last.intercepted ?? "") : undefined, heard: last?.heard ?? 0 };
}
