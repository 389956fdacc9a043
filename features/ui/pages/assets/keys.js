// @ts-check

/**
 * Moves the focus to the next or previous of the elements that can be seen.
 * @param {Iterable<Element>} elements
 * @param {1 | -1} way
 */
function focusAlong(elements, way, { wraps = false } = {}) {
  const all = [...elements].filter((element) => element.checkVisibility());
  if (way === -1) all.reverse();
  const ahead = way === 1 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const next = all.find((element) => (document.activeElement?.compareDocumentPosition(element) ?? 0) & ahead);
  const target = next ?? (wraps ? all[0] : undefined);
  if (target instanceof HTMLElement) target.focus();
}

/** @param {Element | null | undefined} link */
function follow(link) {
  if (link instanceof HTMLElement) link.click();
}

function toggleHelp() {
  const help = document.querySelector("dialog");
  if (help?.open) help.close();
  else help?.showModal();
}
actions.help = toggleHelp;

const FAILURE = ":is([data-state=failed], [data-state=error], [data-state=unproven])";
const stripLinks = () => document.activeElement?.closest(".strip")?.querySelectorAll("a") ?? [];

/** @type {Record<string, () => void>} */
const shortcuts = {
  j: () => focusAlong(document.querySelectorAll("[data-row]"), 1),
  k: () => focusAlong(document.querySelectorAll("[data-row]"), -1),
  f: () =>
    focusAlong(document.querySelectorAll(`${FAILURE} [data-row], ${FAILURE}[data-row]`), 1, { wraps: true }),
  u: () => follow([...document.querySelectorAll(".top nav a")].at(-1)),
  "[": () => follow(document.querySelector("a[rel=prev]")),
  "]": () => follow(document.querySelector("a[rel=next]")),
  "/": () => document.getElementById("find")?.focus(),
  "?": toggleHelp,
  t: switchTheme,
  ArrowLeft: () => focusAlong(stripLinks(), -1),
  ArrowRight: () => focusAlong(stripLinks(), 1),
};

document.addEventListener("keydown", (event) => {
  const { key, ctrlKey, metaKey, altKey, target } = event;
  // Many keyboards need AltGr for brackets.
  const isChord = metaKey || ((ctrlKey || altKey) && !event.getModifierState("AltGraph"));
  if (isChord || target instanceof HTMLInputElement || !Object.hasOwn(shortcuts, key)) return;
  if (key.startsWith("Arrow") && stripLinks().length === 0) return;
  event.preventDefault();
  shortcuts[key]?.();
});
