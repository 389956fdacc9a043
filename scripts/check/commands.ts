import { COMMANDS } from "../../browse/commands/index.ts";
import { term } from "../../executors/cli-executor/driver/driver.ts";
import { mobile } from "../../executors/mobile-executor/driver/driver.ts";
import { buildProgram, loadCommands } from "../../features/cli/program.ts";
import { setupProgram } from "../../features/install/setup/flags.ts";
import { scripts } from "../../package.json";
import type { Table } from "../../src/driver/kit/driver.ts";
import { usageOf } from "../../src/driver/kit/usage.ts";
import { parseWords } from "../../src/driver/kit/words.ts";
import { messageOf } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { unquote } from "../../src/process/shell.ts";
import type { Snippet } from "./markdown.ts";
import { parseBrowse } from "./parse-browse.ts";
import { parseCommander } from "./parse-commander.ts";
import { commandsIn } from "./shell.ts";
import { isPlaceholder, readingsOf } from "./usage.ts";

type Parser = (words: string[], isMention: boolean) => void;

const PROOFRUN_COMMANDS = await loadCommands();

const parseSetup: Parser = (words, isMention) => parseCommander(setupProgram(), words, isMention);

const parseProofrun: Parser = (words, isMention) => {
  if (words[0] === "browse") return parseBrowse(words.slice(1), isMention);
  if (words[0] === "setup") return parseSetup(words.slice(1), isMention);
  return parseCommander(buildProgram(PROOFRUN_COMMANDS), words, isMention);
};

/** A plain name, such as `dev`, is a script of the reader's own app. */
const parseScript: Parser = ([verb, name = ""]) => {
  if (verb !== "run" || !/^[a-z]+[:-]|^bench$/.test(name) || name in scripts) return;
  throw new Error(`package.json has no such script.${didYouMean(name, Object.keys(scripts))}`);
};

/** A mention may name just the program. */
function parseDriver(table: Table, words: string[]): void {
  if (words[0] !== undefined && !isPlaceholder(words[0])) parseWords(table, words);
}

const PARSERS: [RegExp, Parser][] = [
  [/(^|\/)browse$/, parseBrowse],
  [/(^|\/)mobile$/, (words) => parseDriver(mobile, words)],
  [/(^|\/)term$/, (words) => parseDriver(term, words)],
  [/(^|\/)proofrun$/, parseProofrun],
  [/(^|\/)proofrun-suite$/, (words, isMention) => parseProofrun(["suite", ...words], isMention)],
  [/(^|\/)proofrun-workspace$/, (words, isMention) => parseProofrun(["workspace", ...words], isMention)],
  [/\/setup$/, parseSetup],
  [/^(npm|bun)$/, parseScript],
];

const USAGE_LINES = new Set(COMMANDS.map((each) => usageOf(each)));

/** The calls of our own programs in a line. */
export function callsIn(line: string): { parse: Parser; words: string[] }[] {
  return commandsIn(line).flatMap(([program = "", ...words]) => {
    const parse = PARSERS.find(([name]) => name.test(unquote(program)))?.[1];
    return parse ? [{ parse, words }] : [];
  });
}

function complaintOf(commands: string[][], parse: Parser, isMention: boolean): string | undefined {
  try {
    for (const words of commands) parse(words, isMention);
    return undefined;
  } catch (error) {
    return messageOf(error)
      .replace(/^error: |\nUsage:.*/gs, "")
      .replaceAll("\n", " ");
  }
}

/** The same line stands in every host's copy of a skill. */
const checked = new Map<string, string[]>();

/** What the real parsers have against the commands in a piece of code. Nothing is run. */
export function checkCommands(snippet: Snippet): string[] {
  const key = `${snippet.isInline} ${snippet.text}`;
  const problems = checked.get(key) ?? parseAll(snippet);
  checked.set(key, problems);
  return problems;
}

function parseAll({ text, isInline }: Snippet): string[] {
  return callsIn(text).flatMap(({ parse, words }) => {
    if (parse === parseBrowse && USAGE_LINES.has(words.join(" "))) return [];
    const complaints = readingsOf(words).map((commands) => complaintOf(commands, parse, isInline));
    return complaints.includes(undefined) ? [] : [`${text.trim()}: ${complaints.at(-1)}`];
  });
}
