// An export sends this function to the browser as source text, so it stands alone.

export interface DropPlace {
  /** Where to let go. */
  x: number;
  y: number;
  /** Whether the item stands there now. Undefined if it is not in that list at all. */
  isThere?: boolean;
}

/**
 * Where to drop the item of `source` so that it lands on one `side` of the item of `target`. Within one list that
 * is the far edge of the last item to be passed: lists that go by halves and lists that swap places agree on it.
 */
export function dropPlace(source: Element, target: Element, side: string): DropPlace {
  const isShown = (each: Element): boolean =>
    each.getBoundingClientRect().height > 4 && getComputedStyle(each).position !== "fixed";
  const peersOf = (item: Element): Element[] =>
    Array.from(item.parentElement?.children ?? []).filter(
      (each) => each.localName === item.localName && isShown(each),
    );
  function itemOf(element: Element): Element {
    const marked = element.closest(
      "[draggable=true], li, tr, [role=row], [role=listitem], [role=option], [role=treeitem], [role=tab]",
    );
    for (let item: Element | null = element; item && item !== document.body; item = item.parentElement) {
      const { classList, childElementCount } = item;
      const isLike = (peer: Element): boolean =>
        peer !== item && peer.classList[0] === classList[0] && peer.childElementCount === childElementCount;
      if (marked ? item === marked : peersOf(item).some(isLike)) return item;
    }
    return element;
  }
  const [moved, fixed] = [itemOf(source), itemOf(target)];
  const items = peersOf(fixed);
  const [from, to] = [items.indexOf(moved), items.indexOf(fixed)];
  const step = side === "before" ? -1 : 1;
  const stopsShort = from !== -1 && Math.sign(from - to) === step;
  const box = ((stopsShort && items[to + step]) || fixed).getBoundingClientRect();
  const [first, second] = items.map((item) => item.getBoundingClientRect());
  const across =
    first && second && Math.abs(second.left - first.left) > Math.abs(second.top - first.top)
      ? Math.sign(second.left - first.left)
      : 0;
  const offCentre = 0.35 * (stopsShort ? -step : step);
  return {
    x: box.left + box.width * (0.5 + across * offCentre),
    y: box.top + box.height * (0.5 + (across ? 0 : offCentre)),
    isThere: from === -1 ? undefined : from === to + step,
  };
}
