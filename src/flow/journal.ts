import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { z } from "zod";
import { badEnvironment, messageOf } from "../errors/failure.ts";
import { commandSchema } from "./command.ts";

export const problemSchema = z.object({
  /**
   * `check`: the app is not as expected. `divergence`: an action's element is gone or ambiguous.
   * `action`: it was found and could not be used. `usage`: the command is malformed.
   * `environment`: the driver lost what it drives.
   */
  cause: z.enum(["check", "divergence", "action", "usage", "environment"]),
  message: z.string(),
  expected: z.string().optional(),
  actual: z.string().optional(),
});
export type Problem = z.infer<typeof problemSchema>;

/** One line of a journal: something that a driver did for a step, and how it went. */
export const entrySchema = z.object({
  format_version: z.literal(1),
  step: z.int().min(1),
  kind: z.enum(["action", "check", "capture", "note"]),
  /** The command in the form that replays: no refs, and variables by name. */
  command: commandSchema,
  /** The same command as a person would type it. */
  summary: z.string(),
  /** Absent when the command succeeded. */
  problem: problemSchema.optional(),
  /** An optional action whose element was not there. */
  skipped: z.boolean().optional(),
  /** The texts that a check requires to be there, and to be absent. */
  expects: z.array(z.string()).optional(),
  expects_absent: z.array(z.string()).optional(),
  duration: z.number(),
});
export type JournalEntry = z.infer<typeof entrySchema>;

export function appendEntry(path: string, entry: JournalEntry): void {
  appendFileSync(path, `${JSON.stringify(entry)}\n`);
}

/** Reads a journal, leaving out a last line that its writer has not finished. */
export function readJournal(path: string): JournalEntry[] {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, "utf8").split("\n").slice(0, -1);
  return lines.map((line, index) => {
    try {
      return entrySchema.parse(JSON.parse(line));
    } catch (error) {
      const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
      throw badEnvironment(`${path}:${index + 1}: the driver wrote a bad journal entry: ${cause}`);
    }
  });
}

/** The step that a journal has reached. A bad journal has none here, and is reported when it is judged. */
export function lastStepIn(path: string): number | undefined {
  try {
    return readJournal(path).at(-1)?.step;
  } catch {
    return undefined;
  }
}
