// A suite's programs as they were before an action, for a check to be tried against.

import type { Stream } from "../program/channel.ts";
import type { Program } from "../program/program.ts";
import type { Screen } from "../screen/screen.ts";

interface ProgramPast {
  lengths: Record<Stream | "both", number>;
  /** Only of a program that was running. */
  screen: Screen | undefined;
  hasExited: boolean;
}

export interface Past {
  /** On the clock by which files are stamped, which lags behind the precise one. */
  time: number;
  /** A program that has been started since is not among them. */
  programs: Map<Program, ProgramPast>;
}

const CLOCK_LAG_MS = 12;

export async function pastOf(all: Program[]): Promise<Past> {
  const programs = new Map<Program, ProgramPast>();
  for (const program of all) {
    const { logs, hasExited, isOver, emulator } = program;
    const lengths = { both: logs.both.length, stdout: logs.stdout.length, stderr: logs.stderr.length };
    programs.set(program, { lengths, hasExited, screen: isOver ? undefined : await emulator.look() });
  }
  return { time: Date.now() - CLOCK_LAG_MS, programs };
}

/** Makes a check's `heldIn` out of a test of one program's past. Nothing held of a program that had not started. */
export const ofProgram =
  (program: Program, held: (past: ProgramPast) => boolean | undefined) =>
  ({ programs }: Past): boolean | undefined => {
    const past = programs.get(program);
    // Once it has had input, that is what a check has to tell of, and not its start.
    return past ? held(past) : program.lastInput !== undefined;
  };
