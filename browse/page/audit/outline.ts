import type { Runtime } from "../runtime/runtime.ts";
import { RUNTIME_KEY } from "../types.ts";
import { excerpt, isSeen } from "./marks.ts";
import type { Link, Outline } from "./types.ts";

const ACTS =
  "[data-method], [data-turbo-method], [data-confirm], [data-turbo-confirm], [hx-post], [hx-delete], [onclick*=confirm]";
const SCRIPTED = "[role], [aria-controls], [aria-expanded], [data-toggle], [data-bs-toggle], [data-action]";

/** A heading that says nothing but that the page is missing. An article about such pages says more. */
const MISSING =
  /^\W*((oops|sorry|whoops|uh.oh)\W+)?((error )?404( error)?\W*)?((that |this |the )?(\w+ )?(not found|(could not|cannot|can't|couldn't) be found|(was not|wasn't) found|(does not|doesn't) exist)|we (could not|cannot|can't|couldn't) find (that|this|the) \w+( you.*)?|no such \w+)?\W*$/i;
const SHORT_PAGE = 700;

function notFoundHeading(): string | undefined {
  const main = document.querySelector<HTMLElement>("main, [role=main]") ?? document.body;
  const heading =
    Array.from(main.querySelectorAll("h1, h2")).find(isSeen)?.textContent ??
    document.title.split(/ [|·–—-] /)[0];
  const text = excerpt(heading ?? "").replaceAll("’", "'");
  const says = MISSING.test(text) && /404|found|find|exist|such/i.test(text);
  return says && main.innerText.length < SHORT_PAGE ? text : undefined;
}

/** What the crawler needs of a page. */
export function outline(): Outline {
  const runtime = Reflect.get(window, Symbol.for(RUNTIME_KEY)) as Runtime;
  const links = new Map<string, Link>();
  for (const link of document.links) {
    if (link.origin !== location.origin || links.has(link.href) || link.closest("pre, code")) continue;
    links.set(link.href, {
      href: link.href,
      text: excerpt(link.getAttribute("aria-label") || link.textContent || link.title, 80),
      acts: link.matches(ACTS),
      scripted: link.matches(SCRIPTED) || runtime.listensToPointer(link),
      download: link.hasAttribute("download"),
    });
  }
  return {
    links: [...links.values()],
    anchors: Array.from(document.querySelectorAll("[id], a[name]")).flatMap((each) =>
      [each.getAttribute("id"), each.getAttribute("name")].filter((name) => name !== null),
    ),
    lazyImages: Array.from(document.images)
      .filter((image) => !image.complete && image.src)
      .map((image) => image.src),
    notFound: notFoundHeading(),
    hasPassword: document.querySelector("input[type=password]") !== null,
  };
}
