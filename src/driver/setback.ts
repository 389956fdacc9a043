import { Exit, Failure, messageOf } from "../errors/failure.ts";
import type { Problem } from "../flow/journal.ts";

/** Something that stands in a command's way now, and may not a moment later. */
export class Setback extends Failure {
  constructor(
    readonly problem: Problem,
    /** How long it is worth waiting out: the whole time-out, a moment, or not at all. */
    readonly patience: "full" | "brief" | "none" = "full",
  ) {
    super(Exit.failed, problem.message);
  }
}

export function mismatch(message: string, expected: string, actual: string): Setback {
  return new Setback({ cause: "check", message, expected, actual });
}

/** No connection could be made to `url`, which the command asked for itself and not by a redirect. */
export function unreachable(message: string, url: string): Setback {
  return new Setback({ cause: "action", message, unreachable: url }, "none");
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Setback) return error.problem;
  if (!(error instanceof Failure) || error.exitCode === Exit.failed)
    return { cause: "action", message: messageOf(error) };
  return { cause: error.exitCode === Exit.usage ? "usage" : "environment", message: error.message };
}

export function exitCodeOf({ cause }: Problem): number {
  if (cause === "usage") return Exit.usage;
  return cause === "environment" ? Exit.environment : Exit.failed;
}
