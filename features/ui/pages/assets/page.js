// @ts-check
// What every page has: the theme, times in the reader's own zone, and buttons.

/**
 * What a button's `data-do` names.
 * @type {Record<string, (button: HTMLButtonElement) => void>}
 */
const actions = {};

/**
 * Each puts the reader's own choices into a page: this one, or a newer one before it is shown.
 * @type {((page: Document) => void)[]}
 */
const dressers = [];

/** @param {Document} page */
function dress(page) {
  for (const dresser of dressers) dresser(page);
}

/** A report that is opened in a sandbox has no storage. */
function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

document.documentElement.dataset.theme = storage()?.getItem("proofrun-theme") ?? "";

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  storage()?.setItem("proofrun-theme", dataset.theme);
}
actions.theme = switchTheme;

actions.copy = async (button) => {
  const code = button.previousElementSibling;
  if (!code) return;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    // Only a secure page may write to the clipboard.
    getSelection()?.selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => button.replaceChildren("Copy"), 2000);
};

const localTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {Document} page */
function showElapsed(page) {
  for (const clock of page.querySelectorAll("[data-since]")) {
    const since = Date.parse(clock.getAttribute("data-since") ?? "");
    const seconds = Math.max(Math.floor((Date.now() - since) / 1000), 0);
    const rest = String(seconds % 60).padStart(2, "0");
    clock.textContent = seconds < 60 ? `${seconds}s` : `${Math.floor(seconds / 60)}m${rest}s`;
  }
}

dressers.push(showElapsed, (page) => {
  for (const time of page.querySelectorAll("time")) {
    if (time.hasAttribute("data-local")) time.textContent = localTime.format(new Date(time.dateTime));
  }
});

setInterval(() => showElapsed(document), 1000);
addEventListener("DOMContentLoaded", () => dress(document));

addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const button = target.closest("button");
  if (button) return actions[button.dataset.do ?? ""]?.(button);
  // A whole row leads where its link does, unless its text is being selected.
  if (!target.closest("a") && getSelection()?.isCollapsed) target.closest("tr")?.querySelector("a")?.click();
});
