/** What an element's ancestors do to it. */
export interface Sight {
  /** Transparent or for screen readers only: controls still work, text is not seen. */
  unseen: boolean;
  /** Inside a box that is collapsed to nothing. `static` ones do not clip absolute children. */
  clippedBy?: "static" | "positioned";
}

/** Further out than any layout goes by accident: the old way to hide text. */
const FAR_AWAY = -999;

function isOutOfSight(element: Element, style: CSSStyleDeclaration, position: string): boolean {
  if (style.clip.startsWith("rect(0px, 0px, 0px") || style.clip === "rect(1px, 1px, 1px, 1px)") return true;
  if (style.clipPath === "inset(50%)" || style.clipPath === "inset(100%)") return true;
  if (position === "absolute") {
    const { offsetLeft, offsetTop } = element as HTMLElement;
    return offsetLeft <= FAR_AWAY || offsetTop <= FAR_AWAY;
  }
  const box = element.getBoundingClientRect();
  if (box.width === 0 || box.height === 0) return false;
  return box.right <= 0 || box.bottom <= 0 || box.left >= innerWidth || box.top >= innerHeight;
}

/** How `element` is seen, or undefined when nothing in it can be seen or used. */
export function sightOf(element: Element, style: CSSStyleDeclaration, inherited: Sight): Sight | undefined {
  let { unseen, clippedBy } = inherited;
  const position = style.position;
  if (position === "fixed" || position === "absolute") {
    if (position === "fixed" || clippedBy === "static") clippedBy = undefined;
    if (isOutOfSight(element, style, position)) unseen = true;
  }
  if (style.opacity === "0") {
    if (style.pointerEvents === "none" && !(element instanceof HTMLInputElement)) return undefined;
    unseen = true;
  }
  const isViewport = element === document.body || element === document.documentElement;
  if (style.overflow !== "visible" && !isViewport && style.display !== "contents") {
    const { width, height } = element.getBoundingClientRect();
    if (element instanceof HTMLInputElement || (width === 1 && height === 1)) {
      unseen ||= width <= 1 || height <= 1;
    } else if (width < 1 || height < 1) {
      clippedBy = position === "static" ? "static" : "positioned";
    }
  }
  return unseen === inherited.unseen && clippedBy === inherited.clippedBy ? inherited : { unseen, clippedBy };
}

export function hasArea(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  // The box of a level line leaves its stroke out.
  const isLine =
    element instanceof SVGGeometryElement &&
    width + height > 0 &&
    getComputedStyle(element).stroke !== "none";
  return (width > 0 && height > 0) || isLine;
}

function boxesOf(text: Text): DOMRect[] {
  const range = document.createRange();
  range.selectNodeContents(text);
  return Array.from(range.getClientRects());
}

/** Whether two pieces of text with no space between them in the markup look like one word. */
export function touch(first: Text, second: Text): boolean {
  const before = boxesOf(first).at(-1);
  const after = boxesOf(second)[0];
  if (!before || !after) return false;
  const sharesLine = after.top < before.bottom - 1 && before.top < after.bottom - 1;
  const gap = Math.max(after.left - before.right, before.left - after.right);
  return sharesLine && gap < Math.min(before.height, after.height) * 0.15;
}

/** Whether the document shows anything, and if not, whether it has a script that may yet draw it. */
export function drawnState(): "drawn" | "waiting" | "static" {
  const { body } = document;
  const isShown = (part: Element): boolean =>
    (/^(img|svg|canvas|video|embed|iframe|input|button|select|textarea)$|-/.test(part.localName) ||
      part.shadowRoot !== null) &&
    hasArea(part);
  const holdsText = (): boolean => body.innerText.trim() !== "";
  if (
    !body ||
    body.childElementCount > 50 ||
    holdsText() ||
    Array.from(body.querySelectorAll("*")).some(isShown)
  )
    return "drawn";
  return document.scripts.length > 0 ? "waiting" : "static";
}
