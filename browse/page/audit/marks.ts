const marked: Element[] = [];
let frame: HTMLElement | undefined;

/** Remembers an element, so that a screenshot can point at it. */
export const markOf = (element: Element): number => marked.push(element) - 1;

export const isSeen = (element: Element): boolean =>
  element.checkVisibility({ opacityProperty: true, visibilityProperty: true });

/** Enough of a selector for a developer to find the element in the source. */
export function selectorOf(element: Element): string {
  const classes = Array.from(element.classList, (name) => `.${name}`).slice(0, 2);
  return element.localName + (classes.length === 0 && element.id ? `#${element.id}` : classes.join(""));
}

export const excerpt = (text: string, limit = 100): string =>
  text.replace(/\s+/g, " ").trim().slice(0, limit);

/** Scrolls to a marked element and draws a box around it. With no mark, takes the box away. */
export function highlight(mark?: number): void {
  frame?.remove();
  const element = mark === undefined ? undefined : marked[mark];
  if (!element || element === document.documentElement) return;
  element.scrollIntoView({ block: "center", inline: "start", behavior: "instant" });
  scrollTo({ left: 0, behavior: "instant" });
  const { left, top, width, height } = element.getBoundingClientRect();
  frame = document.createElement("div");
  frame.style.cssText = `all:initial;position:fixed;z-index:2147483647;pointer-events:none;outline:3px solid #d6006c;outline-offset:3px;left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  document.documentElement.append(frame);
}
