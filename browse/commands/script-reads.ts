// Tells, before it has run, a script that only reads. Afterwards would be too late for a proof.

const READERS = new Set(
  [
    "querySelector querySelectorAll closest matches contains checkVisibility elementFromPoint item namedItem",
    "from of isArray keys values entries map flatMap flat filter find findLast findIndex some every reduce at",
    "slice concat join includes indexOf lastIndexOf toSorted toReversed split trim trimStart trimEnd match matchAll",
    "startsWith endsWith toLowerCase toUpperCase substring toString toFixed test stringify parse has key now",
    "String Number Boolean Date Set URL URLSearchParams parseInt parseFloat round floor ceil min max abs",
    "if for while return typeof function",
  ].flatMap((line) => line.split(" ")),
);

const TEXT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
const DECLARATION = /\b(?:const|let) +[\w$]+ *=/g;
const CHANGE = /(?<![=!<>])=(?![=>])|\+\+|--|\bdelete\b|[\])]\s*\(/;

/** It assigns nothing, and calls only functions that are known to read. */
export function onlyReads(code: string): boolean {
  const bare = code.replace(TEXT, '""').replace(DECLARATION, "");
  const called = [...bare.matchAll(/([\w$]+)\s*(?:\?\.)?\(/g)].map(([, name = ""]) => name);
  return !CHANGE.test(bare) && called.every((name) => READERS.has(name) || /^(get|has)([A-Z]|$)/.test(name));
}
