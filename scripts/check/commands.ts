import { usageOf } from "../../browse/cli/parse.ts";
import { unquote } from "../../browse/cli/words.ts";
import { COMMANDS } from "../../browse/commands/index.ts";
import { term } from "../../executors/cli-executor/driver/driver.ts";
import { mobile } from "../../executors/mobile-executor/driver/driver.ts";
import { buildProgram } from "../../src/cli/program.ts";
import { messageOf } from "../../src/errors/failure.ts";
import { setupProgram } from "../setup/flags.ts";
import type { Snippet } from "./markdown.ts";
import { parseBrowse } from "./parse-browse.ts";
import { parseCommander } from "./parse-commander.ts";
import { parserOf } from "./parse-driver.ts";
import { commandsIn } from "./shell.ts";
import { readingsOf } from "./usage.ts";

type Parser = (words: string[], isMention: boolean) => void;

const parseProofrun: Parser = (words, isMention) =>
  words[0] === "browse"
    ? parseBrowse(words.slice(1), isMention)
    : parseCommander(buildProgram(), words, isMention);

const PARSERS: [RegExp, Parser][] = [
  [/(^|\/)browse$/, parseBrowse],
  [/(^|\/)mobile$/, parserOf(mobile)],
  [/(^|\/)term$/, parserOf(term)],
  [/(^|\/)proofrun$/, parseProofrun],
  [/(^|\/)proofrun-suite$/, (words, isMention) => parseProofrun(["suite", ...words], isMention)],
  [/(^|\/)proofrun-workspace$/, (words, isMention) => parseProofrun(["workspace", ...words], isMention)],
  [/\/setup$/, (words, isMention) => parseCommander(setupProgram(), words, isMention)],
];

const USAGE_LINES = new Set(COMMANDS.map(usageOf));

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

/** What the real parsers have against the commands in a piece of code. Nothing is run. */
export function checkCommands({ text, isInline }: Snippet): string[] {
  return callsIn(text).flatMap(({ parse, words }) => {
    if (parse === parseBrowse && USAGE_LINES.has(words.join(" "))) return [];
    const complaints = readingsOf(words).map((commands) => complaintOf(commands, parse, isInline));
    return complaints.includes(undefined) ? [] : [`${text.trim()}: ${complaints.at(-1)}`];
  });
}
