// Contrast is most of axe's work, and a long page has thousands of texts in a few dozen looks.

export const SAMPLE = "data-proofrun-sample";
const PER_LOOK = 3;

/** What lies behind an element's text, as far as its own and its ancestors' styles say. */
function backdrop(element: Element | null, known: Map<Element, string>): string {
  if (!element) return "";
  let look = known.get(element);
  if (look === undefined) {
    const { backgroundColor, backgroundImage, opacity, position } = getComputedStyle(element);
    const isPlain = backgroundColor === "rgba(0, 0, 0, 0)" && backgroundImage === "none" && opacity === "1";
    // What is lifted out of the flow may lie over anything.
    const own = /absolute|fixed/.test(position)
      ? String(known.size)
      : isPlain
        ? ""
        : `${backgroundColor} ${opacity} ${backgroundImage.length};`;
    look = own + backdrop(element.parentElement, known);
    known.set(element, look);
  }
  return look;
}

/** Marks the first few texts of each colour, size and backdrop, and returns the function that unmarks them. */
export function markSamples(): () => void {
  const backdrops = new Map<Element, string>();
  const counts = new Map<string, number>();
  const samples = new Set<Element>(document.querySelectorAll("input, select, textarea"));
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const element = node.parentElement;
    if (
      !element ||
      samples.has(element) ||
      !/[\p{L}\p{N}]{2}/u.test(node.textContent ?? "") ||
      !element.checkVisibility()
    )
      continue;
    const { color, fontSize, fontWeight } = getComputedStyle(element);
    const look = `${color} ${fontSize} ${fontWeight} ${backdrop(element, backdrops)}`;
    const count = (counts.get(look) ?? 0) + 1;
    counts.set(look, count);
    if (count <= PER_LOOK) samples.add(element);
  }
  for (const sample of samples) sample.setAttribute(SAMPLE, "");
  return () => {
    for (const sample of samples) sample.removeAttribute(SAMPLE);
  };
}
