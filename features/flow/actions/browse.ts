import { messageOf } from "../../../src/errors/failure.ts";
import { action, type Deed, ON_A_PAGE, type Situation, web } from "./define.ts";
import { filled } from "./values.ts";

/** The command table brings Playwright along, which a flow that has no such step should not wait for. */
function commandTable() {
  const {
    parseWords,
  }: typeof import("../../../browse/cli/parse.ts") = require("../../../browse/cli/parse.ts");
  const {
    splitCommands,
  }: typeof import("../../../browse/commands/chain-words.ts") = require("../../../browse/commands/chain-words.ts");
  return { parseWords, splitCommands };
}

const FOR_A_SESSION = ["chain", "stop", "status", "handoff", "resume", "waive"];

function deedsIn(lines: string, { fill, willCapture }: Situation): Deed[] {
  const { parseWords, splitCommands } = commandTable();
  return splitCommands(lines).map((words) => {
    // Values go in once the words are apart, so that none can add a word.
    const { command, args, options } = parseWords((words[0] === "browse" ? words.slice(1) : words).map(fill));
    if (FOR_A_SESSION.includes(command.name)) throw new Error(`${command.name} has no place in a flow.`);
    if (command.kind === "capture") willCapture(String(args.name));
    return web(command.name, { ...args, timeout: options.timeout, optional: options.optional });
  });
}

export const browse = action({
  names: ["browse"],
  summary: "Run any of browse's commands, one to a line, written as in a chain",
  types: ON_A_PAGE,
  keys: { command: filled },
  unfilled: ["command"],
  build({ command }, situation) {
    try {
      return deedsIn(command, situation);
    } catch (error) {
      throw situation.misuse(`cannot be run: ${messageOf(error)}`);
    }
  },
});
