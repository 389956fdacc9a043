import { printable } from "../text/display.ts";
import type { EarlierTry, SuiteResult, Summary } from "../workspace/schemas.ts";
import { asidesOf, factsOf, healingOf, isHealed, stepOf } from "./wording.ts";

type Attributes = Record<string, string | number>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const FAULTS = { FAILED: "failure", UNPROVEN: "failure", ERROR: "error" } as const;

/** XML has no way at all to write most control characters, or half a surrogate pair. */
const escaped = (text: string): string =>
  printable(text.toWellFormed())
    .replace(/[\ufffe\uffff]/g, "")
    .replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "");

/** `content` is text, or elements. */
function element(name: string, attributes: Attributes, content: string | string[] = []): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escaped(String(value)).replaceAll("\n", "&#10;")}"`,
  );
  if (content.length === 0) return `<${name}${pairs.join("")}/>`;
  const inner = typeof content === "string" ? escaped(content) : `\n${content.join("\n")}\n`;
  return `<${name}${pairs.join("")}>${inner}</${name}>`;
}

/** Attempts before the last are written as Maven's Surefire does, which CI servers read as retries. */
function fault(failure: EarlierTry, prefix?: "flaky" | "rerun"): string[] {
  const { status, reason } = failure;
  if (status === "PASS") return [];
  if (status === "SKIPPED") return [element("skipped", { message: reason ?? "" })];
  const facts = factsOf(failure).map(([name, value]) => `${name}: ${value}`);
  const text = [stepOf(failure), reason, ...facts].filter(Boolean).join("\n");
  const attributes = { type: status, message: stepOf(failure) ?? reason?.split("\n")[0] ?? status };
  if (!prefix) return [element(FAULTS[status], attributes, text)];
  return [
    element(prefix + (status === "ERROR" ? "Error" : "Failure"), attributes, [
      element("stackTrace", {}, text),
    ]),
  ];
}

function testCase(suite: SuiteResult, classname: string): string {
  const marks = { status: suite.status, mode: suite.mode, healed: isHealed(suite), flaky: suite.flaky };
  const properties = Object.entries(marks).flatMap(([name, value]) =>
    value ? element("property", { name, value: String(value) }) : [],
  );
  const notes = [
    suite.healing && `HEALED. ${healingOf(suite)}\n${suite.healing.diff}`,
    suite.flaky && "FLAKY. It passed only on a retry.",
    ...asidesOf(suite),
    suite.screenshot && `[[ATTACHMENT|${suite.screenshot}]]`,
  ].filter(Boolean);
  return element("testcase", { name: suite.name, classname, time: suite.duration }, [
    element("properties", {}, properties),
    ...fault(suite),
    ...(suite.attempts ?? []).flatMap((earlier) =>
      fault(earlier, suite.status === "PASS" ? "flaky" : "rerun"),
    ),
    ...(notes.length > 0 ? [element("system-out", {}, notes.join("\n"))] : []),
  ]);
}

export function asJUnit({ scenario_name: name, suites, reason, total_duration: time }: Summary): string {
  // A run whose set-up failed has only skipped suites, and would look green without a case of its own.
  const stop: SuiteResult = {
    name: "(the run)",
    status: "ERROR",
    mode: null,
    reason,
    failed_step: null,
    duration: 0,
  };
  const cases = reason === null ? suites : [stop, ...suites];
  const count = (...statuses: string[]): number =>
    cases.filter(({ status }) => statuses.includes(status)).length;
  const totals = {
    name,
    tests: cases.length,
    failures: count("FAILED", "UNPROVEN"),
    errors: count("ERROR"),
    time,
  };
  const testSuite = element(
    "testsuite",
    { ...totals, skipped: count("SKIPPED") },
    cases.map((each) => testCase(each, name)),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("testsuites", totals, [testSuite])}\n`;
}
