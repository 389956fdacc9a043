import { absentIn } from "../../src/proof/absences.ts";
import { locateSteps } from "../../src/scenario/steps.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { plural } from "../../src/text/display.ts";
import { adviceOn, literalsOf } from "./advice.ts";
import { type Inspection, type Kind, problemAt } from "./report.ts";

export function inspectSuite(path: string): Inspection {
  const steps = locateSteps(readSuite(path).text);
  const lineOf = (number: number | undefined): number => steps[(number ?? 0) - 1]?.line ?? 1;
  const expectations = steps.filter(({ isExpectation }) => isExpectation).length;
  return {
    summary: `${plural(steps.length, "step")}, ${plural(expectations, "expectation")}`,
    problems: adviceOn(steps).map(({ severity, step, message }) =>
      problemAt(severity, path, lineOf(step), message),
    ),
    steps: steps.map((step) => ({
      number: step.number,
      line: step.line,
      text: step.text,
      expectation: step.isExpectation,
      literals: literalsOf(step),
      absent: step.isExpectation ? absentIn(step.text) : [],
    })),
  };
}

export const suiteKind: Kind = {
  name: "suite",
  looks: "a suite (*.md)",
  claims: (path) => /\.(md|markdown|txt)$/i.test(path),
  inspect: inspectSuite,
};
