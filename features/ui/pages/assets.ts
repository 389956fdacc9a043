// The style sheet, the scripts and the font. They are sent as they are written, joined end to end.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inDependency } from "../../../src/files/pack.ts";

const own = (...names: string[]): string[] => names.map((name) => join(import.meta.dir, "assets", name));
const font = (path: string): string[] => [inDependency("@fontsource-variable/inter", path)];

const SOURCES: Record<string, string[]> = {
  "app.css": own(
    "base.css",
    "frame.css",
    "parts.css",
    "lists.css",
    "history.css",
    "run.css",
    "failure.css",
    "suite.css",
  ),
  "app.js": own("page.js", "keys.js", "run.js"),
  "live.js": [inDependency("idiomorph", "dist/idiomorph.min.js"), ...own("live.js")],
  "icon.svg": own("icon.svg"),
  "icon-failed.svg": own("icon-failed.svg"),
  "inter.woff2": font("files/inter-latin-wght-normal.woff2"),
  "inter-license.txt": font("LICENSE"),
};

export const ASSET_NAMES = Object.keys(SOURCES);

export function readAsset(name: string): Buffer<ArrayBuffer> | undefined {
  if (!ASSET_NAMES.includes(name)) return undefined;
  const parts = (SOURCES[name] ?? []).map((path) => readFileSync(path));
  return Buffer.concat(parts.flatMap((part, at) => (at === 0 ? part : [Buffer.from("\n"), part])));
}
