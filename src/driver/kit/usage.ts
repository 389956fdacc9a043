// How a row of a command table is written on a command line.
import { badInput } from "../../errors/failure.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { type Field, fieldsOf, flagOf } from "../table.ts";
import type { Grammar } from "./driver.ts";
import type { Row } from "./row.ts";

export const namesOf = ({ name, aliases = [] }: Row): string[] => [name, ...aliases];

/** The arguments that are written without a flag, in order, and the others. */
export function splitFields({ args, positional = [] }: Row): { slots: Field[]; flags: Field[] } {
  const own = fieldsOf(args);
  const slots = positional.flatMap((key) => own.filter((field) => field.key === key));
  return { slots, flags: own.filter((field) => !slots.includes(field)) };
}

export const valueName = ({ key, value, choices, isList }: Field): string =>
  (choices?.join("|") ?? value ?? key.toUpperCase()) + (isList ? "…" : "");

export function usageOf(command: Row, { flags: withFlags = true } = {}): string {
  const { slots, flags } = splitFields(command);
  return [
    command.name,
    ...slots.map((slot) => (slot.isOptional ? `[${valueName(slot)}]` : valueName(slot))),
    ...flags
      .filter(({ isOptional }) => withFlags || !isOptional)
      .map((field) => {
        const name = field.short ? `-${field.short}` : flagOf(field.key);
        const usage = field.type === "boolean" ? name : `${name} ${valueName(field)}`;
        return field.isOptional ? `[${usage}]` : usage;
      }),
  ].join(" ");
}

export const misuse = (program: string, command: Row, message: string): Error =>
  badInput(`${message}\nUsage: ${program} ${usageOf(command)}`);

/** `expect text` is of the family `expect`. */
export const familyOf = <Own extends Row>(commands: Own[], words: string[]): Own[] =>
  commands.filter(({ name }) => name.startsWith(`${words.join(" ")} `));

/** The command that `words` begin with, and the words that are left. */
export function findCommand<Own extends Row>(
  { name: program, commands }: Grammar<Own>,
  words: string[],
): { command: Own; rest: string[] } {
  for (const length of [2, 1]) {
    const name = words.slice(0, length).join(" ");
    const command = commands.find((each) => namesOf(each).includes(name));
    if (command && words.length >= length) return { command, rest: words.slice(length) };
  }
  const [first = "", second = ""] = words;
  const family = familyOf(commands, [first]).map(({ name }) => name.split(" ")[1] ?? "");
  if (family.length > 0) {
    throw badInput(`"${first}" takes one of: ${family.join(", ")}.${second && didYouMean(second, family)}`);
  }
  const firstWords = commands.flatMap(namesOf).map((name) => name.split(" ")[0] ?? "");
  throw badInput(`There is no command "${first}".${didYouMean(first, firstWords)} Run: ${program} --help`);
}
