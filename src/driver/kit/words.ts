// Turns a command line into a call of one row of the command table. Commander is not used here:
// text to type may start with a dash, and that takes knowing which argument comes next.

import { z } from "zod";
import { badInput } from "../../errors/failure.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { FlowCommand } from "../../flow/command.ts";
import { type Field, fieldsOf, flagOf, option, sharedFlags } from "../table.ts";
import type { Grammar, Table } from "./driver.ts";
import { helpOn } from "./help.ts";
import { type Arguments, type Invocation, invoke } from "./invocation.ts";
import type { AnyCommand, Row } from "./row.ts";
import { findCommand, misuse, splitFields } from "./usage.ts";

const NEGATIVE_NUMBER = /^-\d*\.?\d+(e[+-]?\d+)?$/;

/** The flags that a driver's commands take beside their own arguments. */
export interface Flags<Own extends Row> {
  /** Those that may also stand before the command's name. */
  leading: z.ZodObject;
  of(command: Own): z.ZodObject;
}

/** Where the command's name begins. */
function skipFlags(words: string[], flags: z.ZodObject): number {
  for (let at = 0; ; ) {
    const [typed, inline] = (words[at] ?? "").split("=");
    const field = fieldsOf(flags).find(({ key }) => flagOf(key) === typed);
    if (!field) return at;
    at += field.type === "boolean" || inline !== undefined ? 1 : 2;
  }
}

/** Why a word that begins with a dash, and is none of `flags`, cannot fill `slot` either. */
function strayFlag(command: Row, word: string, flags: Field[], slot: Field | undefined): string | undefined {
  const [typed = ""] = word.split("=");
  const names = flags.map(({ key }) => flagOf(key));
  const guess = /^--[a-z-]+$/i.test(typed) ? didYouMean(typed, names) : "";
  const mayBeValue =
    slot && slot.holds !== "target" && (!slot.isOptional || slot.holds === "text" || slot.type === "number");
  if (command.takesDashedText ? mayBeValue && !guess : NEGATIVE_NUMBER.test(word)) return undefined;
  return `There is no flag ${typed}.${guess}${mayBeValue ? " To mean it as text, put -- before it." : ""}`;
}

function whyTooMany({ takesDashedText }: Row, given: Arguments): string {
  const stray = Object.values(given).find((value) => typeof value === "string" && /^--?[a-z]/i.test(value));
  if (stray && takesDashedText) return `There is no flag ${stray}.`;
  return "There are too many arguments. Put quotes around one that has spaces.";
}

/** Gives each word its key. A word that is no number stays as it is, for the schema to name. */
function sortWords(program: string, command: Row, options: z.ZodObject, words: string[]): Arguments {
  const { slots, flags: own } = splitFields(command);
  const flags = [...own, ...fieldsOf(options)];
  const given: Arguments = {};
  const give = ({ key, type, isList }: Field, word: string): void => {
    const value =
      type === "number" && word.trim() !== "" && !Number.isNaN(Number(word)) ? Number(word) : word;
    given[key] = isList ? [...((given[key] as unknown[]) ?? []), value] : value;
  };
  let filled = 0;
  let flagsEnded = false;
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const isDashed = !flagsEnded && /^-./.test(word);
    const [typed, inline] = isDashed ? word.split(/=(.*)/s) : [];
    const field = flags.find(({ key, short }) => typed === flagOf(key) || (short && typed === `-${short}`));
    if (isDashed && word === "--") flagsEnded = true;
    else if (field?.type === "boolean" && inline === undefined) given[field.key] = true;
    else if (field) {
      const value = inline ?? words.shift();
      if (value === undefined) throw misuse(program, command, `${typed} needs a value.`);
      give(field, value);
    } else {
      const slot = slots[filled++] ?? (slots.at(-1)?.isList ? slots.at(-1) : undefined);
      const fault = isDashed ? strayFlag(command, word, flags, slot) : undefined;
      if (fault || !slot) throw misuse(program, command, fault ?? whyTooMany(command, given));
      give(slot, word);
    }
  }
  return given;
}

/** Reads and checks a command line. `given` is what it said, before any schema has changed that. */
export function readWords<Own extends Row>(
  grammar: Grammar<Own>,
  words: string[],
  flags: Flags<Own>,
): Invocation<Own> & { given: Arguments } {
  const start = skipFlags(words, flags.leading);
  const { command, rest } = findCommand(grammar, words.slice(start));
  const options = flags.of(command);
  const given = sortWords(grammar.name, command, options, [...words.slice(0, start), ...rest]);
  return { ...invoke(grammar, command, given, { options, isLive: true }), given };
}

interface Shared {
  session?: string;
  step?: number;
  json?: boolean;
}

export type Parsed = { help: string } | (Shared & { command: FlowCommand });

/** Reads the command line of the kit's own client: a command for the daemon, or a request for help. */
export function parseWords(table: Table, words: string[]): Parsed {
  const session = option(z.string(), `The suite's session (or set ${table.sessionEnv})`, { value: "NAME" });
  const leading = z.object({ session, ...sharedFlags });
  const manual = {
    intro: [`${table.description}, within a suite that proofrun has opened.`, table.help.trim()],
    groups: { Commands: table.commands },
    shared: { "Every command": fieldsOf(leading) },
  };
  const [first, ...rest] = words.slice(skipFlags(words, leading));
  if (first === undefined) throw badInput(helpOn(table, manual, []));
  try {
    const of = (command: AnyCommand): z.ZodObject => leading.extend(table.optionsOf(command).shape);
    const { command, given } = readWords(table, words, { leading, of });
    const { session, step, json, debug: _, ...own } = given;
    return { ...({ session, step, json } as Shared), command: { action: command.name, ...own } };
  } catch (error) {
    const flags = words.slice(0, words.includes("--") ? words.indexOf("--") : undefined);
    if (first !== "help" && !flags.some((word) => word === "--help" || word === "-h")) throw error;
    const topic = first === "help" ? rest : [first, ...rest];
    const end = topic.findIndex((word) => word.startsWith("-"));
    return { help: `${helpOn(table, manual, end === -1 ? topic : topic.slice(0, end))}\n` };
  }
}
