// The DOM has no way to ask for an element's listeners or its closed shadow root, so both are
// noted as the page creates them.

const POINTER_EVENTS = new Set(["click", "dblclick", "mousedown", "mouseup", "pointerdown", "pointerup"]);
const listening = new WeakSet<EventTarget>();
const shadowRoots = new WeakMap<Element, ShadowRoot>();
const INPUT_EVENTS = /^(click|mousedown|mouseup|pointerdown|pointerup|submit|input|change|keydown|keyup)$/;
const inputListeners = new WeakMap<EventTarget, number>();
let followsHash = false;

/** Whether the page reads the part of its address after `#` itself, as a router does. */
export const listensToHash = (): boolean => followsHash || window.onhashchange !== null;

export const listenerCount = (target: EventTarget): number => inputListeners.get(target) ?? 0;

export function installHooks(): void {
  EventTarget.prototype.addEventListener = new Proxy(EventTarget.prototype.addEventListener, {
    apply(original, target, args) {
      if (POINTER_EVENTS.has(args[0]) && target instanceof Element) listening.add(target);
      // One that a press itself attaches does not show that the press came too early.
      if (
        INPUT_EVENTS.test(args[0]) &&
        target instanceof Node &&
        !INPUT_EVENTS.test(window.event?.type ?? "")
      )
        inputListeners.set(target, listenerCount(target) + 1);
      if (args[0] === "hashchange") followsHash = true;
      return Reflect.apply(original, target, args);
    },
  });
  Element.prototype.attachShadow = new Proxy(Element.prototype.attachShadow, {
    apply(original, host, args) {
      const root: ShadowRoot = Reflect.apply(original, host, args);
      shadowRoots.set(host, root);
      return root;
    },
  });
}

export function listensToPointer(element: Element): boolean {
  const { onclick, ondblclick, onmousedown } = element as HTMLElement;
  return listening.has(element) || Boolean(onclick ?? ondblclick ?? onmousedown);
}

export const shadowRootOf = (element: Element): ShadowRoot | undefined =>
  element.shadowRoot ?? shadowRoots.get(element);

/** The parent as rendered: through slots and out of shadow roots. */
export function renderedParent(element: Element): Element | null {
  const parent = element.assignedSlot ?? element.parentNode;
  if (parent instanceof ShadowRoot) return parent.host;
  return parent instanceof Element ? parent : null;
}

export function renderedNodes(element: Element): Iterable<Node> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return assigned.length > 0 ? assigned : (shadowRootOf(element) ?? element).childNodes;
}

export function isWithin(ancestor: Element, element: Element | null): boolean {
  for (let current = element; current; current = renderedParent(current)) {
    if (current === ancestor) return true;
  }
  return false;
}

export function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused) {
    const inner = shadowRootOf(focused)?.activeElement;
    if (!inner) break;
    focused = inner;
  }
  return focused;
}
