import { resolve } from "node:path";
import type { Command } from "commander";
import { repeated, wholeNumber } from "../../src/command-line/flag-values.ts";
import { prepareReports } from "../../src/command-line/report-files.ts";
import { type JsonFlag, printJson, withJsonFlag } from "../../src/command-line/terminal.ts";
import { type Colors, colorsFor, exitCodeFor, LOOKS } from "../../src/command-line/verdict-text.ts";
import { Exit } from "../../src/errors/failure.ts";
import { duration } from "../../src/text/display.ts";
import { bySeverity, toMillisecond } from "../../src/workspace/summary.ts";
import { chooseCases, readCases } from "./cases.ts";
import { escaped } from "./diff.ts";
import { readProgram } from "./program.ts";
import { asSummary, explain, indented, tally } from "./report.ts";
import { type CaseResult, runCases } from "./run.ts";
import { openShadowLog } from "./shadow-log.ts";

interface Flags extends JsonFlag {
  a: string;
  b: string;
  case?: string[];
  category?: string[];
  jobs: number;
  keep?: boolean;
  shadowMode?: boolean;
  shadowLog?: string;
  junit?: string;
}

function describeCase(result: CaseResult, colors: Colors): string[] {
  const { status, name, file, kept } = result;
  const { mark, color } = LOOKS[status];
  const isAtFault = status !== "PASS" && status !== "SKIPPED";
  const why = explain(result).replace(/^ {2}[-+].*/gm, (line) =>
    colors[line[2] === "-" ? "red" : "green"](line),
  );
  return [
    `  ${colors[color](`${mark} ${status.padEnd(8)}`)} ${escaped(isAtFault ? `${name}  (${file})` : name)}`,
    ...(isAtFault ? [indented(why, 6)] : []),
    ...(kept ? [`      kept: ${kept}`] : []),
  ];
}

function describe(results: CaseResult[], flags: Flags, seconds: number): string[] {
  const colors = colorsFor(process.stdout);
  const groups = [...Map.groupBy(results, ({ category }) => category)].flatMap(([category, members]) => [
    `${colors.bold(escaped(category))}: ${tally(members)}`,
    ...members.flatMap((member) => describeCase(member, colors)),
    "",
  ]);
  const shadow = flags.shadowMode ? " In shadow mode, differences do not fail." : "";
  const legend = [colors.red(escaped(`- a: ${flags.a}`)), colors.green(escaped(`+ b: ${flags.b}`))];
  return [...legend, "", ...groups, `${tally(results)} in ${duration(seconds)}.${shadow}`];
}

/** Stopping takes a few seconds at most, so a second Ctrl-C is not let leave sandboxes behind. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  controller.signal.addEventListener("abort", () => console.error("Stopping and cleaning up."));
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(name, () => controller.abort());
  return controller.signal;
}

async function compare(files: string[], flags: Flags): Promise<void> {
  const all = [...new Set(files.map((file) => resolve(file)))].flatMap(readCases);
  const cases = chooseCases(all, flags.case ?? [], flags.category ?? []);
  const commands = { a: flags.a, b: flags.b };
  const [a, b] = [readProgram("a", flags.a), readProgram("b", flags.b)];
  const writeReports = prepareReports(flags);
  const log = flags.shadowLog === undefined ? undefined : openShadowLog(flags.shadowLog, commands);
  const signal = interruption();
  const started = performance.now();
  let done = 0;
  const onResult = (result: CaseResult): void => {
    log?.(result);
    if (process.stderr.isTTY)
      process.stderr.write(`\r\x1b[K${++done < cases.length ? `${done}/${cases.length}` : ""}`);
  };
  const results = await runCases(cases, {
    programs: [a, b],
    jobs: flags.jobs,
    keep: flags.keep === true,
    signal,
    onResult,
  });
  const seconds = toMillisecond((performance.now() - started) / 1000);
  const status = signal.aborted ? "ERROR" : (results.toSorted(bySeverity)[0]?.status ?? "PASS");
  const isShadow = flags.shadowMode === true;
  const facts = { commands, shadow_mode: isShadow, interrupted: signal.aborted, total_duration: seconds };
  if (flags.json) printJson({ format_version: 1, status, ...facts, cases: results });
  else console.log(describe(results, flags, seconds).join("\n"));
  writeReports({
    ...asSummary(results, seconds, isShadow),
    reason: signal.aborted ? "It was interrupted." : null,
  });
  process.exitCode = isShadow && status !== "ERROR" ? Exit.ok : exitCodeFor(status);
}

export function addCompare(program: Command): void {
  withJsonFlag(program.command("compare"))
    .description("run the same cases against two programs, and show where they differ")
    .argument("<files...>", "YAML files with cases")
    .requiredOption("--a <command>", "the first program, such as './old' or 'python3 old.py'")
    .requiredOption("--b <command>", "the second program")
    .option("--case <name>", "only this case; may be repeated", repeated)
    .option("--category <name>", "only the cases of this category; may be repeated", repeated)
    .option("--jobs <n>", "how many cases run side by side", wholeNumber, 1)
    .option("--keep", "keep the sandboxes, and say where they are")
    .option("--shadow-mode", "report differences, and do not fail on them")
    .option("--shadow-log <file>", "add a line of JSON to this file for each case that is not a match")
    .option("--junit <file>", "write the result as JUnit XML")
    .action(compare);
}
