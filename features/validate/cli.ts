import { resolve } from "node:path";
import type { Command } from "commander";
import { answer, type JsonFlag, withJsonFlag } from "../../src/command-line/terminal.ts";
import { Exit } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { asWanted } from "../../src/proof/steps/absences.ts";
import { findScenario } from "../../src/scenario/scenario.ts";
import { plural } from "../../src/text/display.ts";
import { isError, placeOf, type ShownStep } from "./report.ts";
import type { FileReport } from "./validate-files.ts";

function describeSteps(steps: ShownStep[]): string[] {
  const digits = String(steps.length).length;
  return steps.flatMap(({ number, text, expectation, literals, absent }) => [
    `  ${String(number).padStart(digits)}. ${expectation ? "expect" : "do    "}  ${text}`,
    ...(literals.length > 0
      ? [`${" ".repeat(digits + 12)}must check: ${literals.map((each) => asWanted(each, absent)).join(", ")}`]
      : []),
  ]);
}

function describe({ path, kind, summary, steps = [], problems }: FileReport): string[] {
  return [
    ...(summary ? [`${displayPath(path)}: a ${kind}, ${summary}`] : []),
    ...describeSteps(steps),
    ...problems.map((problem) => `${placeOf(problem)}: ${problem.severity}: ${problem.message}`),
    "",
  ];
}

async function validate(files: string[], flags: JsonFlag & { strict?: boolean }): Promise<void> {
  const paths = files.length > 0 ? files.map((file) => resolve(file)) : [findScenario(undefined)];
  const { validateFiles } = await import("./validate-files.ts");
  const reports = await validateFiles(paths);
  // A suite that is named beside its scenario is reported under both.
  const all = reports.flatMap((report) => report.problems);
  const problems = [...new Map(all.map((problem) => [JSON.stringify(problem), problem])).values()];
  const errors = problems.filter(isError).length;
  const warnings = problems.length - errors;
  const valid = flags.strict ? problems.length === 0 : errors === 0;
  const verdict =
    problems.length === 0 ? "No problems." : `${plural(errors, "error")}, ${plural(warnings, "warning")}.`;
  const document = { format_version: 1, valid, errors, warnings, files: reports };
  answer(flags, document, [...reports.flatMap(describe), verdict]);
  if (!valid) process.exitCode = Exit.usage;
}

export function addValidate(program: Command): void {
  withJsonFlag(program.command("validate"))
    .description(
      "check scenarios, suites, recordings, flows, recipes and comparisons, and show how a suite's steps are read",
    )
    .argument("[files...]", "the files (default: the nearest scenario, with its suites and recordings)")
    .option("--strict", "fail on warnings too")
    .action(validate);
}
