// @ts-check
// Follows the page's events, and changes only what differs, so that scroll, focus and selection stay.

/** @type {EventSource | undefined} */
let source;
let hasEnded = false;

/**
 * Notes what is at the top of the window, and returns what puts it back there. Not every
 * browser does that by itself, and none does for an element that has been moved.
 */
function markPlace() {
  const line = document.querySelector(".top")?.getBoundingClientRect().bottom ?? 0;
  const marks = [...document.querySelectorAll("#main :is(header, section, details, tr, li)[id]")]
    .map((element) => ({ element, box: element.getBoundingClientRect() }))
    .filter(
      ({ element, box }) => scrollY > 0 && box.bottom > line && box.height > 0 && element.checkVisibility(),
    )
    .sort((a, b) => Math.max(a.box.top, line) - Math.max(b.box.top, line) || a.box.height - b.box.height);
  return () => {
    const mark = marks.find(({ element }) => element.isConnected && element.checkVisibility());
    if (mark) scrollBy(0, mark.element.getBoundingClientRect().top - mark.box.top);
  };
}

/** @param {string} html */
function update(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const [main, fresh] = [document, page].map((each) => each.getElementById("main"));
  if (!main || !fresh) return;
  dress(page);
  const returnToPlace = markPlace();
  Idiomorph.morph(main, fresh, {
    // What the reader has folded or unfolded stays so.
    callbacks: { beforeAttributeUpdated: (name) => name !== "open" },
  });
  returnToPlace();
  if (document.title === page.title) return;
  document.title = page.title;
  document.getElementById("news")?.replaceChildren(page.title);
  const icon = page.querySelector("link[rel=icon]")?.getAttribute("href");
  if (icon) document.querySelector("link[rel=icon]")?.setAttribute("href", icon);
}

/** @param {boolean} isLost */
function showConnection(isLost) {
  const connection = document.getElementById("connection");
  connection?.classList.toggle("lost", isLost);
  connection?.replaceChildren(isLost ? "Reconnecting" : "Live");
}

/** A browser allows one server six connections, so a tab that nobody sees gives its own up. */
function connect() {
  source?.close();
  if (document.hidden || hasEnded) return;
  source = new EventSource(`/events${location.pathname.replace(/(.)\/$/, "$1")}${location.search}`);
  source.addEventListener("open", () => showConnection(false));
  source.addEventListener("error", () => showConnection(true));
  source.addEventListener("page", ({ data }) => update(data));
  source.addEventListener("end", () => {
    hasEnded = true;
    source?.close();
    document.getElementById("connection")?.remove();
  });
}

document.addEventListener("visibilitychange", connect);
connect();
