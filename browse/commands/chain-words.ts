import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { shellWord, unquote } from "../../src/process/shell.ts";
import { jsonAs } from "../../src/text/json.ts";
import { parseDescription } from "../tree/description.ts";

const TOKEN = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+|\n|\S/gs;
/** These part commands only when they stand alone, so that a URL or a selector may hold them. */
const SEPARATORS = new Set(["\n", "|", ";", "&&"]);

/** These take a text where a role could be mistaken for one: `expect text "Saved"`. */
const isCommandWord = (tokens: string[], at: number): boolean =>
  at === 0 ||
  (at === 1 && ["expect", "browse"].includes(tokens[0] ?? "")) ||
  (at === 2 && tokens[0] === "browse" && tokens[1] === "expect");

/**
 * Within a chain, a description needs no quotes around it as a whole: `click button "Save"` is
 * `click 'button "Save"'`. It takes a name in double quotes to make one.
 */
function joinDescriptions(tokens: string[]): string[] {
  const words: string[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const end = isCommandWord(tokens, at)
      ? -1
      : tokens.findLastIndex(
          (last, index) =>
            index > at && last.startsWith('"') && parseDescription(tokens.slice(at, index + 1).join(" ")),
        );
    // `fill textbox "Ada"` has no other word to be its text.
    const takesText =
      at === tokens.indexOf("fill") + 1 &&
      end === at + 1 &&
      !tokens.slice(end + 1).some((next) => !next.startsWith("-") || next === "--var");
    if (end === -1 || (takesText && tokens.includes("fill"))) words.push(tokens[at] ?? "");
    else {
      words.push(shellWord(tokens.slice(at, end + 1).join(" ")));
      at = end;
    }
  }
  return words;
}

const jsonChain = z.array(z.array(z.union([z.string(), z.number().transform(String)])).min(1));

function fromJson(text: string): string[][] {
  const commands = jsonAs(jsonChain, text);
  if (commands) return commands;
  throw badInput(
    'A chain in JSON is a list of commands, each a list of words: [["goto", "/"], ["snapshot"]]',
  );
}

/** Reads commands written as in a shell, one to a line or parted by `|`, or as a JSON list of lists. */
export function splitCommands(text: string): string[][] {
  if (text.trimStart().startsWith("[")) return fromJson(text);
  const commands: string[][] = [[]];
  for (const token of text.match(TOKEN) ?? []) {
    if (/^['"\\]$/.test(token)) throw badInput(`A quote is not closed in: ${text.trim().slice(0, 200)}`);
    if (SEPARATORS.has(token)) commands.push([]);
    else commands.at(-1)?.push(token);
  }
  return commands
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => joinDescriptions(tokens).map(unquote));
}
