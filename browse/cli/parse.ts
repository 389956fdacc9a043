// Turns words, or a flow's mapping, into a call of one row of the command table. Commander is not
// used here: text to type may start with a dash, and that takes knowing which argument comes next.

import type { z } from "zod";
import { type Field, fieldsOf, flagOf } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { shellWord } from "../../src/process/shell.ts";
import type { Command } from "../commands/define.ts";
import { FLOW_COMMANDS } from "../commands/flow/index.ts";
import { COMMANDS } from "../commands/index.ts";
import { type Options, optionsFor, SHARED_OPTIONS } from "./options.ts";

export interface Invocation {
  command: Command;
  args: Record<string, unknown>;
  options: Options;
}

const namesOf = (command: Command): string[] => [command.name, ...(command.aliases ?? [])];

function splitFields(command: Command): { slots: Field[]; flags: Field[] } {
  const own = fieldsOf(command.args);
  const slots = (command.positional ?? []).flatMap((key) => own.filter((field) => field.key === key));
  return { slots, flags: own.filter((field) => !slots.includes(field)) };
}

export function valueName({ key, value, choices, isList }: Field): string {
  return (choices?.join("|") ?? value ?? key.toUpperCase()) + (isList ? "…" : "");
}

export function usageOf(command: Command): string {
  const { slots, flags } = splitFields(command);
  return [
    command.name,
    ...slots.map((slot) => (slot.isOptional ? `[${valueName(slot)}]` : valueName(slot))),
    ...flags.map((field) => {
      const name = field.short ? `-${field.short}` : flagOf(field.key);
      return field.type === "boolean" ? `[${name}]` : `[${name} ${valueName(field)}]`;
    }),
  ].join(" ");
}

const misuse = (command: Command, message: string): Error =>
  badInput(`${message}\nUsage: browse ${usageOf(command)}`);

/** The command that `words` begin with, and the words that are left. */
export function findCommand(words: string[]): { command: Command; rest: string[] } {
  for (const length of [2, 1]) {
    const name = words.slice(0, length).join(" ");
    const command = COMMANDS.find((each) => namesOf(each).includes(name));
    if (command && words.length >= length) return { command, rest: words.slice(length) };
  }
  const [first = "", second = ""] = words;
  const family = COMMANDS.filter(({ name }) => name.startsWith(`${first} `)).map(
    ({ name }) => name.split(" ")[1] ?? "",
  );
  if (family.length > 0) {
    throw badInput(`"${first}" takes one of: ${family.join(", ")}.${second && didYouMean(second, family)}`);
  }
  const firstWords = COMMANDS.flatMap(namesOf).map((name) => name.split(" ")[0] ?? "");
  throw badInput(`There is no command "${first}".${didYouMean(first, firstWords)} Run: browse --help`);
}

function checked(
  command: Command,
  schema: z.ZodObject,
  given: Record<string, unknown>,
): Record<string, unknown> {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = fieldsOf(schema).find(({ key }) => key === issue?.path[0]);
  if (!field) throw misuse(command, `${issue?.message}.`);
  const name = command.positional?.includes(field.key) ? valueName(field) : flagOf(field.key);
  if (given[field.key] === undefined) throw misuse(command, `${name} is missing.`);
  throw misuse(command, `${name} cannot be ${JSON.stringify(given[field.key])}: ${issue?.message}.`);
}

function invoke(command: Command, given: Record<string, unknown>): Invocation {
  const shared = Object.entries(given).filter(([key]) => !(key in command.args.shape));
  return {
    command,
    args: checked(command, command.args, given),
    options: checked(command, optionsFor(command.kind), Object.fromEntries(shared)),
  };
}

/** Shared flags may stand before the command's name too. */
function hoistCommand(words: string[]): string[] {
  const shared = fieldsOf(SHARED_OPTIONS.forActions);
  let start = 0;
  while (start < words.length) {
    const [typed, inline] = (words[start] ?? "").split("=");
    const field = shared.find(({ key }) => flagOf(key) === typed);
    if (!field) break;
    start += field.type === "boolean" || inline !== undefined ? 1 : 2;
  }
  const { command, rest } = findCommand(words.slice(start));
  return [command.name, ...words.slice(0, start), ...rest];
}

export function parseWords(argv: string[]): Invocation {
  const [name = "", ...words] = hoistCommand(argv);
  const { command } = findCommand([name]);
  const { slots, flags: own } = splitFields(command);
  const flags = [...own, ...fieldsOf(optionsFor(command.kind))];
  const given: Record<string, unknown> = {};
  const give = (field: Field, word: string): void => {
    const value =
      field.type === "number" && word.trim() !== "" && !Number.isNaN(Number(word)) ? Number(word) : word;
    given[field.key] = field.isList ? [...((given[field.key] as unknown[]) ?? []), value] : value;
  };
  let filled = 0;
  let flagsEnded = false;
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const slot = slots[filled] ?? slots.findLast((last, index) => last.isList && index === slots.length - 1);
    if (!flagsEnded && /^-./.test(word)) {
      if (word === "--") {
        flagsEnded = true;
        continue;
      }
      const [typed = "", inline] = word.split(/=(.*)/s);
      const field = flags.find(({ key, short }) => typed === flagOf(key) || typed === `-${short}`);
      if (field?.type === "boolean" && inline === undefined) {
        given[field.key] = true;
        continue;
      }
      if (field) {
        const value = inline ?? words.shift();
        if (value === undefined) throw misuse(command, `${typed} needs a value.`);
        give(field, value);
        continue;
      }
      const guess = /^--[a-z-]+$/i.test(typed)
        ? didYouMean(
            typed,
            flags.map(({ key }) => flagOf(key)),
          )
        : "";
      const mayBeValue =
        slot &&
        slot.holds !== "target" &&
        (!slot.isOptional || slot.holds === "text" || slot.type === "number");
      if (guess || !mayBeValue) {
        throw misuse(
          command,
          `There is no flag ${typed}.${guess}${mayBeValue ? " To mean it as text, put -- before it." : ""}`,
        );
      }
    }
    if (!slot) {
      const stray = Object.values(given).find(
        (value) => typeof value === "string" && /^--?[a-z]/i.test(value),
      );
      throw misuse(
        command,
        stray
          ? `There is no flag ${stray}.`
          : "There are too many arguments. Put quotes around one that has spaces.",
      );
    }
    give(slot, word);
    filled++;
  }
  return invoke(command, given);
}

/** Reads a command of a flow. A key that the command does not have is an error, never dropped. */
export function parseFlowCommand({ action, ...given }: FlowCommand, isHandWritten = false): Invocation {
  const own = isHandWritten ? FLOW_COMMANDS.find(({ name }) => name === action) : undefined;
  const { command, rest } = own ? { command: own, rest: [] } : findCommand(action.split(" "));
  if (rest.length > 0) throw badInput(`There is no action "${action}".`);
  const keys = [
    ...Object.keys(command.args.shape),
    "timeout",
    ...(command.kind === "action" ? ["optional"] : []),
  ];
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown) throw badInput(`"${action}" has no key "${unknown}".${didYouMean(unknown, keys)}`);
  return invoke(command, given);
}

/** The words that a person would type for these arguments. */
export function formatCommand(command: Command, args: Record<string, unknown>): string {
  const { slots } = splitFields(command);
  const wordsOf = (value: unknown): string[] => [value ?? []].flat().map((each) => shellWord(String(each)));
  const flags = Object.entries(args).filter(([key]) => !slots.some((slot) => slot.key === key));
  return [
    command.name,
    ...slots.flatMap(({ key }) => wordsOf(args[key])),
    ...flags.flatMap(([key, value]) =>
      value === true ? [flagOf(key)] : wordsOf(value).flatMap((word) => [flagOf(key), word]),
    ),
  ].join(" ");
}
