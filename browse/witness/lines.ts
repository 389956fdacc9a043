// A witness's lines leave out what differs from run to run.

import { unescape as decoded } from "node:querystring";
import { shorten } from "../../src/text/display.ts";
import { asRead } from "../../src/text/match.ts";

const HASH = /(?<=[.\-_/])(?=[\w-]*\d)[\w]{6,}(?=\.\w+$)|(?<=[.-])[\w-]{8}(?=\.(?:js|css|woff2?)$)/;
const ID = /^(?:\d+|(?=.*\d)[\w.~=-]{8,})$/;

/** The path of an address, with `*` for its ids and its hash. */
export function steadyPath(url: string, generalize: (text: string) => string): string {
  const path = generalize(URL.parse(url)?.pathname ?? url).replace(HASH, "*");
  return shorten(
    path
      .split("/")
      .map((part) => (ID.test(decoded(part)) && !/\.[a-z]\w{1,4}$/.test(part) ? "*" : part))
      .join("/"),
    120,
  );
}

/** The first line of a message, with `#` for its figures and ids, and no origin or query in its addresses. */
export function steadyMessage(text: string, generalize: (text: string) => string): string {
  const line = asRead(generalize(text.trim().split("\n")[0] ?? ""))
    .replace(/\bhttps?:\/\/[^\s)"']+/g, (url) => steadyPath(url, (same) => same))
    .replace(/\b(?=[a-z_-]*\d)[\w-]{8,}\b|\d+(?:[.,:]\d+)*/gi, "#");
  return shorten(line, 120);
}
