import { accessSync, constants, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { badInput, messageOf } from "../errors/failure.ts";
import { writeAtomic } from "../files/write.ts";
import { asJUnit } from "../reports/junit.ts";
import { asMarkdown } from "../reports/markdown.ts";
import type { Summary } from "../workspace/schemas.ts";

export interface ReportFlags {
  junit?: string;
  markdown?: string;
}

export const withReportFlags = (command: Command): Command =>
  command
    .option("--junit <file>", "write the result as JUnit XML")
    .option("--markdown <file>", "write a summary for a pull request");

function writerTo(flag: string, given: string): (text: string) => void {
  const path = resolve(given);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error("it is a folder.");
    // A pipe or a device has to be written to, where a file is replaced.
    if (path.startsWith("/dev/") || existing?.isFIFO())
      return (text) => writeFileSync(path, text, { flag: "a" });
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
    return (text) => writeAtomic(path, text);
  } catch (error) {
    throw badInput(`--${flag} ${given} cannot be written: ${messageOf(error)}`);
  }
}

/** Refuses a path that cannot be written before the run, not after it. Returns what writes the files. */
export function prepareReports(flags: ReportFlags): (summary: Summary) => void {
  const junit = flags.junit === undefined ? undefined : writerTo("junit", flags.junit);
  const markdown = flags.markdown === undefined ? undefined : writerTo("markdown", flags.markdown);
  return (summary) => {
    junit?.(asJUnit(summary));
    markdown?.(asMarkdown(summary));
  };
}
