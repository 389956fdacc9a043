const ids = new WeakMap<Element, number>();
const elements = new Map<number, Element>();
let lastId = 0;

export const documentId = Math.random().toString(36).slice(2, 10);

export function idOf(element: Element): number {
  let id = ids.get(element);
  if (id === undefined) {
    id = ++lastId;
    ids.set(element, id);
  }
  elements.set(id, element);
  return id;
}

/** An element, as the daemon names it. */
export interface Handle {
  document: string;
  id: number;
  /** Use it only if the document has not changed since the scan that had this stamp. */
  stamp?: number;
}

export function elementOf(handle: Handle): Element | undefined {
  const element = handle.document === documentId ? elements.get(handle.id) : undefined;
  return element?.isConnected ? element : undefined;
}

/** Lets go of the elements that have left the document, and lists them. */
export function releaseRemoved(): number[] {
  const removed: number[] = [];
  for (const [id, element] of elements) {
    if (element.isConnected) continue;
    elements.delete(id);
    removed.push(id);
  }
  return removed;
}
