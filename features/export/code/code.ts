// Writes values as TypeScript. All of a user's text goes through here, and so stays text.

import { RELATIVE_DATE } from "../../../src/text/dates.ts";

const NAME = `(?:[A-Za-z_]\\w*|${RELATIVE_DATE})`;
/** `${name}` is a variable or a date, and `$${name}` is those very characters. */
export const REFERENCE = new RegExp(String.raw`(\$?\$\{${NAME}\})`, "g");

/** Something that a recording asks for, and that the export cannot say. */
export class Refusal extends Error {}

const invisibleEscaped = (code: string): string =>
  code.replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export function literal(text: string): string {
  const code = invisibleEscaped(JSON.stringify(text));
  const readsBetter = text.includes('"') && !/['\\]/.test(text);
  return readsBetter ? `'${code.slice(1, -1).replaceAll('\\"', '"')}'` : code;
}

const inBackticks = (text: string): string =>
  invisibleEscaped(JSON.stringify(text).slice(1, -1)).replace(/\\.|`|\$\{/g, (found) => {
    if (found === '\\"') return '"';
    return found.startsWith("\\") ? found : `\\${found}`;
  });

export const hasReference = (text: string): boolean =>
  text.match(REFERENCE)?.some((reference) => !reference.startsWith("$$")) === true;

export const unescaped = (text: string): string =>
  text.replace(REFERENCE, (reference) => reference.replace(/^\$\$/, "$"));

export const isDate = (name: string): boolean => new RegExp(`^${RELATIVE_DATE}$`).test(name);

/** An expression for `text`. `codeFor` gives a reference's expression, or undefined if it is only text. */
export function template(text: string, codeFor: (name: string) => string | undefined): string {
  const parts = text.split(REFERENCE).map((part, index): { text: string; code?: string } => {
    if (index % 2 === 0) return { text: part };
    return part.startsWith("$$") ? { text: part.slice(1) } : { text: part, code: codeFor(part.slice(2, -1)) };
  });
  const [first, ...others] = parts.filter((part) => part.text !== "");
  if (first?.code && others.length === 0) return first.code;
  if (!parts.some(({ code }) => code)) return literal(parts.map((part) => part.text).join(""));
  return `\`${parts.map((part) => (part.code ? `\${${part.code}}` : inBackticks(part.text))).join("")}\``;
}

export const list = (items: string[]): string => `[${items.join(", ")}]`;

/** An object of expressions, less those that are undefined. Undefined if that leaves none. */
export function object(entries: Record<string, string | number | boolean | undefined>): string | undefined {
  const pairs = Object.entries(entries)
    .filter(([, code]) => code !== undefined)
    .map(([key, code]) =>
      key === code ? key : `${/^[A-Za-z_]\w*$/.test(key) ? key : literal(key)}: ${code}`,
    );
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : undefined;
}

/** A call, less the arguments at its end that are undefined. */
export function call(callee: string, ...args: (string | number | undefined)[]): string {
  const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
  return `${callee}(${given.map((each) => each ?? "undefined").join(", ")})`;
}

export const comment = (text: string): string => `// ${invisibleEscaped(text.replace(/\s+/g, " "))}`;

export const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

export function importOf(names: Iterable<string>, module: string): string {
  const sorted = [...names].sort();
  const inner = sorted.join().length > 70 ? `\n  ${sorted.join(",\n  ")},\n` : ` ${sorted.join(", ")} `;
  return `import {${inner}} from ${literal(module)};`;
}
