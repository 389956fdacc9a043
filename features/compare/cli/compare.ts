import type { Command } from "commander";
import { wholeNumber } from "../../../src/command-line/flag-values.ts";
import { withJsonFlag } from "../../../src/command-line/terminal.ts";

const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addCompare(program: Command): void {
  withJsonFlag(program.command("compare"))
    .description("run the same cases against two programs, and show where they differ")
    .argument("<files...>", "YAML files with cases")
    .requiredOption("--a <command>", "the first program, such as './old' or 'python3 old.py'")
    .requiredOption("--b <command>", "the second program")
    .option("--case <name>", "only this case; may be repeated", gather)
    .option("--category <name>", "only the cases of this category; may be repeated", gather)
    .option("--jobs <n>", "how many cases run side by side", wholeNumber, 1)
    .option("--keep", "keep the sandboxes, and say where they are")
    .option("--shadow-mode", "report differences, and do not fail on them")
    .option("--shadow-log <file>", "add a line of JSON to this file for each case that is not a match")
    .option("--junit <file>", "write the result as JUnit XML")
    .action(async (files, flags) => (await import("./run-comparison.ts")).compare(files, flags));
}
