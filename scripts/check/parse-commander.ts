import { type Command, CommanderError } from "commander";
import { isPlaceholder } from "./usage.ts";

const INCOMPLETE = ["help", "missingArgument", "optionMissingArgument", "missingMandatoryOptionValue"].map(
  (code) => `commander.${code}`,
);

const nothing = (): void => undefined;

/** Makes a program parse and do nothing else, and take a placeholder for any value. */
function disarm(command: Command): void {
  command.configureOutput({ writeOut: nothing, writeErr: nothing }).exitOverride();
  for (const taker of [...command.options, ...command.registeredArguments]) {
    const parse = taker.parseArg?.bind(taker);
    if (parse) taker.parseArg = (value, earlier) => (isPlaceholder(value) ? earlier : parse(value, earlier));
  }
  if (command.commands.length === 0) command.action(nothing);
  command.commands.forEach(disarm);
}

/** Throws what `program` would say to these words. A mention may leave arguments out. */
export function parseCommander(program: Command, given: string[], isMention: boolean): void {
  const words = given.filter((word) => word !== "…");
  disarm(program);
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const isUnnamed =
      error.code === "commander.unknownCommand" && isPlaceholder(error.message.split("'")[1] ?? "");
    const mayBePartial = isMention || given.includes("…");
    if (error.exitCode === 0 || isUnnamed || (mayBePartial && INCOMPLETE.includes(error.code))) return;
    throw error.code === "commander.help" ? new Error("It needs a subcommand.") : error;
  }
}
