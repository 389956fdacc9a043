// What a driver's table of commands is made of.
import { z } from "zod";
import { VARIABLE_NAME } from "./variables.ts";

/**
 * `read` changes nothing and is not journaled. `action` changes the app, and its reply says how.
 * `check` is proof. `capture` and `note` are journaled, and are neither action nor proof.
 */
export type Kind = "read" | "action" | "check" | "capture" | "note";

interface Hints {
  /** A one-letter flag for it. */
  short?: string;
  /** `${name}` is filled in within a target or a text, and nowhere else. */
  holds?: "target" | "text";
  /** What help calls its value. */
  value?: string;
  description?: string;
}

export const target = z.string().min(1).meta({ holds: "target", value: "TARGET" });
export const text = z.string().meta({ holds: "text" });

/** An argument that is written as a flag. */
export const option = <Schema extends z.ZodType>(schema: Schema, description: string, hints: Hints = {}) =>
  schema.optional().meta({ description, ...hints });

export const flag = (description: string, short?: string) => option(z.boolean(), description, { short });

/** What every command of every driver takes on a command line. */
export const sharedFlags = {
  step: option(z.int().min(1), "File this command, and those after it, under step N of the suite", {
    value: "N",
  }),
  json: flag("Print one JSON document"),
  debug: flag("Show the stack trace of an error"),
};

/** The two ways to say what to type. */
export const typedArguments = {
  text: text.optional(),
  var: option(z.string().regex(VARIABLE_NAME), "Type the value of this variable or secret", {
    value: "NAME",
  }),
};

export type Typed = z.infer<z.ZodObject<typeof typedArguments>>;

/** The arguments of a command that replaces what a field holds. */
export const withOneText = <Schema extends z.ZodType<Typed>>(schema: Schema): Schema =>
  schema.refine(
    (args) => (args.text === undefined) !== (args.var === undefined),
    "give the text or --var NAME, and not both. To clear a field, give ''.",
  );

export const timeoutOption = (most: number, defaults = "5000") =>
  option(z.int().min(0).max(most), `How long to wait (default ${defaults})`, { value: "MS" });

export const captureArguments = z.object({
  name: z.string().regex(VARIABLE_NAME, "a name is letters, digits and _"),
  target,
  matches: option(z.string().min(1), "Keep only this match, or its first group", { value: "REGEX" }),
});

export interface Field extends Hints {
  key: string;
  type: "boolean" | "number" | "string";
  isList: boolean;
  isOptional: boolean;
  choices?: string[];
}

function fieldOf(key: string, outer: z.ZodType): Field {
  const field: Field = { key, type: "string", isList: false, isOptional: false };
  for (let schema: z.ZodType | undefined = outer; schema; ) {
    Object.assign(field, { ...schema.meta(), ...field });
    if (schema instanceof z.ZodOptional) field.isOptional = true;
    if (schema instanceof z.ZodArray) field.isList = true;
    if (schema instanceof z.ZodBoolean) field.type = "boolean";
    if (schema instanceof z.ZodNumber) field.type = "number";
    if (schema instanceof z.ZodEnum) field.choices = schema.options.map(String);
    const isWrapper: boolean = schema instanceof z.ZodOptional || schema instanceof z.ZodArray;
    schema = isWrapper ? (schema as z.ZodOptional<z.ZodType>).unwrap() : undefined;
  }
  return field;
}

const known = new WeakMap<z.ZodObject, Field[]>();

/** What parsing, help and the journal need to know of a schema's arguments. */
export function fieldsOf(schema: z.ZodObject): Field[] {
  const fields = known.get(schema) ?? Object.entries(schema.shape).map(([key, inner]) => fieldOf(key, inner));
  known.set(schema, fields);
  return fields;
}

/** A name with no value is absent from everything, so such a check must have none, even in a flow. */
export const demandsAbsence = (args: Record<string, unknown>): boolean =>
  args.not === true || args.count === 0;

export const flagOf = (key: string): string => `--${key.replaceAll("_", "-")}`;
