import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { badEnvironment, badInput } from "../../src/errors/failure.ts";
import { unquote } from "../../src/process/shell.ts";

export type Side = "a" | "b";

/** One of the two commands, in a form that works from any folder. */
export interface Program {
  side: Side;
  argv: string[];
  env: Record<string, string>;
}

const QUOTED = /'[^']*'|"(?:[^"\\]|\\.)*"|\\./gs;
const WORD = new RegExp(`(?:${QUOTED.source}|\\S)+`, "gs");
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;

function wordsOf(side: Side, command: string): string[] {
  if (command.includes("/") && Bun.which(resolve(command))) return [command];
  const bare = command.replace(QUOTED, "");
  if (/['"\\]/.test(bare)) throw badInput(`--${side} ${command}: a quote is not closed.`);
  const [syntax] = /[|&;<>`$()]/.exec(bare) ?? [];
  if (syntax) {
    throw badInput(
      `--${side} ${command}: no shell reads this command, so "${syntax}" would do nothing. Put the line in a script and name that, or put quotes around the character.`,
    );
  }
  const words: string[] = command.match(WORD) ?? [];
  return words.map((word) => (word.startsWith("~/") ? homedir() + unquote(word.slice(1)) : unquote(word)));
}

/** A bare word that names a folder is more often a subcommand: `npm test` beside `test/`. */
function anchored(word: string): string {
  const [, flag = "", path = ""] = /^(--?[\w-]+=)?(.*)$/s.exec(word) ?? [];
  if (path === "" || !existsSync(path)) return word;
  const isPath = statSync(path).isFile() || /\/|^\.\.?$/.test(path);
  return isPath ? flag + resolve(path) : word;
}

/** Reads the command of `--a` or `--b`. Its relative paths mean the current folder, and not the sandbox. */
export function readProgram(side: Side, command: string): Program {
  const words = wordsOf(side, command);
  const start = words.findIndex((word) => !ASSIGNMENT.test(word));
  const [name, ...args] = start === -1 ? [] : words.slice(start);
  if (!name) throw badInput(`--${side} names no program. Write it as: --${side} './old --flag'`);
  const found = Bun.which(name.includes("/") ? resolve(name) : name);
  if (!found) {
    const local = name.includes("/")
      ? "is not executable. Run chmod +x on it"
      : `is not on the PATH. Write ./${name}`;
    throw badEnvironment(`--${side}: ${name} ${existsSync(name) ? local : "was not found."}`);
  }
  const env = words.slice(0, start).map((word) => {
    const [, key = "", value = ""] = ASSIGNMENT.exec(word) ?? [];
    return [key, anchored(value)];
  });
  return { side, argv: [resolve(found), ...args.map(anchored)], env: Object.fromEntries(env) };
}
