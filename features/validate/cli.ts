import { resolve } from "node:path";
import type { Command } from "commander";
import { answer, type JsonFlag, withJsonFlag } from "../../src/command-line/terminal.ts";
import { Exit } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { asWanted } from "../../src/proof/steps/absences.ts";
import { findScenario } from "../../src/scenario/scenario.ts";
import { plural, printable } from "../../src/text/display.ts";
import { isError, placeOf, type ShownStep, type ShownSuite, withoutRepeats } from "./report.ts";
import type { FileReport } from "./validate-files.ts";

function describeStep(
  { number, text, expectation, context, action, literals, absent }: ShownStep,
  digits: number,
): string[] {
  const margin = " ".repeat(digits + 12);
  return [
    `  ${String(number).padStart(digits)}. ${expectation ? "expect" : context ? "note  " : "do    "}  ${printable(text.replace(/^expect: /, ""))}`,
    ...(action === undefined ? [] : [`${margin}first do:   ${printable(action)}`]),
    ...(literals.length > 0
      ? [`${margin}must check: ${literals.map((each) => asWanted(each, absent)).join(", ")}`]
      : []),
  ];
}

function describeSuite({ name, path, line, tags, steps }: ShownSuite, isAlone: boolean): string[] {
  const title = `${name}  (${displayPath(path)}:${line})${tags.length > 0 ? `  tags: ${tags.join(", ")}` : ""}`;
  return [
    ...(isAlone ? [] : ["", title]),
    ...steps.flatMap((step) => describeStep(step, String(steps.length).length)),
  ];
}

function describe({ path, kind, summary, suites = [], problems }: FileReport): string[] {
  // A whole scenario would fill many screens, and what has been proven has been looked at.
  const shown = suites.filter(({ recorded }) => kind === "suite" || !recorded);
  const isAlone = kind === "suite" && suites.length === 1 && suites[0]?.case === null;
  return [
    ...(summary ? [`${displayPath(path)}: a ${kind}, ${summary}`] : []),
    ...shown.flatMap((suite) => describeSuite(suite, isAlone)),
    ...(shown.length > 0 && !isAlone && problems.length > 0 ? [""] : []),
    ...problems.map((problem) => `${placeOf(problem)}: ${problem.severity}: ${problem.message}`),
    "",
  ];
}

async function validate(
  files: string[],
  flags: JsonFlag & { strict?: boolean; scenario?: string },
): Promise<void> {
  const scenario =
    flags.scenario === undefined && files.length > 0 ? undefined : findScenario(flags.scenario);
  const paths = files.length > 0 ? files.map((file) => resolve(file)) : [scenario as string];
  const { validateFiles } = await import("./validate-files.ts");
  const reports = await validateFiles(paths, scenario);
  // A suite that is named beside its scenario is reported under both.
  const problems = withoutRepeats(reports.flatMap((report) => report.problems));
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
    .argument(
      "[files...]",
      "files, folders or globs (default: the nearest scenario, with its suites and recordings)",
    )
    .option("--scenario <file>", "the scenario to check, or that the files belong to (default: the nearest)")
    .option("--strict", "fail on warnings too")
    .action(validate);
}
