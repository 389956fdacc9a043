import { z } from "zod";
import { fieldsOf, flag, option } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import type { FlowCommand } from "../../../../src/flow/command.ts";
import { shellWord } from "../../../../src/process/shell.ts";
import type { Command } from "../commands/define.ts";
import { COMMANDS } from "../commands/index.ts";
import { isRef, parseDescription } from "../screen/description.ts";

const waiting = z.object({
  timeout: option(z.int().min(0).max(600_000), "How long to wait (default 5000)", { value: "MS" }),
});
const skippable = waiting.extend({
  optional: flag("Skip it, here and on replay, when its element is not there"),
});

/** What a recording keeps of a command beside its own arguments. */
export const optionsOf = ({ kind, args }: Command): z.ZodObject =>
  kind === "action" && "target" in args.shape ? skippable : waiting;

export interface Invocation {
  command: Command;
  args: Record<string, unknown>;
  options: z.infer<typeof skippable>;
}

function checked(schema: z.ZodObject, { action, ...given }: FlowCommand): Record<string, unknown> {
  const { data, error } = schema.safeParse(given);
  if (data) return data;
  const { path: [key] = [], message = "" } = error.issues[0] ?? {};
  if (key === undefined) throw badInput(`${action}: ${message}`);
  const value = given[String(key)];
  const fault = value === undefined ? "is missing" : `cannot be ${JSON.stringify(value)}: ${message}`;
  throw badInput(`${action}: ${String(key)} ${fault}. Run: mobile ${action} --help`);
}

/** Reads a command, from an agent or a recording. A key that it does not have is an error, never dropped. */
export function parseCommand(given: FlowCommand, { allowRefs = false } = {}): Invocation {
  const { action } = given;
  const command = COMMANDS.find(({ name }) => name === action);
  if (!command) {
    const names = COMMANDS.map(({ name }) => name);
    throw badInput(`There is no action "${action}".${didYouMean(action, names)}`);
  }
  const keys = ["action", ...Object.keys({ ...command.args.shape, ...optionsOf(command).shape })];
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray) throw badInput(`"${action}" has no key "${stray}".${didYouMean(stray, keys)}`);
  const args = checked(command.args, given);
  for (const { key, holds } of fieldsOf(command.args)) {
    const target = args[key];
    if (holds !== "target" || typeof target !== "string") continue;
    if (!isRef(target)) parseDescription(target);
    else if (!allowRefs) throw badInput(`${target} means nothing on another run. Describe the element.`);
  }
  return { command, args, options: checked(optionsOf(command), given) };
}

/** The command as a person would type it. */
export function summarize({ name, positional = [] }: Command, args: Record<string, unknown>): string {
  const flags = Object.entries(args)
    .filter(([key]) => !positional.includes(key))
    .flatMap(([key, value]) => (value === true ? [`--${key}`] : [`--${key}`, value]));
  const values = positional.flatMap((key) => args[key] ?? []).map(String);
  const needsDashes = values.some((value) => value.startsWith("-"));
  const words = needsDashes ? [...flags, "--", ...values] : [...values, ...flags];
  return [name, ...words.map((word) => shellWord(String(word)))].join(" ");
}
