import { problemOf } from "../../src/driver/setback.ts";
import { Failure, messageOf } from "../../src/errors/failure.ts";
import type { Problem } from "../../src/flow/journal.ts";

const BROWSER_GONE = /(browser|context|page) has been closed|Target (crashed|closed)|Page crashed/i;

export const isGone = (error: unknown): boolean =>
  !(error instanceof Failure) && BROWSER_GONE.test(messageOf(error));

/** The first line of one of Playwright's errors, without the name of the call that raised it. */
export const causeOf = (error: unknown): string =>
  (messageOf(error).split("\n")[0] ?? "").replace(/^(\w+\.)?\w+: /, "").replace(/^Error: /, "");

export function browserProblem(error: unknown): Problem {
  if (error instanceof Failure) return problemOf(error);
  if (isGone(error)) {
    return { cause: "environment", message: "The browser or its page was lost while this command ran." };
  }
  return { cause: "action", message: causeOf(error) };
}
