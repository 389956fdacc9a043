import { Exit, Failure, messageOf } from "../../src/errors/failure.ts";
import type { Problem } from "../../src/flow/journal.ts";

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

const BROWSER_GONE = /(browser|context|page) has been closed|Target (crashed|closed)|Page crashed/i;

/** The first line of one of Playwright's errors, without the name of the call that raised it. */
export const causeOf = (error: unknown): string =>
  (messageOf(error).split("\n")[0] ?? "").replace(/^(\w+\.)?\w+: /, "").replace(/^Error: /, "");

export function problemOf(error: unknown): Problem {
  if (error instanceof Setback) return error.problem;
  if (error instanceof Failure) {
    const cause = error.exitCode === Exit.usage ? "usage" : "environment";
    return { cause: error.exitCode === Exit.failed ? "action" : cause, message: error.message };
  }
  if (BROWSER_GONE.test(messageOf(error))) {
    return { cause: "environment", message: "The browser or its page was lost while this command ran." };
  }
  return { cause: "action", message: causeOf(error) };
}

export function exitCodeOf({ cause }: Problem): number {
  if (cause === "usage") return Exit.usage;
  return cause === "environment" ? Exit.environment : Exit.failed;
}
