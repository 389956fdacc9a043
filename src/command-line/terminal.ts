import type { Command } from "commander";
import { isInCodexSandbox, sandboxFailure } from "../agents/sandbox.ts";
import { Exit } from "../errors/failure.ts";
import { inPack, proofrunCommand } from "../files/pack.ts";
import type { Surroundings } from "../run/lifecycle/reporter.ts";
import { printable } from "../text/display.ts";
import type { Summary } from "../workspace/schemas.ts";
import { Progress } from "./progress.ts";
import { exitCodeFor } from "./verdict-text.ts";

export interface JsonFlag {
  json?: boolean;
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export const withJsonFlag = (command: Command): Command =>
  command.option("--json", "print one JSON document");

/** Prints a command's result, as the one document or as the lines. */
export function answer({ json }: JsonFlag, document: unknown, lines: string[]): void {
  if (json) printJson(document);
  else console.log(printable(lines.join("\n")));
}

/** The terminal's side of a run: its progress display, and Ctrl-C. */
export class Terminal implements Surroundings, Disposable {
  readonly reporter: Progress;
  readonly signal: AbortSignal;

  /** `command` is the words after `proofrun`, for a sandbox's allow rule. */
  constructor(
    command: string,
    readonly flags: JsonFlag & { failOnSkip?: boolean },
  ) {
    if (isInCodexSandbox()) throw sandboxFailure([proofrunCommand(), ...command.split(" ")], inPack("setup"));
    this.reporter = new Progress(flags);
    const controller = new AbortController();
    this.signal = controller.signal;
    const interrupt = (): void => {
      if (controller.signal.aborted) process.exit(Exit.environment);
      this.reporter.warn("Stopping and cleaning up. Press Ctrl-C again to quit at once.");
      controller.abort();
    };
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(name, interrupt);
  }

  /** Shows how the run ended, and sets the exit code by it. */
  conclude(summary: Summary, json: unknown = summary): void {
    this.reporter.concluded(summary);
    if (this.flags.json) printJson(json);
    const isSkipped = summary.status === "SKIPPED";
    process.exitCode = isSkipped && this.flags.failOnSkip ? Exit.failed : exitCodeFor(summary.status);
  }

  [Symbol.dispose](): void {
    this.reporter[Symbol.dispose]();
  }
}
