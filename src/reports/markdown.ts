// The summary of a run, for a pull request. What needs a look comes first, and the rest is folded away.
import { plural, printable, shorten } from "../text/display.ts";
import type { EarlierTry, SuiteResult, Summary } from "../workspace/schemas.ts";
import { bySeverity } from "../workspace/summary.ts";
import { asidesOf, countsOf, effortOf, factsOf, healingOf, howItWent, marksOf, stepOf } from "./wording.ts";

/** GitHub refuses a comment of more than 65,536 characters. */
const DETAILS_ROOM = 35_000;
const TABLE_ROOM = 20_000;
const BLOCK_ROOM = 4000;
const MARKS = { PASS: "✅", FAILED: "❌", UNPROVEN: "❓", SKIPPED: "⏭️", ERROR: "💥" };

const longerThanAny = (text: string, least: number): string =>
  "`".repeat(Math.max(least - 1, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);

/** Only as code does text keep from becoming a link, an image or a mention of someone. */
function code(text: string): string {
  const ticks = longerThanAny(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + printable(text).replace(/\s+/g, " ") + padding + ticks;
}

function block(text: string, language = "text"): string {
  const shown = shorten(printable(text).trimEnd(), BLOCK_ROOM);
  return `${longerThanAny(shown, 3)}${language}\n${shown}\n${longerThanAny(shown, 3)}`;
}

function resultOf(suite: SuiteResult): string {
  const marks = marksOf(suite);
  return marks.length > 0 && suite.status === "PASS"
    ? `⚠️ PASS, ${marks.join(" and ")}`
    : `${MARKS[suite.status]} ${suite.status}`;
}

/** The paths of its files are left out: they are those of a machine that the reader cannot reach. */
function failure(attempt: EarlierTry): string {
  const facts = factsOf({ ...attempt, screenshot: undefined, trace: undefined, output: undefined });
  const lines = [
    stepOf(attempt),
    attempt.reason,
    ...facts.map(([name, value]) => `${name}:`.padEnd(10) + value),
  ];
  return block(lines.filter(Boolean).join("\n"));
}

function details(suite: SuiteResult): string {
  const last = suite.attempts?.at(-1);
  const asides = asidesOf(suite);
  return [
    `### ${resultOf(suite)}: ${code(suite.name)}`,
    ...(suite.status === "PASS" ? [] : [failure(suite)]),
    ...(suite.flaky && last ? ["It passed on a retry, after this:", failure(last)] : []),
    ...(asides.length > 0 ? [block(asides.join("\n"))] : []),
    ...(suite.healing ? [healingOf(suite), block(suite.healing.diff, "diff")] : []),
  ].join("\n\n");
}

function asManyAsFit(parts: string[], room: number): string[] {
  let left = room;
  const kept = parts.filter((part) => {
    left -= part.length + 2;
    return left >= 0;
  });
  const rest = parts.length - kept.length;
  return rest === 0 ? kept : [...kept, `\nThe run folder has ${plural(rest, "more suite")}.`];
}

export function asMarkdown(summary: Summary): string {
  const { suites, shard, reason } = summary;
  const counts = countsOf(summary).map(([, count]) => count);
  const part = shard ? `, shard ${shard.index}/${shard.total}` : "";
  // Beside a failure, the suites that it made us skip are no news.
  const quiet = summary.status === "SKIPPED" ? ["PASS"] : ["PASS", "SKIPPED"];
  const notable = suites.filter(
    (suite) =>
      suite.flaky ||
      suite.healing ||
      asidesOf({ ...suite, unchecked_prerequisites: [] }).length > 0 ||
      !quiet.includes(suite.status),
  );
  const rows = suites.map(
    (suite) => `| ${code(suite.name).replaceAll("|", "\\|")} | ${resultOf(suite)} | ${howItWent(suite)} |`,
  );
  const table = ["| Suite | Result | How |", "| --- | --- | --- |", ...asManyAsFit(rows, TABLE_ROOM)].join(
    "\n",
  );
  const sections = [
    `## ${MARKS[summary.status]} ${code(summary.scenario_name)}${part}`,
    counts.length > 0 ? `${counts.join(", ")} ${effortOf(summary)}.` : "No suite had to run.",
    ...(reason === null ? [] : [block(reason)]),
    ...asManyAsFit(notable.toSorted(bySeverity).map(details), DETAILS_ROOM),
    ...(rows.length > 0 ? [`<details><summary>All suites</summary>\n\n${table}\n\n</details>`] : []),
  ];
  return `${sections.join("\n\n")}\n`;
}
