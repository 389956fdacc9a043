import type { FrameLocator, Locator, Page } from "playwright/test";
import { veilOver } from "../../../browse/page/veil.ts";
import {
  elementsUnder,
  holdersOf,
  isLayout,
  isRow,
  isSeen,
  loosely,
  outwardFrom,
  pageLibrary,
  visibleText,
} from "./in-page.ts";

export type Scope = Locator | FrameLocator;
type Finder = (root: Element | Document, words: string) => (Element | undefined)[];

const finders = new Map<string, Finder>();

/** Makes a kind of locator out of a function that runs in the browser. */
export function defineLocator(
  kind: string,
  finder: Finder,
): (scope: Scope | Page, words?: string) => Locator {
  finders.set(kind, finder);
  return (scope, words = "") => scope.locator(`find=${JSON.stringify([kind, words])}`);
}

export const selectorEngine = (): string => `{
  queryAll(root, selector) {
    ${pageLibrary()}
    const finders = { ${[...finders].map(([kind, finder]) => `${kind}: ${finder}`).join(",\n")} };
    const [kind, words] = JSON.parse(selector);
    return [...new Set(finders[kind](root, words))].filter(Boolean);
  }
}`;

/** A whole name, whichever kind of quote or dash the page writes in it. */
export const named = (words: string): RegExp => new RegExp(`^${loosely(words)}$`);

/** The same for a field, whose label CSS may give a star or a colon. */
export const fieldNamed = (words: string): RegExp => new RegExp(`^[\\s*]*${loosely(words)}[\\s*:]*$`);

export const startingWith = (words: string): RegExp => new RegExp(`^${loosely(words)}(?!(?<=\\w)\\w)`);

/** The words, with any time, counter or id before or after them. */
export const like = (words: string): string => `⋯${words}⋯`;

/** Those of the elements that also fit a CSS selector. */
export const matching = (elements: Locator, selector: string): Locator =>
  elements.and(elements.page().locator(selector));

/** The close icon of a tab or the like, which has no name. */
export const iconIn = (scope: Scope): Locator =>
  scope.locator("[class*=close i], [class*=remove i], [onclick]").first();

/** Those of the elements that a person can see. */
export const seen = defineLocator("seen", (root) => (root instanceof Element && isSeen(root) ? [root] : []));

/** Those of the elements that are neither cut off nor behind an opaque layer. */
export const unveiled = defineLocator("unveiled", (root) =>
  root instanceof Element && !veilOver(root) ? [root] : [],
);

export const rows = defineLocator("rows", (root) =>
  elementsUnder(root).filter((each) => isRow(each) && isSeen(each)),
);

/** The table row, list item or card that has `words` as one of its texts. */
export const row = defineLocator("row", (root, words) =>
  holdersOf(root, words).flatMap((holder) => {
    const around = outwardFrom(holder);
    const found =
      around.find(isRow) ?? around.find((outer) => outer.textContent?.trim() !== holder.textContent?.trim());
    return found && !isLayout(found) ? found : [];
  }),
);

/** As `row`, to look inside. A card with no neighbour has no clear edge, and reaches as far as the next part. */
export const inRow = defineLocator("inRow", (root, words) =>
  holdersOf(document, words).flatMap((holder) => {
    const around = outwardFrom(holder);
    const twins =
      holder.className || /^h\d$/.test(holder.localName)
        ? Array.from(document.getElementsByTagName(holder.localName))
        : [];
    const others = twins.filter((twin) => twin !== holder && twin.className === holder.className);
    const edge = around.findIndex(
      (outer) => isLayout(outer) || others.some((other) => outer.contains(other)),
    );
    const found = around.find(isRow) ?? around[edge - 1];
    if (root instanceof Element && outwardFrom(root).some((outer) => outer === found)) return root;
    return outwardFrom(found).some((outer) => outer === root) || root === document ? found : [];
  }),
);

/** A label in a drawing that lets the pointer through stands for the shape that it is written on. */
export const text = defineLocator("text", (root, words) =>
  holdersOf(root, words).map((holder) => {
    const isLetThrough = holder instanceof SVGElement && getComputedStyle(holder).pointerEvents === "none";
    const isShape = (outer: Element): boolean =>
      outer.localName === "g" &&
      Array.from(outer.children).some((part) => part instanceof SVGGeometryElement);
    return (isLetThrough && outwardFrom(holder).find(isShape)) || holder;
  }),
);

export const textStarting = defineLocator("textStarting", (root, words) =>
  holdersOf(root, words, { starting: true }),
);

/** Something with no role that is known by its text or, if it shows none, by its label. */
export const clickable = defineLocator("clickable", (root, words) => {
  const pattern = new RegExp(`^${loosely(words)}$`);
  const isLabelled = (element: Element): boolean =>
    !element.textContent?.trim() &&
    ["aria-label", "title", "alt"].some((name) => pattern.test(element.getAttribute(name) ?? ""));
  const found = [...holdersOf(root, words), ...elementsUnder(root).filter(isLabelled)];
  return found.filter((element) => !element.closest("a[href], button"));
});

/** The cells of the column that `words` heads, with or without an arrow for its sorting. */
export const cell = defineLocator("cell", (root, words) => {
  const arrows = /[▲▼△▽▴▾↑↓⬆⬇↕⇅]\ufe0f?/gu;
  const pattern = new RegExp(`^${loosely(words.replace(arrows, ""))}$`);
  const holders = holdersOf(document, words);
  const headers = elementsUnder(document).filter(
    (each) =>
      each.matches("th, [role=columnheader]") &&
      (holders.some((holder) => each.contains(holder)) ||
        pattern.test(visibleText(each).replace(arrows, ""))),
  );
  return headers.flatMap((header) => {
    const table = header.closest("table, [role=table], [role=grid], [role=treegrid]");
    const column = Array.from(header.parentElement?.children ?? []).indexOf(header);
    const cells = Array.from(
      table?.querySelectorAll("tr, [role=row]") ?? [],
      (line) => line.children[column],
    );
    return cells.filter((each) => each !== header && root.contains(each ?? null));
  });
});

/** An input for files, which is often hidden, or a frame: by its label or title. */
export function labelled(scope: Scope, selector: string, words: string): Locator {
  const page = scope.locator(selector).page();
  const name = fieldNamed(words);
  return scope.locator(page.getByLabel(name).or(page.getByTitle(name)).and(page.locator(selector)));
}
