// How verdicts and summaries read in a terminal.

import { createColors } from "picocolors";
import { Exit, type ExitCode } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { shellWord } from "../process/shell.ts";
import {
  asidesOf,
  countsOf,
  effortOf,
  factsOf,
  healingOf,
  howItWent,
  marksOf,
  stepOf,
} from "../reports/wording.ts";
import { printable } from "../text/display.ts";
import { padded } from "../text/table.ts";
import type { EarlierTry, Status, SuiteResult, Summary } from "../workspace/schemas.ts";

export type Colors = ReturnType<typeof createColors>;

export const colorsFor = (stream: { isTTY?: boolean }): Colors =>
  createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb");

export const LOOKS = {
  PASS: { mark: "✓", color: "green" },
  FAILED: { mark: "✗", color: "red" },
  UNPROVEN: { mark: "?", color: "yellow" },
  SKIPPED: { mark: "-", color: "gray" },
  ERROR: { mark: "!", color: "magenta" },
} as const;

const indent = (text: string, by: number): string => text.replaceAll("\n", `\n${" ".repeat(by)}`);

const fact = (name: string, value: string, colors: Colors): string =>
  `${colors.dim(`${name}:`.padEnd(12))}${indent(printable(value), 12)}`;

function failure(attempt: EarlierTry & Pick<SuiteResult, "missing">, colors: Colors): string[] {
  const { reason, missing } = attempt;
  const step = stepOf(attempt);
  const why = missing ? reason?.replace(` ${missing.join(" ")}`, () => `\n${missing.join("\n")}`) : reason;
  return [
    ...(step ? [colors.bold(printable(step))] : []),
    ...(why ? [printable(why)] : []),
    ...factsOf(attempt).map(([name, value]) => fact(name, value, colors)),
  ];
}

function healing(suite: SuiteResult, colors: Colors): string[] {
  if (!suite.healing) return [];
  const { diff, flow, replaces } = suite.healing;
  const paints: Record<string, Colors["dim"]> = { "+": colors.green, "-": colors.red };
  const paint = (line: string): string => (paints[line.charAt(0)] ?? colors.dim)(line);
  const copy = `cp ${shellWord(flow)} ${shellWord(displayPath(replaces))}`;
  return [
    healingOf(suite) ?? "",
    ...printable(diff).trimEnd().split("\n").map(paint),
    ...(suite.recording ? [] : [printable(`To keep the repair, run again with --update, or: ${copy}`)]),
  ];
}

function details(suite: SuiteResult, colors: Colors): string[] {
  const { status, flaky, attempts = [], recording } = suite;
  if (status === "SKIPPED") return [];
  const last = flaky ? attempts.at(-1) : undefined;
  return [
    ...failure(suite, colors),
    ...(last ? ["It passed on a retry, after this:", ...failure(last, colors)] : []),
    ...healing(suite, colors),
    ...asidesOf(suite).map((aside) => colors.yellow(printable(aside))),
    ...(recording ? [fact("recorded", displayPath(recording), colors)] : []),
  ];
}

/** One line for the suite, and beneath it what went wrong, in the suite's own words. */
export function formatVerdict(suite: SuiteResult, nameWidth: number, colors: Colors): string {
  const { status, name } = suite;
  const { mark, color } = LOOKS[status];
  const how = status === "SKIPPED" ? printable(suite.reason ?? "") : howItWent(suite);
  const needsALook = suite.healing || marksOf(suite).length > 0;
  const head = `${colors[color](`${mark} ${status.padEnd(8)}`)} ${printable(padded(name, nameWidth))}  ${(needsALook ? colors.yellow : colors.dim)(how)}`;
  return indent([head.trimEnd(), ...details(suite, colors)].join("\n"), 4);
}

/** The width of the column of names. */
export const widthOfNames = (names: string[]): number =>
  Math.min(Math.max(0, ...names.map((name) => Bun.stringWidth(name))), 40);

/** `names` are all the run's suites, so that the column is as wide as it was live. */
export const formatVerdicts = (suites: SuiteResult[], names: string[], colors: Colors): string[] => {
  const width = widthOfNames(names);
  return suites.map((suite) => formatVerdict(suite, width, colors));
};

export function formatSummary(summary: Summary, colors: Colors): string {
  const counts = countsOf(summary).map(([status, count]) => colors[LOOKS[status].color](count));
  const shard = summary.shard ? `Shard ${summary.shard.index}/${summary.shard.total}: ` : "";
  return [
    "",
    ...(summary.reason ? [colors.red(printable(summary.reason))] : []),
    shard + (counts.length > 0 ? `${counts.join(", ")} ${effortOf(summary)}` : "No suite had to run."),
    colors.dim(`Run folder: ${summary.run_dir}`),
  ].join("\n");
}

export function exitCodeFor(status: Status): ExitCode {
  if (status === "ERROR") return Exit.environment;
  return status === "PASS" || status === "SKIPPED" ? Exit.ok : Exit.failed;
}
