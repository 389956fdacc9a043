import { type Command, CommanderError } from "commander";
import { codeOf, Exit, Failure, messageOf } from "../errors/failure.ts";
import { printable } from "../text/display.ts";

function report(error: unknown): number {
  const isUsage = error instanceof CommanderError;
  if (isUsage && error.exitCode === 0) return Exit.ok;
  const code = isUsage ? Exit.usage : error instanceof Failure ? error.exitCode : Exit.environment;
  const message = printable(messageOf(error));
  if (process.argv.includes("--json")) {
    console.log(
      JSON.stringify({ format_version: 1, status: "ERROR", exit_code: code, reason: message }, null, 2),
    );
  }
  // Commander has printed its own errors.
  if (isUsage) return code;
  if (process.argv.includes("--debug") && error instanceof Error) console.error(error.stack);
  else
    console.error(error instanceof Failure ? message : `${message}\nAdd --debug to see where this happened.`);
  return code;
}

/** Runs a command's work, and turns whatever it throws into a message and an exit code. */
export async function asCommand(work: () => Promise<unknown>): Promise<void> {
  // A reader such as `head` may leave early, and the run should still end in good order.
  process.stdout.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") throw error;
  });
  try {
    await work();
  } catch (error) {
    process.exitCode = report(error);
  }
}

/** As `asCommand`, for a program that is this one command. */
export const runProgram = (program: Command): Promise<void> =>
  asCommand(() => program.exitOverride().parseAsync());
