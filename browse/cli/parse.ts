// The driver kit's parser, on the command table of browse.
import type { Grammar } from "../../src/driver/kit/driver.ts";
import { type Invocation as BaseInvocation, parseCommand } from "../../src/driver/kit/invocation.ts";
import { readWords } from "../../src/driver/kit/words.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import type { Command } from "../commands/define.ts";
import { FLOW_COMMANDS } from "../commands/flow/index.ts";
import { COMMANDS } from "../commands/index.ts";
import { type Options, optionsFor, recordedOptionsFor, SHARED_OPTIONS } from "./options.ts";

export interface Invocation extends BaseInvocation<Command> {
  options: Options;
}

export const GRAMMAR: Grammar<Command> = {
  name: "browse",
  commands: COMMANDS,
  flowCommands: FLOW_COMMANDS,
  optionsOf: ({ kind }) => recordedOptionsFor(kind),
};

export const parseWords = (words: string[]): Invocation =>
  readWords(GRAMMAR, words, { leading: SHARED_OPTIONS.forActions, of: ({ kind }) => optionsFor(kind) });

/** Reads a command of a recording or a recipe. */
export const parseFlowCommand = (command: FlowCommand): Invocation => parseCommand(GRAMMAR, command);
