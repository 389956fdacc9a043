import { mutationCount, scrollCount, watchChanges } from "./activity.ts";
import { editorOf } from "./editors.ts";
import { generatedText, mayHaveGeneratedText } from "./generated-text.ts";
import { listensToPointer, renderedNodes, shadowRootOf } from "./hooks.ts";
import { markOf } from "./marks.ts";
import { noticeOf } from "./notices.ts";
import { documentId, idOf, releaseRemoved } from "./registry.ts";
import { isRepeated } from "./repeated.ts";
import { cueOf, iconName, isControlRole, isPassword, namesOf, roleOf, tidy } from "./roles.ts";
import { hasArea, type Sight, sightOf, touch } from "./sight.ts";
import { elementsInFocus, isButtonInput, isTickInput, shownValue, stateOf } from "./state.ts";
import type { Scan, ScannedElement, ScanRequest } from "./types.ts";

const NEVER_SHOWN = new Set(["script", "style", "noscript", "template", "head", "defs", "title", "desc"]);
/** Elements whose markup children are not what they show. */
const OPAQUE = new Set(["select", "textarea", "iframe", "canvas", "video", "audio", "progress", "meter"]);

const EDITORS = ["monaco-editor", "cm-editor", "CodeMirror", "ace_editor"];

interface Inherited {
  sight: Sight;
  pointer: boolean;
  /** The control that it is a part of. */
  control?: Element;
  /** The parent lays its children out side by side. */
  inRow: boolean;
  letterCase: string;
  inEditor?: boolean;
}

/** The state of one pass over the document. */
interface Walk {
  matches(element: Element): boolean;
  decorated: Set<Element>;
  passwords: string[];
  controls: number;
  focused: Element[];
  /** The text before this point, while the next text might still continue its last word. */
  openText?: Text;
  /** Where the address's fragment points, until the walk has got there. */
  target: Element | null | "reached";
  landing?: number;
}

let marked = new Set<Element>();

/** Hands over the matches of a selector that only Playwright understands. */
export function mark(elements: Element[]): void {
  marked = new Set(elements);
}

function childrenToScan(element: Element, walk: Walk): Iterable<Node> {
  const shadow = shadowRootOf(element);
  if (shadow) {
    watchChanges(shadow);
    for (const inner of mayHaveGeneratedText(shadow)) walk.decorated.add(inner);
  }
  if (element instanceof HTMLDetailsElement && !element.open) {
    return element.querySelectorAll(":scope > summary");
  }
  return OPAQUE.has(element.localName) ? [] : renderedNodes(element);
}

function addText(children: (ScannedElement | string)[], text: string): void {
  const last = children.at(-1);
  if (typeof last === "string") children[children.length - 1] = last + text;
  else if (text !== "") children.push(text);
}

function readText(node: Text, style: CSSStyleDeclaration, walk: Walk): string {
  const previous = walk.openText;
  const { data } = node;
  if (data.trim() === "") {
    if (data !== "") walk.openText = undefined;
    return previous && data !== "" ? " " : "";
  }
  const keepsLines = data.includes("\n") && style.whiteSpace.startsWith("pre");
  const text = keepsLines ? data : data.replace(/\s+/g, " ");
  walk.openText = /\S$/.test(text) ? node : undefined;
  const mayBeApart = previous && previous.nextSibling !== node && /^\S/.test(text);
  return mayBeApart && !touch(previous, node) ? ` ${text}` : text;
}

function takesMuchRoom(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width * height >= (innerWidth * innerHeight) / 2;
}

function isClickable(element: Element, ownPointer: boolean, holdsControls: boolean): boolean {
  if (element === document.body || element === document.documentElement) return false;
  if (ownPointer || element.getAttribute("draggable") === "true") return hasArea(element);
  // A listener above other controls, or on most of the page, is there to serve what lies inside.
  return !holdsControls && listensToPointer(element) && hasArea(element) && !takesMuchRoom(element);
}

const isSurface = (element: Element): boolean =>
  element.matches("svg, canvas") && listensToPointer(element) && takesMuchRoom(element);

const WIDGET_PARTS = new Set(["row", "cell", "gridcell", "columnheader", "rowheader", "separator"]);

/** A cell that takes the focus, a header that sorts, a divider that can be moved. */
const isWidgetPart = (element: Element, role: string): boolean =>
  role !== "row" &&
  WIDGET_PARTS.has(role) &&
  (element.hasAttribute("tabindex") || element.hasAttribute("aria-sort")) &&
  hasArea(element);

const CLOSES = /close|remove|delete|dismiss|clear/i;

/** A small part of a control that does something of its own, as the close icon of a tab does. */
function isInnerControl(element: Element, parent: Element): boolean {
  const words = element.textContent?.trim() ?? "";
  if (words.length > 2 || words === parent.textContent?.trim()) return false;
  const hints = ["class", "title", "aria-label"].map((name) => element.getAttribute(name)).join(" ");
  const isInItem = parent.matches("[role=tab], [role=option], [role=treeitem]");
  return (listensToPointer(element) || (isInItem && CLOSES.test(hints))) && hasArea(element);
}

function describeControl(element: Element, node: ScannedElement, walk: Walk): void {
  node.control = true;
  walk.controls++;
  const state = stateOf(element, node.role ?? "");
  if (state.length > 0) node.state = state;
  if (element instanceof HTMLSelectElement) node.options = Array.from(element.options, (o) => tidy(o.label));
  if (isPassword(element) && element.value !== "") walk.passwords.push(element.value);
  // A page that draws its own checkbox hides the real one, and people still see a checkbox.
  if (isTickInput(element) || editorOf(element)) node.unseen = undefined;
}

function visitChildren(
  element: Element,
  style: CSSStyleDeclaration,
  inherited: Inherited,
  walk: Walk,
): (ScannedElement | string)[] {
  const children: (ScannedElement | string)[] = [];
  const { unseen, clippedBy } = inherited.sight;
  let readable: boolean | undefined;
  const showsText = (): boolean => {
    readable ??= !unseen && !clippedBy && style.visibility === "visible" && style.fontSize !== "0px";
    return readable;
  };
  const isDecorated = walk.decorated.has(element) && showsText();
  if (isDecorated) addText(children, generatedText(element, "::before"));
  if (isButtonInput(element) && showsText()) addText(children, ` ${element.value} `);
  for (const child of childrenToScan(element, walk)) {
    if (child.nodeType === Node.TEXT_NODE) {
      if (showsText()) addText(children, readText(child as Text, style, walk));
    } else if (child.nodeType === Node.ELEMENT_NODE) {
      const before = walk.openText;
      const node = visit(child as Element, inherited, walk);
      if (node) children.push(node);
      // An element that is left out may still have parted the words around it.
      else if (before && !walk.openText)
        addText(children, (child as Element).localName === "br" ? "\n" : " ");
    }
  }
  if (isDecorated) addText(children, generatedText(element, "::after"));
  return children;
}

function visit(element: Element, parent: Inherited, walk: Walk): ScannedElement | undefined {
  if (NEVER_SHOWN.has(element.localName)) return undefined;
  if (element === walk.target) walk.target = "reached";
  const mayBeLanding = walk.target === "reached" && walk.landing === undefined;
  const style = getComputedStyle(element);
  const display = style.display;
  const isFileInput = element instanceof HTMLInputElement && element.type === "file";
  if (display === "none" && !isFileInput) return undefined;
  const sight = sightOf(element, style, parent.sight);
  if (!sight) return undefined;

  const role = roleOf(element);
  const isControl = isControlRole(role);
  const flows = parent.inRow || /^(inline|contents|ruby)/.test(display);
  const inline = flows && element.localName !== "br" && element.localName !== "text";
  const pointer = style.cursor === "pointer";
  const letterCase = style.textTransform;
  const inRow = display.endsWith("flex") && style.flexDirection.startsWith("row");
  const controlsBefore = walk.controls;
  if (!inline) walk.openText = undefined;
  const inEditor = parent.inEditor || EDITORS.some((name) => element.classList.contains(name));
  const inherited = {
    sight,
    pointer,
    letterCase,
    inRow,
    inEditor,
    control: isControl ? element : parent.control,
  };
  const isSkipped = !inline && style.contentVisibility === "hidden";
  const children = isSkipped ? [] : visitChildren(element, style, inherited, walk);
  if (!inline) walk.openText = undefined;

  const node: ScannedElement = { id: 0 };
  const hasContent = children.some((child) => typeof child !== "string" || child.trim() !== "");
  if (role) node.role = role;
  if (sight.unseen || display === "none") node.unseen = true;
  const isShown = (): boolean =>
    (!sight.clippedBy || editorOf(element) !== undefined) && style.visibility === "visible";
  if (isControl) {
    if (isShown()) describeControl(element, node, walk);
    if (node.control && !hasContent) node.cue = cueOf(element);
  } else if (role !== "label" && role !== "frame") {
    const holdsControls = walk.controls > controlsBefore;
    const isUsable = parent.control
      ? !holdsControls && isInnerControl(element, parent.control)
      : isClickable(element, pointer && !parent.pointer, holdsControls) ||
        (!holdsControls && isWidgetPart(element, role));
    if (isUsable && isShown()) {
      describeControl(element, node, walk);
      if (!role || role === "img") node.role = "clickable";
      if (!hasContent) node.name = iconName(element);
    }
  }
  if (!node.control && (WIDGET_PARTS.has(role) || role === "listitem") && element.hasAttributes()) {
    const state = stateOf(element, role);
    if (state.length > 0) node.state = state;
  }
  if (node.role === "img" && isSurface(element)) node.surface = true;
  if (walk.focused.includes(element)) node.focused = true;
  if (walk.matches(element)) node.matched = true;
  if (role) {
    const { name, raw } = namesOf(element, role);
    node.name = name || node.name;
    node.rawName = raw;
    node.value = shownValue(element);
  }
  const isNameless = node.control && !hasContent && !node.name && !node.cue;
  if (isNameless && node.value === undefined && !(element instanceof HTMLInputElement))
    node.mark = markOf(element);
  if (!hasContent && !node.control) {
    const standsAlone =
      node.matched || role === "frame" || role === "cell" || role === "gridcell" || role === "columnheader";
    const isWorthKeeping = standsAlone || node.surface || node.name || node.value;
    if (!isWorthKeeping || node.unseen || !isShown() || !hasArea(element)) return undefined;
  }

  node.id = idOf(element);
  if (mayBeLanding) walk.landing = node.id;
  if (inline) node.inline = true;
  if (element.localName === "g") node.shapes = true;
  if (children.length > 0) node.children = children;
  if (letterCase !== parent.letterCase) node.letterCase = letterCase;
  if (role === "heading")
    node.level = Number(element.getAttribute("aria-level") ?? element.localName[1]) || 2;
  if (inEditor) node.edited = true;
  else if ((!role || role === "article") && display !== "inline" && isRepeated(element)) node.repeated = true;
  if (hasContent && !node.control) node.notice = noticeOf(element, role, style);
  node.testId = element.getAttribute("data-testid") ?? undefined;
  return node;
}

function countMatches(css: string): number {
  try {
    return document.querySelectorAll(css).length;
  } catch {
    return -1;
  }
}

/** An empty anchor in running text stands for the element that holds the text. */
function fragmentTarget(): Element | null {
  const target = location.hash ? document.querySelector(":target") : null;
  const next = target?.nextSibling;
  return target?.textContent === "" && next instanceof Text && next.data.trim()
    ? target.parentElement
    : target;
}

/** Reads the document as a person meets it: what is displayed, in order, with its controls. */
export function scan({ css, marked: useMarked }: ScanRequest): Scan {
  const matches = css === undefined ? marked.size : countMatches(css);
  const walk: Walk = {
    matches: (element) => {
      if (useMarked) return marked.has(element);
      return css !== undefined && matches >= 0 && element.matches(css);
    },
    decorated: new Set(mayHaveGeneratedText(document)),
    passwords: [],
    controls: 0,
    focused: elementsInFocus(),
    target: fragmentTarget(),
  };
  const top = {
    sight: { unseen: false },
    pointer: false,
    inRow: false,
    letterCase: "none",
  };
  const removed = releaseRemoved();
  const root = (document.documentElement && visit(document.documentElement, top, walk)) || { id: 0 };
  marked = new Set();
  const { passwords, landing } = walk;
  return {
    document: documentId,
    stamp: mutationCount(),
    scrolls: scrollCount(),
    url: location.href,
    title: document.title,
    root,
    landing,
    removed,
    passwords,
    matches,
  };
}
