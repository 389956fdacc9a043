import type { z } from "zod";
import { badEnvironment, badInput, messageOf } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { writeAtomic } from "../../src/files/write.ts";

export function writeProjectFile(path: string, text: string, mode?: number): void {
  try {
    writeAtomic(path, text, mode);
  } catch (error) {
    throw badEnvironment(
      `Cannot write ${displayPath(path)}: ${messageOf(error)}\nMake its folder writable, and run this again.`,
    );
  }
}

/** Holds a value from the command line to the rule that it will meet in the scenario file. */
export function checked<Value>(what: string, value: string, schema: z.ZodType<Value>): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const why = value.trim() === "" ? "is empty." : error.issues[0]?.message;
  throw badInput(`${what} ${JSON.stringify(value)} ${why}`);
}
