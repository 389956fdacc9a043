import { parseSteps, type Step } from "../scenario/steps.ts";
import { readSuite } from "../scenario/suite.ts";
import { plural } from "../text/display.ts";
import { adviceOn, literalsOf } from "./advice.ts";
import { type Inspection, type Kind, problemAt } from "./report.ts";

const letters = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");

/** A step starts on the first line, after the step before, that reads like its beginning. */
function linesOf(text: string, steps: Step[]): number[] {
  const beginnings = text.split("\n").map((line) => letters(parseSteps(line.trim())[0]?.text ?? ""));
  let from = 0;
  return steps.map((step) => {
    const whole = letters(step.text);
    const found = beginnings.findIndex((each, at) => at >= from && each !== "" && whole.startsWith(each));
    if (found !== -1) from = found + 1;
    return Math.max(from, 1);
  });
}

export function inspectSuite(path: string): Inspection {
  const { text, steps } = readSuite(path);
  const lines = linesOf(text, steps);
  const lineOf = (number: number | undefined): number => lines[(number ?? 0) - 1] ?? 1;
  const expectations = steps.filter(({ isExpectation }) => isExpectation).length;
  return {
    summary: `${plural(steps.length, "step")}, ${plural(expectations, "expectation")}`,
    problems: adviceOn(steps).map(({ severity, step, message }) =>
      problemAt(severity, path, lineOf(step), message),
    ),
    steps: steps.map((step) => ({
      number: step.number,
      line: lineOf(step.number),
      text: step.text,
      expectation: step.isExpectation,
      literals: literalsOf(step),
    })),
  };
}

export const suiteKind: Kind = {
  name: "suite",
  looks: "a suite (*.md)",
  claims: (path) => /\.(md|markdown|txt)$/i.test(path),
  inspect: inspectSuite,
};
