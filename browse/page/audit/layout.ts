import { overlayOf, reach } from "../aim.ts";
import { isWithin } from "../hooks.ts";
import { sketch } from "../roles.ts";
import { isDisabled } from "../state.ts";
import { excerpt, isSeen, markOf, selectorOf } from "./marks.ts";
import type { Fault } from "./types.ts";

const MAX_CONTROLS = 80;
const MAX_LINKS = 40;
/** Less than this is rounding, or the tail of a letter. */
const SLACK = 4;

const hides = (overflow: string): boolean => overflow === "hidden" || overflow === "clip";

/** An ellipsis, a fade or a "more" button tells the reader that there is more. */
function isCutOnPurpose(box: Element, style: CSSStyleDeclaration): boolean {
  if (style.textOverflow !== "clip" || style.webkitLineClamp !== "none" || style.maskImage !== "none")
    return true;
  const controls = Array.from(
    box.parentElement?.querySelectorAll("button, summary, a, [aria-expanded]") ?? [],
  );
  const expands = (control: Element): boolean =>
    control.hasAttribute("aria-expanded") || /\b(more|expand)\b/i.test(control.textContent ?? "");
  return controls.slice(0, 20).some(expands) || box.getAnimations({ subtree: true }).length > 0;
}

/** A run of text that begins inside the box and goes on beyond its edge. */
function cutText(box: Element, style: CSSStyleDeclaration): string | undefined {
  const edge = box.getBoundingClientRect();
  const walker = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const parent = node.parentElement;
    if (!node.textContent?.trim() || !parent || !isSeen(parent)) continue;
    const own = getComputedStyle(parent);
    if (parent !== box && (own.overflow !== "visible" || own.position === "absolute")) continue;
    range.selectNodeContents(node);
    const text = range.getBoundingClientRect();
    const begins = text.left < edge.right - SLACK && text.right > edge.left && text.top < edge.bottom - SLACK;
    const isCutAside = hides(style.overflowX) && text.right > edge.right + SLACK;
    const isCutBelow =
      hides(style.overflowY) && text.bottom > edge.bottom + Number.parseFloat(own.fontSize) * 0.4;
    if (begins && (isCutAside || isCutBelow)) return excerpt(node.textContent);
  }
  return undefined;
}

export function clippedTexts(): Fault[] {
  const faults: Fault[] = [];
  for (const box of document.body.querySelectorAll("*")) {
    // A box with many parts that hides some is a carousel or a pane.
    if (box.childElementCount > 3 || box.clientHeight <= 1 || box.clientWidth <= 1) continue;
    if (box.scrollWidth <= box.clientWidth + SLACK && box.scrollHeight <= box.clientHeight + SLACK) continue;
    const style = getComputedStyle(box);
    if (!hides(style.overflowX) && !hides(style.overflowY)) continue;
    if (box.querySelectorAll("*").length > 8 || !isSeen(box) || isCutOnPurpose(box, style)) continue;
    const text = cutText(box, style);
    if (text === undefined) continue;
    const detail = `${selectorOf(box)} cuts off ${JSON.stringify(text)} at a window width of ${innerWidth}px`;
    faults.push({
      rule: "clipped-text",
      cause: selectorOf(box),
      subject: selectorOf(box),
      detail,
      mark: markOf(box),
    });
  }
  return faults;
}

/** Whether a part of the control lies inside every box that clips it, so that it would show at all. */
function isUnclipped(control: Element): boolean {
  const own = control.getBoundingClientRect();
  if (own.width <= SLACK || own.height <= SLACK || getComputedStyle(control).clipPath !== "none")
    return false;
  for (let outer = control.parentElement; outer && outer !== document.body; outer = outer.parentElement) {
    if (getComputedStyle(outer).overflow === "visible") continue;
    const edge = outer.getBoundingClientRect();
    const across = Math.min(own.right, edge.right) - Math.max(own.left, edge.left);
    const down = Math.min(own.bottom, edge.bottom) - Math.max(own.top, edge.top);
    if (across < own.width / 2 || down < own.height / 2) return false;
  }
  return true;
}

function coverOf(control: Element): Element | undefined {
  const found = reach(control);
  if (!("cover" in found) || !found.cover || isWithin(found.cover, control) || !isUnclipped(control))
    return undefined;
  const overlay = overlayOf(found.cover, control);
  // A banner or a dialog can be dismissed, and a link that spans a card is meant to lie on top.
  const isMeant =
    overlay.querySelector("button, [role=button], iframe") ?? found.cover.closest("a, button, label, iframe");
  return isMeant ? undefined : overlay;
}

export function coveredControls(): Fault[] {
  const dialogs = document.querySelectorAll(
    "dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]",
  );
  if (Array.from(dialogs).some(isSeen)) return [];
  const usable = (selector: string, limit: number): Element[] =>
    document
      .querySelectorAll(selector)
      .values()
      .filter(
        (control) =>
          isSeen(control) && !isDisabled(control) && !control.closest("[inert], [aria-hidden=true]"),
      )
      .take(limit)
      .toArray();
  const controls = [
    ...usable("button, input, select, textarea, [role=button]", MAX_CONTROLS),
    ...usable("a[href]", MAX_LINKS),
  ];
  const { scrollX: left, scrollY: top } = window;
  const faults = controls.flatMap((control): Fault[] => {
    const cover = coverOf(control);
    if (!cover) return [];
    const detail = `${sketch(control)} is under ${selectorOf(cover)} at a window width of ${innerWidth}px, wherever the page is scrolled to`;
    return [
      {
        rule: "covered-control",
        cause: selectorOf(cover),
        subject: sketch(control),
        detail,
        mark: markOf(control),
      },
    ];
  });
  scrollTo({ left, top, behavior: "instant" });
  return faults;
}

/** The outermost element that sticks out of its parent and the window, short of any box that scrolls. */
function widest(outer: Element, limit: number): Element {
  for (const child of outer.children) {
    const { right } = child.getBoundingClientRect();
    if (right + scrollX > limit && isSeen(child) && getComputedStyle(child).position !== "fixed")
      return child;
    const spills = child.clientWidth === 0 || child.scrollWidth > child.clientWidth + 1;
    if (!spills || getComputedStyle(child).overflowX !== "visible") continue;
    const inner = widest(child, limit);
    if (inner !== child || child.getBoundingClientRect().left + child.scrollWidth > limit) return inner;
  }
  return outer;
}

export function sidewaysOverflow(): Fault[] {
  const { documentElement: root, body } = document;
  const excess = root.scrollWidth - root.clientWidth;
  if (excess <= SLACK || [root, body].some((element) => hides(getComputedStyle(element).overflowX)))
    return [];
  const culprit = widest(root, root.clientWidth + SLACK);
  // Long words stick out of whichever element they happen to be in, and one rule of CSS mends them all.
  const isText =
    getComputedStyle(culprit).display === "inline" && !culprit.matches("img, svg, video, iframe, canvas");
  const isWords = isText || culprit.getBoundingClientRect().right + scrollX <= root.clientWidth + SLACK;
  const subject = isWords ? "text that does not wrap" : selectorOf(culprit);
  const detail = `The page is ${excess}px wider than a ${innerWidth}px screen, because of ${isWords ? "the text in " : ""}${selectorOf(culprit)}`;
  return [{ rule: "phone-overflow", cause: subject, subject, detail, mark: markOf(culprit) }];
}
