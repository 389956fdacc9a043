// An export sends this function to the browser as source text, so it stands alone.

export interface Search {
  /** What the row must show, each as whole words. */
  words: string[];
  /** Only in a list that draws just the rows in view. Otherwise also in one that loads more at its end. */
  virtualOnly: boolean;
  limitMs: number;
}

/** Scrolls through the page's lists until one shows the words. A list that does not is put back as it was. */
export async function seekWords({
  words,
  virtualOnly,
  limitMs,
}: Search): Promise<{ isFound: boolean; hasVirtual: boolean }> {
  const deadline = performance.now() + limitMs;
  const patterns = words.map((each) => {
    const source = each.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+");
    return new RegExp(`(?<![\\p{L}\\p{N}])${source}(?![\\p{L}\\p{N}])`, "u");
  });
  const isPage = (box: Element): boolean => box === document.scrollingElement;
  const scrolls = (box: Element): boolean =>
    box.clientHeight > 20 &&
    box.scrollHeight > box.clientHeight + 1 &&
    (isPage(box) || /auto|scroll/.test(getComputedStyle(box).overflowY));
  function isVirtual(box: Element): boolean {
    const start = (isPage(box) ? 0 : box.getBoundingClientRect().top) - box.scrollTop;
    const leaves = Array.from(box.querySelectorAll("*")).filter(
      (each) => !each.firstElementChild && each.textContent?.trim(),
    );
    const tops = [
      0,
      box.scrollHeight,
      ...leaves.map((leaf) => leaf.getBoundingClientRect().top - start),
    ].sort((a, b) => a - b);
    const isVoid = (top: number, at: number): boolean => top - (tops[at - 1] ?? top) > 2 * box.clientHeight;
    return leaves.length >= 3 && leaves.length < 3000 && tops.some(isVoid);
  }
  async function moveTo(box: HTMLElement, top: number, patienceMs: number): Promise<void> {
    const [before, began] = [box.textContent, performance.now()];
    box.scrollTo({ top, behavior: "instant" });
    // The browser would tell the page only at the next frame, and a long list takes a thousand moves.
    (isPage(box) ? document : box).dispatchEvent(new Event("scroll", { bubbles: isPage(box) }));
    await Promise.resolve();
    while (box.textContent === before && performance.now() - began < patienceMs)
      await new Promise((done) => setTimeout(done, 4));
  }
  async function search(box: HTMLElement, drawsLate: boolean): Promise<boolean> {
    const shows = (): boolean => patterns.every((pattern) => pattern.test(box.innerText));
    const origin = box.scrollTop;
    if (drawsLate && origin > 0) await moveTo(box, 0, 200);
    while (!shows() && performance.now() < deadline) {
      const [top, height] = [box.scrollTop, box.scrollHeight];
      const next = drawsLate ? top + box.clientHeight * 0.9 : height;
      const isLast = next >= height - box.clientHeight;
      await moveTo(box, next, isLast ? 1000 : 200);
      if (box.scrollTop === top && box.scrollHeight === height) break;
    }
    if (shows()) return true;
    await moveTo(box, origin, 0);
    return false;
  }
  const boxes = Array.from(document.querySelectorAll<HTMLElement>("*")).filter(scrolls);
  const virtual = boxes.filter(isVirtual);
  const hasVirtual = virtual.length > 0;
  for (const box of limitMs > 0 ? new Set([...virtual, ...(virtualOnly ? [] : boxes)]) : [])
    if (await search(box, virtual.includes(box))) return { isFound: true, hasVirtual };
  return { isFound: false, hasVirtual };
}
