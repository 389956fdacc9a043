// @ts-check
// Follows the page's events, and changes only what differs, so that scroll, focus and selection stay.

/** @type {EventSource | undefined} */
let source;
let hasEnded = false;

/** @param {string} html */
function update(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const [main, fresh] = [document, page].map((each) => each.getElementById("main"));
  if (!main || !fresh) return;
  dress(page);
  Idiomorph.morph(main, fresh, {
    // What the reader has folded or unfolded stays so.
    callbacks: { beforeAttributeUpdated: (name) => name !== "open" },
  });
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
