import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";

const TOKEN = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+|\n|\S/gs;
/** These part commands only when they stand alone, so that a URL or a selector may hold them. */
const SEPARATORS = new Set(["\n", "|", ";", "&&"]);

/** Takes the shell's quotes off a word. Nothing in it is expanded. */
export const unquote = (word: string): string =>
  word.replace(
    /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs,
    (_all, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? "",
  );

function fromJson(text: string): string[][] {
  try {
    return z
      .array(z.array(z.union([z.string(), z.number().transform(String)])).min(1))
      .parse(JSON.parse(text));
  } catch {
    throw badInput(
      'A chain in JSON is a list of commands, each a list of words: [["goto", "/"], ["snapshot"]]',
    );
  }
}

/** Reads commands written as in a shell, one to a line or parted by `|`, or as a JSON list of lists. */
export function splitCommands(text: string): string[][] {
  if (text.trimStart().startsWith("[")) return fromJson(text);
  const commands: string[][] = [[]];
  for (const token of text.match(TOKEN) ?? []) {
    if (/^['"\\]$/.test(token)) throw badInput(`A quote is not closed in: ${text.trim().slice(0, 200)}`);
    if (SEPARATORS.has(token)) commands.push([]);
    else commands.at(-1)?.push(unquote(token));
  }
  return commands.filter((words) => words.length > 0);
}
