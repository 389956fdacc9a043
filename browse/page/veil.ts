// Why something that is laid out on the page still cannot be read. It costs too much for every scan,
// so a check asks only about what it has found. An export sends these functions to the browser as
// source text, so they may use no constant of this module.
import { isWithin, renderedParent } from "./hooks.ts";

/** The red, green, blue and alpha of a computed colour. Channels of other colour spaces are NaN. */
export function channelsOf(color: string): number[] {
  const [red = 0, green = 0, blue = 0, alpha = 1] = (color.match(/\b[\d.]+/g) ?? []).map(Number);
  return color.startsWith("rgb") ? [red, green, blue, alpha] : [Number.NaN, Number.NaN, Number.NaN, alpha];
}

/** Whether `box` lies outside an element that clips it, or outside the page, where no scrolling leads. */
export function isCutOff(element: Element, box: DOMRect): boolean {
  let isLifted = false;
  for (let outer: Element | null = element; outer; outer = renderedParent(outer)) {
    const { position, overflow, overflowX, overflowY, display, direction } = getComputedStyle(outer);
    if (isLifted && position === "static") continue;
    if (/auto|scroll/.test(overflow) && outer !== document.documentElement) return false;
    // No page scrolls to before its own start.
    if (outer.matches("html, body"))
      return box.bottom + scrollY <= 0 || (direction === "ltr" && box.right + scrollX <= 0);
    const { left, right, top, bottom } = outer.getBoundingClientRect();
    const isBeside = overflowX !== "visible" && (box.left >= right || box.right <= left);
    const isBeyond = overflowY !== "visible" && (box.top >= bottom || box.bottom <= top);
    if ((isBeside || isBeyond) && display !== "inline" && display !== "contents") return true;
    if (position === "fixed" || outer.matches("[popover]")) return false;
    isLifted = position === "absolute";
  }
  return false;
}

/** Whether an opaque layer that fills the window, or a box around `element`, lies over it. */
export function isBehindLayer(element: Element, box: DOMRect): boolean {
  if (getComputedStyle(element).pointerEvents === "none") return false;
  const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
  const isInView = x >= 0 && y >= 0 && x < innerWidth && y < innerHeight;
  const root = element.getRootNode() as Document | ShadowRoot;
  const stack = root.elementsFromPoint(isInView ? x : innerWidth / 2, isInView ? y : innerHeight / 2);
  const depth = stack.findIndex((each) => isWithin(each, element));
  return stack.slice(0, Math.max(depth, 0)).some((layer) => {
    const { position, opacity, backgroundColor } = getComputedStyle(layer);
    if (opacity !== "1" || (channelsOf(backgroundColor)[3] ?? 0) < 0.95) return false;
    // With nothing of the element's own beneath it, the layer may as well be a backdrop.
    if (isWithin(element, layer) || (!isInView && isWithin(stack[depth] ?? element, layer))) return false;
    const { width, height } = layer.getBoundingClientRect();
    if (position === "fixed") return width >= innerWidth * 0.95 && height >= innerHeight * 0.95;
    const frame = position === "absolute" && isInView ? (layer as HTMLElement).offsetParent : null;
    if (!frame || !isWithin(frame, element)) return false;
    return width >= frame.clientWidth * 0.95 && height >= frame.clientHeight * 0.95;
  });
}

/** Whether the letters have the colour of what is behind them. Where that is not plain, they do not. */
export function blendsIn(element: Element, box: DOMRect): boolean {
  const { webkitTextFillColor: ink, textShadow, webkitTextStrokeWidth } = getComputedStyle(element);
  if (!(element instanceof HTMLElement) || textShadow !== "none" || webkitTextStrokeWidth !== "0px")
    return false;
  const around: Element[] = [];
  let paper = "";
  for (let outer: Element | null = element; outer && !paper; outer = renderedParent(outer)) {
    const { backgroundColor, backgroundImage, backgroundClip, mixBlendMode } = getComputedStyle(outer);
    if (backgroundImage !== "none" || backgroundClip === "text" || mixBlendMode !== "normal") return false;
    if (channelsOf(backgroundColor)[3] !== 0) paper = backgroundColor;
    around.push(outer);
  }
  const mayBeDark = getComputedStyle(element).colorScheme !== "normal" || window !== window.top;
  const behind = channelsOf(paper || (mayBeDark ? "unknown" : "rgb(255, 255, 255)"));
  const letters = channelsOf(ink);
  const isNear = (level: number, at: number): boolean =>
    Math.abs(level - (behind[at] ?? 0)) <= (at === 3 ? 0 : 8);
  if (letters[3] !== 0 && !(behind[3] === 1 && (ink === paper || letters.every(isNear)))) return false;

  const isDrawnOn = (outer: Element): boolean =>
    outer.shadowRoot !== null ||
    ["::before", "::after"].some((side) => /absolute|fixed/.test(getComputedStyle(outer, side).position));
  const liesUnder = (other: Element): boolean => {
    const { left, right, top, bottom } = other.getBoundingClientRect();
    const overlaps = left < box.right && right > box.left && top < box.bottom && bottom > box.top;
    return overlaps && !around.includes(other) && !element.contains(other);
  };
  return !around.some(isDrawnOn) && !Array.from(around.at(-1)?.querySelectorAll("*") ?? []).some(liesUnder);
}

/** A price that is struck out is one that no longer holds, unless the check looks at it alone. */
export function isStruckAmount(element: Element, scope: Element | undefined): boolean {
  for (let outer: Element | null = element; outer && outer !== scope; outer = renderedParent(outer)) {
    if (!getComputedStyle(outer).textDecorationLine.includes("line-through")) continue;
    const words = outer.textContent ?? "";
    return /\p{Sc}\s*\d|\d\s*\p{Sc}/u.test(words) && !/\p{L}{4}/u.test(words);
  }
  return false;
}

/** Whether a transform has left nothing of a box around the element. */
export function isShrunk(element: Element | null): boolean {
  if (!element) return false;
  const { offsetWidth = 0, offsetHeight = 0 } = element as HTMLElement;
  const { width, height } = element.getBoundingClientRect();
  return (offsetWidth * offsetHeight > 0 && width * height === 0) || isShrunk(renderedParent(element));
}

/** Why nobody can see the element, worded to follow "it is". */
export function veilOver(element: Element, box = element.getBoundingClientRect()): string | undefined {
  if (box.width * box.height === 0) return isShrunk(element) ? "scaled to nothing" : undefined;
  if (isCutOff(element, box)) return "cut off by the edge of a box or of the page";
  return isBehindLayer(element, box) ? "behind an opaque layer" : undefined;
}

/** Why the text directly in the element does not count as shown, worded to follow "it is". */
export function veilOverText(element: Element, scope: Element | undefined): string | undefined {
  const range = document.createRange();
  range.selectNodeContents(element);
  const box = range.getBoundingClientRect();
  if (box.width * box.height === 0) return veilOver(element, box);
  if (isStruckAmount(element, scope)) return "struck out, which counts only if --in names that very text";
  return blendsIn(element, box) ? "in the colour of its background" : veilOver(element, box);
}

/** Whether a run of text could be, or be part of, one of the words that a check expects. */
export function mayShow(run: string, expected: string): boolean {
  const piecesOf = (all: string): string[] => all.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
  const wanted = piecesOf(expected);
  return piecesOf(run).some((piece) => wanted.some((word) => piece.includes(word) || word.includes(piece)));
}
