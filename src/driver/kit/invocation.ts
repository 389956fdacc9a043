import type { z } from "zod";
import { badInput } from "../../errors/failure.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { FlowCommand } from "../../flow/command.ts";
import { shellWord } from "../../process/shell.ts";
import { fieldsOf, flagOf } from "../table.ts";
import type { Table } from "./driver.ts";
import type { Command } from "./row.ts";

type Arguments = Record<string, unknown>;

export interface Invocation {
  command: Command;
  args: Arguments;
  options: { timeout?: number; optional?: boolean };
  /** It comes from an agent, and not from a file. */
  isLive: boolean;
}

function checked(table: Table, schema: z.ZodObject, { action, ...given }: FlowCommand): Arguments {
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  const { path: [key] = [], message = "" } = error.issues[0] ?? {};
  if (key === undefined) throw badInput(`${action}: ${message}`);
  const value = given[String(key)];
  const fault = value === undefined ? "is missing" : `cannot be ${JSON.stringify(value)}: ${message}`;
  throw badInput(`${action}: ${String(key)} ${fault}. Run: ${table.name} ${action} --help`);
}

/** Reads a command, from an agent or a recording. A key that it does not have is an error, never dropped. */
export function parseCommand(table: Table, given: FlowCommand, { isLive = false } = {}): Invocation {
  const { action } = given;
  const command = table.commands.find(({ name }) => name === action);
  if (!command) {
    const names = table.commands.map(({ name }) => name);
    throw badInput(`There is no action "${action}".${didYouMean(action, names)}`);
  }
  const options = table.optionsOf(command);
  const keys = ["action", ...Object.keys({ ...command.args.shape, ...options.shape })];
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray) throw badInput(`"${action}" has no key "${stray}".${didYouMean(stray, keys)}`);
  const args = checked(table, command.args, given);
  const invocation = { command, args, options: checked(table, options, given), isLive };
  table.vet?.(invocation);
  return invocation;
}

/** `args`, with `change` made to each text in which variables may stand. */
export function mapTexts(
  command: Command,
  args: Arguments,
  change: (text: string, key: string) => string,
): Arguments {
  const changed = { ...args };
  for (const { key, holds } of fieldsOf(command.args)) {
    const value = args[key];
    if (holds !== "text" || value === undefined) continue;
    const one = (text: unknown): string => change(String(text), key);
    changed[key] = Array.isArray(value) ? value.map(one) : one(value);
  }
  return changed;
}

/** The command as a person would type it. */
export function summarize({ name, positional = [] }: Command, args: Arguments): string {
  const flags = Object.entries(args)
    .filter(([key, value]) => !positional.includes(key) && value !== false && value !== undefined)
    .flatMap(([key, value]) =>
      [value].flat().flatMap((one) => [flagOf(key), ...(one === true ? [] : [one])]),
    );
  const values = positional.flatMap((key) => args[key] ?? []).map(String);
  const needsDashes = values.some((value) => value.startsWith("-"));
  const words = needsDashes ? [...flags, "--", ...values] : [...values, ...flags];
  return [name, ...words.map((word) => shellWord(String(word)))].join(" ");
}
