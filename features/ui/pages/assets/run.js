// @ts-check
// Finding suites on a run's page, in the graph and in the list at once.

const chosen = { text: "", state: "", isFitted: false };

dressers.push((page) => {
  const find = page.getElementById("find");
  if (!find) return;
  find.setAttribute("value", chosen.text);
  // The last running suite may have ended, and its button gone with it.
  if (!page.getElementById(`only-${chosen.state}`)) chosen.state = "";
  for (const chip of page.querySelectorAll(".chip"))
    chip.setAttribute("aria-pressed", String(chip.getAttribute("value") === chosen.state));
  const wanted = chosen.text.trim().toLowerCase();
  for (const suite of page.querySelectorAll("[data-suite]")) {
    const isNamed = suite.getAttribute("data-suite")?.toLowerCase().includes(wanted);
    const isInState = chosen.state === "" || suite.getAttribute("data-state") === chosen.state;
    suite.classList.toggle("unmatched", !(isNamed && isInState));
  }
  const [shown, all] = [":not(.unmatched)", ""].map(
    (only) => page.querySelectorAll(`tr[data-suite]${only}`).length,
  );
  page.getElementById("found")?.replaceChildren(shown === all ? "" : `${shown} of ${all} match`);
  page.getElementById("viewport")?.classList.toggle("fitted", chosen.isFitted);
  page.getElementById("fit")?.setAttribute("aria-pressed", String(chosen.isFitted));
});

/** Scrolls the graph, and not the page, to the suite that most calls for a look. */
function revealSuite() {
  const viewport = document.getElementById("viewport");
  const kinds = [
    ":is(.is-failed, .is-error, .is-unproven)",
    ".is-running",
    chosen.text || chosen.state ? "" : ":first-of-type",
  ];
  const node = kinds.map((kind) => viewport?.querySelector(`.node:not(.unmatched)${kind}`)).find(Boolean);
  if (!viewport || !node) return;
  const [frame, box] = [viewport.getBoundingClientRect(), node.getBoundingClientRect()];
  const isAcross = box.left >= frame.left && box.right <= frame.right;
  const isDown = box.top >= frame.top && box.bottom <= frame.bottom;
  viewport.scrollBy(
    isAcross ? 0 : box.x + box.width / 2 - frame.x - frame.width / 2,
    isDown ? 0 : box.y + box.height / 2 - frame.y - frame.height / 2,
  );
}

/** @param {Partial<typeof chosen>} change */
function choose(change) {
  Object.assign(chosen, change);
  dress(document);
  revealSuite();
}

actions.only = ({ value }) => choose({ state: value === chosen.state ? "" : value });
actions.fit = () => choose({ isFitted: !chosen.isFitted });

addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement) choose({ text: target.value });
});
addEventListener("DOMContentLoaded", revealSuite);

/**
 * Picks out the lines to and from the suite under the pointer or the focus.
 * @param {Event} event
 */
function traceNeeds({ target }) {
  const block = target instanceof Element && target.closest(".node")?.getAttribute("data-block");
  for (const edge of document.querySelectorAll(".edge.traced")) edge.classList.remove("traced");
  if (!block) return;
  for (const edge of document.querySelectorAll(`.edge[data-blocks~="${block}"]`))
    edge.classList.add("traced");
}
addEventListener("pointerover", traceNeeds);
addEventListener("focusin", traceNeeds);
