import type { z } from "zod";
import { badInput } from "../../errors/failure.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { FlowCommand } from "../../flow/command.ts";
import { shellWord } from "../../process/shell.ts";
import { type Field, fieldsOf, flagOf } from "../table.ts";
import type { Grammar } from "./driver.ts";
import type { AnyCommand, Row } from "./row.ts";
import { misuse, namesOf, valueName } from "./usage.ts";

export type Arguments = Record<string, unknown>;

export interface Invocation<Own extends Row = AnyCommand> {
  /** The name of the driver whose command it is. */
  program: string;
  command: Own;
  args: Arguments;
  options: { timeout?: number; optional?: boolean };
  /** It comes from an agent, and not from a file. */
  isLive: boolean;
}

/** A fault is named as it was written: by its flag on a command line, and by its key in a file. */
function checked(
  { program, command, isLive }: Omit<Invocation<Row>, "args" | "options">,
  schema: z.ZodObject,
  given: Arguments,
): Arguments {
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  const { path: [key] = [], message = "" } = error.issues[0] ?? {};
  const field = fieldsOf(schema).find((each) => each.key === key);
  const refusal = (fault: string): Error =>
    isLive ? misuse(program, command, `${fault}.`) : badInput(`${command.name}: ${fault}.`);
  if (!field) throw refusal(message);
  const typed = command.positional?.includes(field.key) ? valueName(field) : flagOf(field.key);
  const value = given[field.key];
  const fault = value === undefined ? "is missing" : `cannot be ${JSON.stringify(value)}: ${message}`;
  throw refusal(`${isLive ? typed : field.key} ${fault}`);
}

/** Checks what was given for a row: its own arguments, and the rest against `options`. */
export function invoke<Own extends Row>(
  grammar: Grammar<Own>,
  command: Own,
  given: Arguments,
  { options, isLive }: { options: z.ZodObject; isLive: boolean },
): Invocation<Own> {
  const head = { program: grammar.name, command, isLive };
  const rest = Object.entries(given).filter(([key]) => !(key in command.args.shape));
  const args = checked(head, command.args, given);
  const invocation = { ...head, args, options: checked(head, options, Object.fromEntries(rest)) };
  grammar.vet?.(invocation);
  return invocation;
}

/** Reads a command, from an agent or a file. A key that it does not have is an error, never dropped. */
export function parseCommand<Own extends Row>(
  grammar: Grammar<Own>,
  { action, ...given }: FlowCommand,
  { isLive = false, isFlow = false } = {},
): Invocation<Own> {
  const commands = [...((isFlow && grammar.flowCommands) || []), ...grammar.commands];
  const command = commands.find((each) => namesOf(each).includes(action));
  if (!command)
    throw badInput(`There is no action "${action}".${didYouMean(action, commands.flatMap(namesOf))}`);
  const options = grammar.optionsOf(command);
  const keys = Object.keys({ ...command.args.shape, ...options.shape });
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray) throw badInput(`"${action}" has no key "${stray}".${didYouMean(stray, keys)}`);
  return invoke(grammar, command, given, { options, isLive });
}

/** `args`, with `change` made to each text and target, in which variables may stand. */
export function mapFields(
  command: Row,
  args: Arguments,
  change: (text: string, field: Field) => string,
): Arguments {
  const changed = { ...args };
  for (const field of fieldsOf(command.args)) {
    const value = args[field.key];
    if (field.holds === undefined || value === undefined) continue;
    const one = (text: unknown): string => change(String(text), field);
    changed[field.key] = Array.isArray(value) ? value.map(one) : one(value);
  }
  return changed;
}

/** As `mapFields`, for the texts alone. */
export const mapTexts = (
  command: Row,
  args: Arguments,
  change: (text: string, key: string) => string,
): Arguments =>
  mapFields(command, args, (text, { key, holds }) => (holds === "text" ? change(text, key) : text));

/** The command as a person would type it. */
export function summarize({ name, positional = [], takesDashedText }: Row, args: Arguments): string {
  const flags = Object.entries(args)
    .filter(([key, value]) => !positional.includes(key) && value !== false && value !== undefined)
    .flatMap(([key, value]) =>
      [value].flat().flatMap((one) => [flagOf(key), ...(one === true ? [] : [one])]),
    );
  const values = positional.flatMap((key) => args[key] ?? []).map(String);
  const needsDashes = !takesDashedText && values.some((value) => value.startsWith("-"));
  const words = needsDashes ? [...flags, "--", ...values] : [...values, ...flags];
  return [name, ...words.map((word) => shellWord(String(word)))].join(" ");
}
