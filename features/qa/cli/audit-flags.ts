import type { Command } from "commander";
import { wholeNumber } from "../../../src/command-line/flag-values.ts";
import type { Terminal } from "../../../src/command-line/terminal.ts";
import type { Audit, AuditSettings } from "../audit/schema.ts";

export interface AuditFlags extends Omit<AuditSettings, "url"> {
  baseline?: string;
  json?: boolean;
}

export const withAuditFlags = (command: Command): Command =>
  command
    .option("--max-pages <n>", "how many pages to audit", wholeNumber, 50)
    .option("--probe", "also fill in forms and press buttons, which changes the app's data")
    .option("--state <name>", "a login saved with `browse state save`, by name or file")
    .option("--jobs <n>", "how many pages at a time (default: one more than the cores, up to 6)", wholeNumber)
    .option("--baseline <file>", "compare with an earlier baseline.json")
    .option("--json", "print one JSON document");

/** Runs an audit with its progress on the terminal. Playwright is loaded only now, as that takes half a second. */
export async function audit(
  settings: AuditSettings,
  where: { project: string; folder: string },
  terminal: Terminal,
): Promise<Audit> {
  const { runAudit } = await import("../audit/audit.ts");
  return runAudit({
    ...settings,
    ...where,
    signal: terminal.signal,
    progress: (doing) => terminal.reporter.tick(doing),
  });
}
