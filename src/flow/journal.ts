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
  /** The address that the command itself asked for, if no connection to it could be made. */
  unreachable: z.string().optional(),
});
export type Problem = z.infer<typeof problemSchema>;

/** What an action was, as far as the proof rule asks. A driver that leaves it out gets the benefit of the doubt. */
export const deedSchema = z.object({
  /** `gesture`: it uses the app. `look`: it waits or scrolls. `load`: it opens a page. `setting`: anything else. */
  manner: z.enum(["gesture", "look", "load", "setting"]),
  /** What it is for, where that is known. */
  purpose: z.enum(["hover", "open", "follow", "search", "set", "submit", "answer", "reload"]).optional(),
  /** The values that it typed or chose. */
  typed: z.array(z.string()).optional(),
  /** What the thing that it acted on is called, and the words around that. */
  names: z.array(z.string()).optional(),
  around: z.array(z.string()).optional(),
  /** It goes a way that no user has. */
  shortcut: z.enum(["script", "mock", "plant", "erase", "link"]).optional(),
  /** For a load: the name of a control on the page that leads to the same place. */
  instead_of: z.string().optional(),
  /** The gesture before it had no effect at all. */
  follows_nothing: z.boolean().optional(),
  /** The writes that it sent to the app. */
  writes: z.array(z.string()).optional(),
});
export type Deed = z.infer<typeof deedSchema>;

/** How a recording marks a telling check: it tells of the `last` gesture before it, or of any. */
export const tellingSchema = z.union([z.literal(true), z.literal("last")]);
export type Telling = z.infer<typeof tellingSchema>;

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
  deed: deedSchema.optional(),
  /**
   * For a passing check: how many gestures back it last did not hold, 1 being the latest.
   * 0 if it held before each of them, and absent if it could not be tried against the past.
   */
  tells: z.int().min(0).optional(),
  /** The mark that the recording has on this check. */
  marked: tellingSchema.optional(),
  /** Whether a check is of an exit code. Absent where there are none. */
  checks_exit: z.boolean().optional(),
  /** A figure that the check found, and the label under which the step wants it and the app has another. */
  misplaced: z.object({ figure: z.string(), label: z.string(), found: z.string() }).optional(),
  /** The clause of the proof rule that refused the command. */
  refused: z.string().optional(),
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
