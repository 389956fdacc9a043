import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { notFound } from "./layout.js";

const PUBLIC = new URL("../public/", import.meta.url);
const TYPES = { ".css": "text/css", ".js": "text/javascript" };
const COLOURS = new Map([
  ["logo.svg", "#14452f"],
  ["alder.svg", "#8fb996"],
  ["birch.svg", "#d9c58b"],
  ["cedar.svg", "#b9856b"],
  ["lobby.svg", "#8aa9c2"],
  ["terrace.svg", "#a9c98a"],
]);

export function file({ name }) {
  if (!readdirSync(PUBLIC).includes(name)) return notFound();
  return {
    headers: { "content-type": `${TYPES[extname(name)]}; charset=utf-8` },
    body: readFileSync(new URL(name, PUBLIC)),
  };
}

export function image({ name }) {
  if (!COLOURS.has(name)) return notFound();
  return {
    headers: { "content-type": "image/svg+xml" },
    body: `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="240" viewBox="0 0 480 240">
      <rect width="480" height="240" fill="${COLOURS.get(name)}"/>
      <rect x="120" y="80" width="240" height="80" rx="40" fill="#fff"/>
    </svg>`,
  };
}
