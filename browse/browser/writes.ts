// Tells reading from writing, as far as a request or a label shows it.
import { jsonIn } from "../../src/text/json.ts";

const READING_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);
const DEEDS =
  "log.?(out|off)|sign.?(out|off)|delete|destroy|remove|unsubscribe|add.?to.?(cart|basket|bag)|buy.?now|place.?order";
const DEED = new RegExp(`^(${DEEDS})(\\.(php|aspx?|jsp|do))?$`, "i");
/** A page of a manual may be called "delete", and deletes nothing. */
const MANUAL = /\/(help|docs?|faq|guides?|manual|reference|wiki|library|blog|tags?|search)\//i;
const LOOK_UP = /^_?(m?search|quer(y|ies)|find|filter|lookup|results)(\.\w+)?$/i;
const WRITING_LABEL = new RegExp(
  `^(${DEEDS}|buy|pay|purchase|check.?out|order now|book now|subscribe|send|post|publish|erase|cancel (my |the )?(order|account|subscription|booking)|confirm (order|payment|purchase))(?![a-z])`,
  "i",
);

export interface Sent {
  method: string;
  url: string;
  postData?: string;
}

function isGraphQlQuery(body: string): boolean {
  const calls = [jsonIn(body)].flat() as ({ query?: unknown } | null | undefined)[];
  return calls.every((call) => typeof call?.query === "string" && /^\s*(query|fragment|\{)/.test(call.query));
}

/** A GET reads, unless its address names a deed. A POST reads if it is a search or a GraphQL query. */
export function isRead({ method, url, postData = "" }: Sent): boolean {
  const { pathname, searchParams } = new URL(url);
  const segments = pathname.split("/").filter(Boolean);
  const orders = [...searchParams].map(([key, value]) => (/^(action|do|op|cmd)$/i.test(key) ? value : key));
  const words = [...(MANUAL.test(pathname) ? [] : segments), ...orders];
  if (words.some((word) => DEED.test(word))) return false;
  if (READING_METHODS.has(method)) return true;
  if (method !== "POST" || /\bmutation\b\s*\w*\s*[({]|\b_method\b/.test(postData)) return false;
  return LOOK_UP.test(segments.at(-1) ?? "") || isGraphQlQuery(postData);
}

/** Whether a button's words say that it buys, sends or deletes. */
export const soundsLikeWrite = (label: string): boolean => WRITING_LABEL.test(label.replace(/^\P{L}+/u, ""));
