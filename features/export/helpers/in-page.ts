import { editorOf } from "../../../browse/page/editors.ts";
import { isWithin, renderedParent } from "../../../browse/page/hooks.ts";
import {
  blendsIn,
  channelsOf,
  isBehindLayer,
  isCutOff,
  isShrunk,
  isStruckAmount,
  mayShow,
  veilOver,
  veilOverText,
} from "../../../browse/page/veil.ts";

/** A pattern for `words` that forgives what a reader does not see: spaces, icons from a font, and kinds of quote and dash. */
export function loosely(words: string): string {
  const kinds: Record<string, string> = {
    "'": "['‘’‚ʼ]",
    '"': '["“”„]',
    "-": "[-‐‑−]",
    "...": "(?:\\.{3}|…)",
  };
  const pieces: string[] = words.match(/\.{3}|(?<=\d) (?=\d)|\S/gu) ?? [];
  // `like` puts this sign where a time, a counter or an id may stand.
  const ageing = [
    "(?:.*(?:\\d|ago|now|day|[ap]m|\\d \\w+s)\\W+)?",
    "(?:\\W+(?:\\w*\\d|(?:an?|about|just|in|at|now|yesterday|today)\\b).*)?",
  ];
  const patterns = pieces.map(
    (piece, at) =>
      (piece === "⋯" ? ageing[Math.min(at, 1)] : kinds[piece]) ??
      piece.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&"),
  );
  return ["", ...patterns, ""].join("[\\s\\u00ad\\u200b-\\u200f\\ue000-\\uf8ff]*");
}

export function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
}

export function elementsUnder(root: ParentNode): Element[] {
  return Array.from(root.querySelectorAll("*")).flatMap((element) =>
    element.shadowRoot ? [element, ...elementsUnder(element.shadowRoot)] : element,
  );
}

/** Whether the element keeps all that it holds from being seen. */
function conceals(element: Element): boolean {
  const { display, opacity, position, overflow, clip, clipPath } = getComputedStyle(element);
  if (display === "none" || opacity === "0") return true;
  if (display === "contents" || element.matches("html, body")) return false;
  const { width, height, left, top, right, bottom } = element.getBoundingClientRect();
  if (overflow !== "visible" && (width <= 1 || height <= 1)) return true;
  if (position !== "absolute" && position !== "fixed") return false;
  if (/^rect\([01]px, [01]px, [01]px/.test(clip) || /^inset\((50|100)%\)$/.test(clipPath)) return true;
  if (position === "absolute") return Math.min(left + scrollX, top + scrollY) <= -999;
  return width * height > 0 && (right <= 0 || bottom <= 0 || left >= innerWidth || top >= innerHeight);
}

/** Stricter than toBeVisible, which lets what is transparent, clipped or off the screen pass. */
export function isSeen(element: Element): boolean {
  const { display } = getComputedStyle(element);
  if (display !== "contents" && !element.checkVisibility({ visibilityProperty: true })) return false;
  // A page that draws its own checkbox hides the real one, and people still see a checkbox.
  const isTick = element.matches("input[type=checkbox], input[type=radio]");
  for (let outer = isTick ? parentOf(element) : element; outer; outer = parentOf(outer)) {
    if (conceals(outer)) return false;
  }
  const { width, height } = element.getBoundingClientRect();
  const isLine = element instanceof SVGGeometryElement && width + height > 0;
  return isTick || isLine || width * height > 0 || element.textContent?.trim() !== "";
}

function renderedChildren(element: Element): Node[] {
  if (
    element.matches("select, textarea, iframe, canvas, video, audio, progress, meter, noscript, title, desc")
  )
    return [];
  if (element.matches("details:not([open])")) return Array.from(element.querySelectorAll(":scope > summary"));
  const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return slotted.length > 0 ? slotted : Array.from((element.shadowRoot ?? element).childNodes);
}

/**
 * The text that can be seen, a line for each block. `styled` gives the letter case that CSS shows.
 * Text that may hold `expected` is also left out if it is cut off, covered, struck out or has no contrast.
 */
export function visibleText(root: Element, styled = false, expected = ""): string {
  let last: DOMRect | undefined;
  function readWords(node: Text, { textTransform, whiteSpace }: CSSStyleDeclaration): string {
    const range = document.createRange();
    range.selectNodeContents(node);
    const boxes = Array.from(range.getClientRects());
    const [box] = boxes;
    // Two pieces with no space between them in the markup are one word only if they touch.
    const isApart =
      last &&
      box &&
      (box.top >= last.bottom - 1 ||
        Math.max(box.left - last.right, last.left - box.right) > box.height * 0.15);
    last = boxes.at(-1);
    const words =
      (isApart ? " " : "") + node.data.replace(whiteSpace.startsWith("pre") ? /[ \t]+/g : /\s+/g, " ");
    if (styled && textTransform === "uppercase") return words.toUpperCase();
    if (styled && textTransform === "lowercase") return words.toLowerCase();
    return styled && textTransform === "capitalize"
      ? words.replace(/(?<=^|\s)\p{L}/gu, (first) => first.toUpperCase())
      : words;
  }
  function read(element: Element, isBeside: boolean): string {
    if (conceals(element)) return "";
    const style = getComputedStyle(element);
    const isShown = style.visibility === "visible" && style.fontSize !== "0px";
    const generated = (side: string): string =>
      (isShown && /^"(.*[\p{L}\p{N}\p{Sc}%].*)"$/u.exec(getComputedStyle(element, side).content)?.[1]) || "";
    const isRow =
      style.display === "table-row" ||
      (style.display.endsWith("flex") && style.flexDirection.startsWith("row"));
    const pieces = (style.contentVisibility === "hidden" ? [] : renderedChildren(element)).map((child) => {
      if (child instanceof Element) return read(child, isRow);
      if (!(child instanceof Text) || !isShown) return "";
      const isVeiled = mayShow(child.data, expected) && veilOverText(element, root);
      return isVeiled ? " \ufffc " : readWords(child, style);
    });
    const isButton = isShown && element.matches("input:is([type=button], [type=submit], [type=reset])");
    const all = isButton
      ? ` ${element.getAttribute("value") ?? ""} `
      : generated("::before") + pieces.join("") + generated("::after");
    if (style.display === "table-cell" || element.parentElement?.role === "row")
      return ` ${all.replace(/\s+/g, " ")}\t`;
    return element.localName !== "br" && (isBeside || /^(inline|contents|ruby)/.test(style.display))
      ? all
      : `\n${all}\n`;
  }
  return isSeen(root)
    ? read(root, true)
        .replace(/\s*\n\s*/g, "\n")
        .trim()
    : "";
}

/** The innermost elements whose visible text, or one whole run of it, is `words`. */
export function holdersOf(root: ParentNode, words: string, { starting = false } = {}): Element[] {
  const anywhere = new RegExp(loosely(words));
  const pattern = new RegExp(`^${loosely(words)}${starting ? "(?=.)(?!(?<=\\w)\\w)" : ":?\\s*$"}`, "s");
  const found = elementsUnder(root).filter((element) => {
    const all = element.textContent ?? "";
    if (all.length > 2000 || !anywhere.test(all) || !isSeen(element)) return false;
    const runs = starting ? [] : Array.from(element.childNodes).filter((child) => child instanceof Text);
    return pattern.test(visibleText(element)) || runs.some((run) => pattern.test(run.data));
  });
  return found.filter((element, index) => !element.contains(found[index + 1] ?? null));
}

export function isLayout(element: Element): boolean {
  const roles = "[role=main], [role=banner], [role=contentinfo], [role=navigation], [role$=dialog]";
  const isOfPage = element.matches("header, footer") && !element.closest("article, main, section");
  return isOfPage || element.matches(`html, body, main, nav, aside, dialog, ${roles}`);
}

/** A table row, a list item, or a card: a block with a neighbour that is built like it. */
export function isRow(element: Element): boolean {
  if (element.matches("tr, [role=row]"))
    return !Array.from(element.children).every((cell) =>
      cell.matches("th:not([scope=row]), [role=columnheader]"),
    );
  if (element.matches("li:not([role]), [role=listitem]")) {
    // Links side by side are a menu or tabs.
    const { display, flexDirection } = getComputedStyle(parentOf(element) ?? element);
    const isBeside =
      getComputedStyle(element).display.startsWith("inline") ||
      (display.endsWith("flex") && flexDirection.startsWith("row"));
    const [link, ...others] = Array.from(element.querySelectorAll("a[href], button, input, select"));
    const isLoneLink =
      link?.localName === "a" &&
      others.length === 0 &&
      elementsUnder(link).filter((inner) => inner.textContent?.trim() && !inner.firstElementChild).length <
        2 &&
      visibleText(link) === visibleText(element);
    return !(isBeside && isLoneLink);
  }
  if (
    !element.matches(":is(div, article, span):not([role], :has(h1, main, nav))") ||
    element.childElementCount === 0
  )
    return false;
  const build = ({ localName, classList, childElementCount, firstElementChild: first }: Element): string =>
    [localName, classList[0] ?? childElementCount, first?.localName, first?.classList[0]].join();
  const neighbours = [element.previousElementSibling, element.nextElementSibling];
  if (
    getComputedStyle(element).display === "inline" ||
    !neighbours.some((other) => other && build(other) === build(element))
  )
    return false;
  const hasWords = (node: Node): boolean => node instanceof Text && node.data.trim() !== "";
  const parts = [element, ...elementsUnder(element)].flatMap((inner) =>
    inner.matches("input, select, textarea")
      ? inner
      : inner.matches("label, option")
        ? []
        : Array.from(inner.childNodes).filter(hasWords),
  );
  return parts.length >= 2 && parts.length <= 40;
}

/** The element and those around it, the nearest first. */
export function outwardFrom(element: Element | undefined): Element[] {
  return element ? [element, ...outwardFrom(parentOf(element))] : [];
}

/** The functions above run in the browser, and get there as this source text. */
export const pageLibrary = (): string =>
  [
    loosely,
    parentOf,
    elementsUnder,
    conceals,
    isSeen,
    renderedChildren,
    visibleText,
    holdersOf,
    isLayout,
    isRow,
    outwardFrom,
    ...[renderedParent, isWithin, channelsOf, isCutOff, isBehindLayer, blendsIn, isStruckAmount],
    ...[isShrunk, veilOver, veilOverText, mayShow, editorOf],
  ].join("\n");

/** Makes `work`, for `evaluate` or `evaluateAll`, able to call them and the functions in `more`. */
export function withLibrary<Result, Subject = Element[], Given = string>(
  work: (subject: Subject, given: Given) => Result,
  more: unknown[] = [],
): typeof work {
  return new Function(
    "...given",
    [pageLibrary(), ...more, `return (${work})(...given)`].join("\n"),
  ) as typeof work;
}
