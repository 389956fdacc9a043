import { helpOn } from "../../browse/cli/help.ts";
import { parseWords } from "../../browse/cli/parse.ts";
import { COMMANDS } from "../../browse/commands/index.ts";
import { messageOf } from "../../src/errors/failure.ts";
import { isPlaceholder } from "./usage.ts";

/** The client takes this flag out before the parser sees the words. */
const withoutSession = (words: string[]): string[] =>
  words.filter((word, at) => !/^--session(=|$)/.test(word) && words[at - 1] !== "--session");

/** `browse`, or a family such as `browse expect`. */
const namesNoCommand = (words: string[]): boolean =>
  words.length === 0 || COMMANDS.some(({ name }) => name.startsWith(`${words.join(" ")} `));

/** Throws what browse would say to these words. A mention may leave arguments out. */
export function parseBrowse(given: string[], isMention: boolean): void {
  const words = withoutSession(given).filter((word) => word !== "…");
  const mayBePartial = isMention || given.includes("…");
  const placeholder = words.findIndex(isPlaceholder);
  const literal = placeholder === -1 ? words : words.slice(0, placeholder);
  // The client handles these itself.
  if (words[0] === "driver" || words[0] === "--version") return;
  if (words[0] === "help" || words[0] === "-h" || words.includes("--help")) {
    helpOn(literal.filter((word) => word !== "help" && !word.startsWith("-")).slice(0, 2));
    return;
  }
  if (namesNoCommand(literal) && (mayBePartial || placeholder !== -1 || words.length === 0)) return;
  try {
    parseWords(words);
  } catch (error) {
    const [complaint = ""] = messageOf(error).split("\n");
    const refusedValue = / cannot be \[?"(.*?)"/.exec(complaint)?.[1];
    if (refusedValue !== undefined && isPlaceholder(refusedValue)) return;
    if (mayBePartial && / (is missing|needs a value)\.$/.test(complaint)) return;
    throw error;
  }
}
