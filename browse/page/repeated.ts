// Whether an element is one of several like items, where the markup does not say so.

function build(element: Element): string {
  const first = element.firstElementChild;
  const kind = element.classList[0] ?? element.childElementCount;
  return `${element.localName} ${kind} ${first?.localName} ${first?.classList[0]}`;
}

/** An item's own class may be only its state, such as "completed". Its named parts still show its kind. */
function hasSameParts(one: Element, other: Element): boolean {
  const count = one.childElementCount;
  if (one.localName !== other.localName || count < 2 || count !== other.childElementCount) return false;
  return Array.from(one.children).every((part, at) => {
    const twin = other.children[at];
    return (
      part.classList.length > 0 && part.localName === twin?.localName && part.className === twin.className
    );
  });
}

export function isRepeated(element: Element): boolean {
  if (element.childElementCount === 0 || element.localName === "p") return false;
  const own = build(element);
  return [element.previousElementSibling, element.nextElementSibling].some(
    (sibling) => sibling !== null && (build(sibling) === own || hasSameParts(element, sibling)),
  );
}
