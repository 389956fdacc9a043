import type { Command } from "commander";
import { addVariable } from "../../src/command-line/flag-values.ts";
import { givenOptions, type RunFlags, withScopeFlags } from "../../src/command-line/run-flags.ts";
import { printJson } from "../../src/command-line/terminal.ts";
import { type Colors, colorsFor, widthOfNames } from "../../src/command-line/verdict-text.ts";
import { nearestScenario } from "../../src/scenario/scenario.ts";
import { plural, printable } from "../../src/text/display.ts";
import { type Check, exitCodeOf } from "./check.ts";

const LOOKS = {
  ok: ["✓", "green"],
  warn: ["!", "yellow"],
  fail: ["✗", "red"],
  skip: ["-", "gray"],
} as const;

function describe(checks: Check[], colors: Colors): string[] {
  const width = widthOfNames(checks.map(({ name }) => name));
  const lines = checks.map(({ name, status, detail, fix }) => {
    const [mark, color] = LOOKS[status];
    const said = printable(fix ? `${detail}\nFix: ${fix}` : detail);
    return `${colors[color](`${mark} ${name.padEnd(width)}`)}  ${said.replaceAll("\n", `\n${" ".repeat(width + 4)}`)}`;
  });
  const count = (status: Check["status"]): number => checks.filter((each) => each.status === status).length;
  const verdict = count("fail") > 0 ? `${plural(count("fail"), "check")} failed` : "No check failed";
  return [...lines, "", `${verdict}${count("warn") > 0 ? `, ${plural(count("warn"), "warning")}` : ""}.`];
}

async function doctor(flags: RunFlags): Promise<void> {
  const { examine } = await import("./examine.ts");
  const { scenario, settings, variables = {} } = givenOptions([], flags);
  const checks = await examine({ scenario: scenario || nearestScenario(process.cwd()), settings, variables });
  const exitCode = exitCodeOf(checks);
  process.exitCode = exitCode;
  if (!flags.json) return console.log(describe(checks, colorsFor(process.stdout)).join("\n"));
  printJson({
    format_version: 1,
    ok: exitCode === 0,
    exit_code: exitCode,
    checks: checks.map(({ name, status, detail, fix = null }) => ({ name, status, detail, fix })),
  });
}

export function addDoctor(program: Command): void {
  withScopeFlags(program.command("doctor"))
    .description("check this machine and project, and say how to fix what a run would stop at")
    .option("--executor-type <name>", "the kind of target")
    .option("--var <name=value>", "set a variable, as for a run; may be repeated", addVariable)
    .action(doctor);
}
