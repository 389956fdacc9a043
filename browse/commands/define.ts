import { z } from "zod";
import type { Call } from "../call/call.ts";

export interface Reply {
  /** Our own words, or a bare value. */
  text?: string;
  /** Lines that come from the page, and are marked as such. */
  page?: string[];
  /** What `--json` gives as `data`. */
  data?: unknown;
  /** Commands to run next, in the same turn, each as its words. */
  follow?: string[][];
}

/**
 * `read` changes nothing and is not journaled. `action` changes the page, and its reply says how.
 * `check` is proof. `capture` and `note` are journaled, and are neither action nor proof.
 */
export type Kind = "read" | "action" | "check" | "capture" | "note";

export interface Command<Schema extends z.ZodObject = z.ZodObject> {
  name: string;
  aliases?: string[];
  kind: Kind;
  summary: string;
  args: Schema;
  /** The arguments that are written without a flag, in order. */
  positional?: (keyof z.infer<Schema> & string)[];
  example: string;
  /** It does not touch the page, so it works while a dialog has frozen it. */
  whileDialog?: boolean;
  /** An action that sets something up and leaves the page as it is, so there is no change to report. */
  offPage?: boolean;
  /** An action that puts another page in front, so that what this one shows is lost. */
  leavesPage?: boolean;
  /** An action that a user can do on the page, and so one with which a recording may be repaired. */
  isGesture?: boolean;
  /** It does not wait its turn behind a command that is running. */
  urgent?: boolean;
  run(call: Call, args: z.infer<Schema>): Promise<Reply | undefined>;
}

function definer(kind: Kind, isGesture?: boolean) {
  return <Schema extends z.ZodObject>(command: Omit<Command<Schema>, "kind">): Command =>
    ({ ...command, kind, isGesture }) as unknown as Command;
}

export const defineRead = definer("read");
export const defineAction = definer("action");
export const defineGesture = definer("action", true);
export const defineCheck = definer("check");
export const defineCapture = definer("capture");
export const defineNote = definer("note");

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
