import { generalized } from "../../../browse/audit/finding.ts";
import type { Link } from "../../../browse/page/audit/types.ts";

/** Words of a link or a button that does something which cannot be taken back. */
const HARM =
  /(?<![a-z])(log.?(out|off)|sign.?(out|off)|delete|remove|destroy|erase|purge|trash|discard|unsubscribe|revoke|deactivate|disable|cancel|archive|reset|abmelden|löschen|déconnexion|supprimer|eliminar|cerrar sesión)(?![a-z])/i;
const CHANGES = /(?<![a-z])(add.?to.?cart|approve|reject|vote|toggle)(?![a-z])/i;
/** A page of help on deleting deletes nothing. */
const ARTICLES = /^\/(help|docs?|faq|guides?|support|blog|news|library)\/[^/]+/i;
const PAGE_ENDING = /\.(x?html?|php|aspx?|jsp|cfm|do)$|^[^.]*$|\.\d+$/i;
/** Longer than this, a link's text is a title that happens to have such a word. */
const LABEL_WORDS = 5;

const splitCamel = (text: string): string => text.replace(/([a-z])([A-Z])/g, "$1 $2");

export const soundsHarmful = (label: string): boolean =>
  label.split(/\s+/).length <= LABEL_WORDS && HARM.test(splitCamel(label));

/** A fragment that names a view of the app, not a place in a page. */
const isHashRoute = (hash: string): boolean => /^#!?\/./.test(hash);

export function looksUnsafe({ href, text, acts }: Pick<Link, "href" | "text" | "acts">): boolean {
  const { pathname, search, hash } = new URL(href);
  const address = splitCamel(pathname + search + (isHashRoute(hash) ? hash : ""));
  // An entry of a manual may be called "remove", and following it removes nothing.
  const isDocument = /\.html?$/.test(pathname) && search === "" && hash !== "" && !isHashRoute(hash);
  const isArticle =
    ARTICLES.test(pathname) && search === "" && !HARM.test(pathname.split("/").slice(3).join("/"));
  if (isArticle && !acts) return false;
  return acts || HARM.test(address) || CHANGES.test(address) || (!isDocument && soundsHarmful(text));
}

/** One address for each page: no fragment unless it is a route, and no tracking parameters. */
export function pageOf(href: string): string {
  const url = new URL(href);
  if (!isHashRoute(url.hash)) url.hash = "";
  for (const key of [...url.searchParams.keys()])
    if (/^(utm_|fbclid$|gclid$)/.test(key)) url.searchParams.delete(key);
  return url.href;
}

/** A file is asked for, and not opened in a tab. */
export const isFile = (href: string): boolean =>
  !PAGE_ENDING.test(new URL(href).pathname.split("/").at(-1) ?? "");

/** The same for the pages of one template, such as /orders/1 and /orders/2. */
export function shapeOf(href: string): string {
  const { pathname, searchParams, hash } = new URL(href);
  return `${generalized(pathname + hash)}?${[...searchParams.keys()].sort()}`;
}

/** The name of the element that a link's fragment points at, if it has to be there. */
export function anchorOf({ href, scripted }: Link): string | undefined {
  const fragment = new URL(href).hash.slice(1);
  if (scripted || /^(top|!|)$|^!?\/|^:~:|=/i.test(fragment)) return undefined;
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
