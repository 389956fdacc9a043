import { join } from "node:path";
import { type Command, Option } from "commander";
import { findChromium } from "../../browse/browser/find.ts";
import { withScenarioFlag } from "../../src/command-line/run-flags.ts";
import { answer, type JsonFlag } from "../../src/command-line/terminal.ts";
import { Exit } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { shellWord } from "../../src/process/shell.ts";
import { findScenario } from "../../src/scenario/scenario.ts";
import { plural } from "../../src/text/display.ts";
import type { ExportOptions, ExportResult } from "./export-suites.ts";
import { packageOf } from "./folder.ts";

/** What makes Playwright use our browser, where it has not downloaded one of its own. */
async function browserSetting(): Promise<string> {
  const { chromium } = await import("playwright");
  const own = chromium.executablePath();
  const ours = process.env.PROOFRUN_CHROMIUM ? undefined : findChromium(own);
  return ours && !ours.startsWith(join(own, "../../..")) ? `PROOFRUN_CHROMIUM=${shellWord(ours)} ` : "";
}

function describe(result: ExportResult, setting: string): string[] {
  const { out, suites, removed, left, installed } = result;
  const next = installed ? "Run" : `Install ${packageOf(result.import_from)}, then run`;
  const shown = (name: string): string => displayPath(join(out, name));
  const count = suites.filter(({ file }) => file).length;
  const summary = `Exported ${count} of ${plural(suites.length, "suite")}.`;
  return [
    ...suites.map(({ name, file, reason }) =>
      file ? `✓ ${name}: ${shown(file)}` : `✗ ${name} is not exported.\n${reason?.replace(/^/gm, "    ")}`,
    ),
    ...removed.map((name) => `Removed ${shown(name)}, which is no longer part of the export.`),
    ...left.map((name) => `${shown(name)} is no longer part of the export. It has been edited, so it stays.`),
    "",
    count === 0
      ? `${summary} Nothing was written.`
      : `${summary} ${next}: ${setting}npx playwright test -c ${shellWord(displayPath(out))}`,
  ];
}

async function run(suites: string[], flags: Partial<ExportOptions> & JsonFlag): Promise<void> {
  const { exportSuites } = await import("./export-suites.ts");
  const result = exportSuites({ ...flags, suites, scenario: findScenario(flags.scenario) });
  const complete = result.suites.every(({ file }) => file);
  const lines = flags.json ? [] : describe(result, await browserSetting());
  answer(flags, { format_version: 1, complete, ...result }, lines);
  if (!complete) process.exitCode = Exit.failed;
}

export function addExport(program: Command): void {
  withScenarioFlag(program.command("export"))
    .description("turn web recordings into Playwright tests that run without proofrun")
    .argument("[suites...]", "the suites to export, with all that they need (default: every suite)")
    .option("--out <dir>", "where the tests go (default: playwright-tests, beside the scenario)")
    .addOption(
      new Option("--import-from <package>", "Playwright's test package (default: the one installed)").choices(
        ["@playwright/test", "playwright/test"],
      ),
    )
    .option("--force", "overwrite files that were edited, or that no export wrote")
    .action(run);
}
