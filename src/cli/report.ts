// How verdicts and summaries read.
import { createColors } from "picocolors";
import { Exit, type ExitCode } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { duration, plural, printable } from "../text/display.ts";
import { STATUSES, type Status, type Summary, type Verdict } from "../workspace/schemas.ts";

export type Colors = ReturnType<typeof createColors>;

export const colorsFor = (stream: { isTTY?: boolean }): Colors =>
  createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb");

const LOOKS = {
  PASS: { mark: "✓", color: "green", counted: "passed" },
  FAILED: { mark: "✗", color: "red", counted: "failed" },
  UNPROVEN: { mark: "?", color: "yellow", counted: "unproven" },
  SKIPPED: { mark: "-", color: "gray", counted: "skipped" },
  ERROR: { mark: "!", color: "magenta", counted: "ended in error" },
} as const;

const indent = (text: string, by: number): string => text.replaceAll("\n", `\n${" ".repeat(by)}`);

function howItWent({ status, mode, checks, reason, duration: seconds, cost_usd }: Verdict): string {
  if (status === "SKIPPED") return printable(reason ?? "");
  if (mode === null) return "";
  const facts = [mode === "replay" ? "replayed" : mode, plural(checks ?? 0, "check"), duration(seconds)];
  if (status !== "PASS") facts.splice(1, 1);
  if (cost_usd) facts.push(`$${cost_usd.toFixed(2)}`);
  return facts.join(", ");
}

function details(verdict: Verdict, colors: Colors): string[] {
  const { status, failed_step: step, reason, missing, recording, screenshot } = verdict;
  if (status === "SKIPPED") return [];
  const lines = step ? [colors.bold(printable(`Step ${step.number}: ${step.text}`))] : [];
  const why = missing ? (reason ?? "").replace(` ${missing.join(" ")}`, `\n${missing.join("\n")}`) : reason;
  if (why) lines.push(printable(why));
  const facts = {
    command: verdict.command,
    expected: verdict.expected,
    actual: verdict.actual,
    screenshot,
    recorded: recording && displayPath(recording),
  };
  for (const [name, value] of Object.entries(facts)) {
    if (value !== undefined)
      lines.push(`${colors.dim(`${name}:`.padEnd(12))}${indent(printable(value), 12)}`);
  }
  return lines;
}

/** One line for the suite, and beneath it what went wrong, in the suite's own words. */
export function formatVerdict(verdict: Verdict, nameWidth: number, colors: Colors): string {
  const { mark, color } = LOOKS[verdict.status];
  const padding = " ".repeat(Math.max(0, nameWidth - Bun.stringWidth(verdict.name)));
  const head = `${colors[color](`${mark} ${verdict.status.padEnd(8)}`)} ${verdict.name}${padding}  ${colors.dim(howItWent(verdict))}`;
  return indent([head.trimEnd(), ...details(verdict, colors)].join("\n"), 4);
}

export function formatSummary(summary: Summary, colors: Colors): string {
  const count = (status: Status): number => summary.suites.filter((suite) => suite.status === status).length;
  const counts = STATUSES.filter(count).map((status) =>
    colors[LOOKS[status].color](`${count(status)} ${LOOKS[status].counted}`),
  );
  const byAgent = summary.suites.filter((suite) => suite.mode === "agent" || suite.mode === "healed").length;
  const model = byAgent === 0 ? "with no model" : `${byAgent} with an agent`;
  return [
    "",
    ...(summary.reason ? [colors.red(printable(summary.reason))] : []),
    `${counts.join(", ")} in ${duration(summary.total_duration)}, ${model}`,
    colors.dim(`Run folder: ${summary.run_dir}`),
  ].join("\n");
}

export function exitCodeFor(status: Status): ExitCode {
  if (status === "ERROR") return Exit.environment;
  return status === "PASS" ? Exit.ok : Exit.failed;
}
