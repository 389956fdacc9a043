// Bun's own YAML parser is twenty times as fast as the `yaml` package, which tells with a thousand
// recordings. It knows no lines, bounds no aliases and lets a repeated key win, so it gets only plain files.

const ANCHOR_ALIAS_OR_TAG = /(^|[\s[{,])[&*!]\S|^(---|\.\.\.|%)|<<|\t/m;
const COMMENT_LINE = /^#.*/gm;

export const MAX_DEPTH = 100;

const colonsIn = (text: string): number => text.split(":").length - 1;

/** The colons that it takes to write `value`. An empty key or value spoils the count, and with `onlyText` all but text does. */
function colonsFor(value: unknown, onlyText: boolean, depth = 0): number {
  if (depth > MAX_DEPTH) return Number.NaN;
  if (typeof value === "string") return colonsIn(value);
  if (value === null || Object.hasOwn(value as object, "null")) return Number.NaN;
  if (typeof value !== "object") return onlyText ? Number.NaN : 0;
  const own = Array.isArray(value) ? 0 : Object.keys(value).length;
  return Object.values(value).reduce<number>((sum, each) => sum + colonsFor(each, onlyText, depth + 1), own);
}

/** What `text` holds, or undefined if it takes the careful parser to say. */
export function parsePlainYaml(text: string, onlyText: boolean): unknown {
  if (ANCHOR_ALIAS_OR_TAG.test(text)) return undefined;
  try {
    const data = Bun.YAML.parse(text);
    // A key that was given twice leaves a colon unaccounted for.
    return colonsFor(data, onlyText) === colonsIn(text.replace(COMMENT_LINE, "")) ? data : undefined;
  } catch {
    return undefined;
  }
}
