// Locators by role, where getByRole finds less than a recording means.
import type { Locator, Page } from "playwright/test";
import { editorOf } from "../../../browse/page/editors.ts";
import { elementsUnder, isSeen, loosely } from "./in-page.ts";
import { defineLocator, fieldNamed, like, named, type Scope } from "./locators.ts";

type Role = Parameters<Locator["getByRole"]>[0];

/** A control by such words, in its name or, if it has none, in what it shows. */
export function roleLike(scope: Scope, role: Role, words: string): Locator {
  const page = scope.locator("*").page();
  const unnamed = page.getByRole(role, { name: /^$/ }).filter({ hasText: words });
  return scope.locator(page.getByRole(role, { name: named(like(words)) }).or(unnamed));
}

const editingHosts = defineLocator("editingHosts", (root) =>
  elementsUnder(root).filter(
    (each) =>
      !each.role &&
      ((each as { editContext?: object }).editContext || each.matches("[contenteditable]:read-write")),
  ),
);

const bareFields = (page: Page, name?: RegExp): Locator =>
  name ? editingHosts(page).and(page.getByLabel(name)) : editingHosts(page);

/** A code editor stands for the hidden element that takes its keys. */
const orItsEditor = defineLocator("orItsEditor", (root) =>
  root instanceof Element ? [editorOf(root) ?? root] : [],
);

/** A text field, a code editor, or an element that takes text and has no role. */
export function textbox(scope: Scope, words?: string | RegExp): Locator {
  const page = scope.locator("*").page();
  const name = typeof words === "string" ? fieldNamed(words) : words;
  return orItsEditor(scope.locator(page.getByRole("textbox", { name }).or(bareFields(page, name))));
}

const branches = defineLocator("branches", (root, words) => {
  const ownWords = (node: Node): string => {
    if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
    if (node.matches("[role=group], [role=treeitem], [aria-hidden=true]") || !isSeen(node)) return "";
    return node.ariaLabel ?? node.getAttribute("alt") ?? Array.from(node.childNodes, ownWords).join("");
  };
  const pattern = new RegExp(`^${loosely(words)}$`);
  return elementsUnder(root).filter(
    (each) =>
      each.matches("[role=treeitem]:not([aria-label], [aria-labelledby])") &&
      pattern.test(Array.from(each.childNodes, ownWords).join("")),
  );
});

/** An item of a tree by its own words. To getByRole, an open one is named after its children too. */
export function treeItem(scope: Scope, words: string): Locator {
  const page = scope.locator("*").page();
  return scope.locator(page.getByRole("treeitem", { name: named(words) }).or(branches(page, words)));
}

/** Wider than getByRole, for counting and for absence: also what is aria-hidden, or has a role much like it. */
export function anyOfRole(scope: Scope, role: Role, words?: string | RegExp): Locator {
  const page = scope.locator("*").page();
  const name = typeof words === "string" ? named(words) : words;
  const families: Role[][] = [
    ["textbox", "searchbox"],
    ["dialog", "alertdialog"],
    ["table", "grid", "treegrid"],
    role === "cell" ? ["cell", "gridcell"] : [],
  ];
  const found = (families.find((family) => family.includes(role)) ?? [role]).flatMap((each) =>
    [false, true].map((includeHidden) => page.getByRole(each, { name, includeHidden })),
  );
  const tags = { button: "summary", textbox: "[contenteditable]", img: "svg, canvas, video" }[role as string];
  if (tags) found.push(page.locator(tags, { hasText: name }));
  if (tags && name) found.push(page.locator(tags).and(page.getByLabel(name)));
  if (role === "textbox") found.push(bareFields(page, name));
  return orItsEditor(scope.locator(found.reduce((all, next) => all.or(next))));
}
