// When each element last changed, which tells a message that was put up again from one that stayed.
import { renderedParent } from "./hooks.ts";

const rewritten = new WeakMap<Node, number>();
const restyled = new WeakMap<Node, number>();
const toggled = new WeakMap<Node, Set<string>>();

/** The latest changes of an element's attributes, each with the value that it replaced. */
const replaced = new WeakMap<Node, { name: string; stamp: number; value: string | null }[]>();
const MOST_REPLACED = 40;

function noteAttribute(element: Node, name: string, stamp: number, value: string | null): void {
  const all = replaced.get(element) ?? [];
  if (all.push({ name, stamp, value }) > MOST_REPLACED) all.shift();
  replaced.set(element, all);
}

/** The attribute as the scan that had `stamp` would have found it. With no value, that is no longer known. */
export function attributeAt(element: Element, name: string, stamp: number): { value?: string | null } {
  const all = replaced.get(element) ?? [];
  if (all.length === MOST_REPLACED && (all[0]?.stamp ?? 0) > stamp) return {};
  const first = all.find(
    (change) => change.stamp > stamp && change.name.toLowerCase() === name.toLowerCase(),
  );
  return { value: first ? first.value : element.getAttribute(name) };
}

function noteClasses(element: Element, before: string): void {
  const [old, now] = [new Set(before.split(/\s+/)), new Set(element.classList)];
  toggled.set(element, old.symmetricDifference(now).union(toggled.get(element) ?? new Set()));
}

export function noteChanges(records: MutationRecord[], stamp: number): void {
  for (const { type, target, attributeName, oldValue } of records) {
    if (type !== "attributes")
      rewritten.set(type === "childList" ? target : (target.parentNode ?? target), stamp);
    else restyled.set(target, stamp);
    if (attributeName) noteAttribute(target, attributeName, stamp, oldValue);
    if (attributeName === "class") noteClasses(target as Element, oldValue ?? "");
  }
}

export interface Changes {
  /** Its own text or attributes, or those of the message that it is a part of, were set. */
  isRewritten: boolean;
  /** An attribute was set on it or on something around it. */
  isRestyled: boolean;
  /** That may have slid it into view, as in a carousel. */
  mayHaveMoved: boolean;
}

function clips(element: Element | null): boolean {
  if (!element || element === document.body) return false;
  const overflows =
    element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 1;
  return (
    /hidden|clip/.test(getComputedStyle(element).overflow) &&
    (overflows ||
      (element.children.length > 0 && getComputedStyle(element.children[0] as Element).transform !== "none"))
  );
}

/** What has happened to the element since the scan that had `stamp`. */
export function changesSince(element: Element, stamp: number): Changes {
  const around: Element[] = [];
  for (let outer: Element | null = element; outer; outer = renderedParent(outer)) around.push(outer);
  const isLater =
    (stamps: WeakMap<Node, number>) =>
    (node: Node): boolean =>
      (stamps.get(node) ?? 0) > stamp;
  const own = around.filter(
    (outer) =>
      outer === element || (outer.textContent ?? "").length <= (element.textContent ?? "").length + 3,
  );
  const styled = around.filter(isLater(restyled));
  return {
    isRewritten: own.some(isLater(rewritten)) || own.some(isLater(restyled)),
    isRestyled: styled.length > 0,
    mayHaveMoved: styled.some((outer) => clips(outer) || clips(renderedParent(outer))),
  };
}

/** The classes that say what state the element or something around it is in: those that come and go, or that its like lack. */
export function stateClassesOf(element: Element): string[] {
  const found: string[] = [];
  for (let outer: Element | null = element; outer; outer = renderedParent(outer)) {
    const { localName, classList } = outer;
    const twins = Array.from(outer.parentElement?.children ?? []).filter(
      (other) => other.localName === localName,
    );
    const isLackedByTwin = (name: string): boolean =>
      twins.some(
        (twin) =>
          !twin.classList.contains(name) &&
          Array.from(twin.classList).every((each) => classList.contains(each)) &&
          (twin.classList.length > 0 || /^(li|tr|td|a|button)$/.test(localName)),
      );
    found.push(...(toggled.get(outer) ?? []), ...Array.from(classList).filter(isLackedByTwin));
  }
  return found;
}
