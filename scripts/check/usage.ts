// A usage line stands for many commands. This spells them out, so that a parser can read each.
import { unquote } from "../../src/process/shell.ts";

/** `FILE`, `NAME=VALUE`, `<command>`, `$VARIABLE` or a bare ellipsis. */
export const isPlaceholder = (word: string): boolean =>
  /^([A-Z][A-Z_=/]*|<[\w.-]+>|\$\{?[A-Z_]+\}?|…)$/.test(word);

function valuesOf(word: string): string[] {
  if (/['"\\]/.test(word)) return [unquote(word)];
  return (word.replace(/(…|\.\.\.)$/, "") || "…").split("|");
}

/** One command for each choice in each `a|b`. */
const spellOut = (words: string[]): string[][] =>
  words.reduce<string[][]>(
    (commands, word) => commands.flatMap((command) => valuesOf(word).map((value) => [...command, value])),
    [[]],
  );

/**
 * The ways to read a line's `[optional parts]`: all at once, or one at a time, since some exclude
 * each other. The line is right if every command of one reading is.
 */
export function readingsOf(words: string[]): string[][][] {
  const parts: { word: string; group: number }[] = [];
  let groups = 0;
  let depth = 0;
  for (const whole of words) {
    const [, opening = "", rest = ""] = /^(\[*)(.*)/s.exec(whole) ?? [];
    if (depth === 0 && opening) groups++;
    depth += opening.length;
    const word = depth > 0 ? rest.replace(/\]+…?$/, "") : rest;
    parts.push({ word, group: depth > 0 ? groups : 0 });
    depth -= rest.slice(word.length).replace("…", "").length;
  }
  const withGroup = (chosen: number): string[] =>
    parts.filter(({ group }) => group === 0 || group === chosen).map(({ word }) => word);
  const together = spellOut(parts.map(({ word }) => word));
  if (groups < 2) return [together];
  return [together, Array.from({ length: groups }, (_, index) => spellOut(withGroup(index + 1))).flat()];
}
