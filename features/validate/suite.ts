import { demandsOf } from "../../src/proof/steps/demands.ts";
import { locateSteps } from "../../src/scenario/steps.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { plural } from "../../src/text/display.ts";
import { adviceOn } from "./advice.ts";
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
    steps: steps.map((step) => {
      const { number, line, text, isExpectation: expectation } = step;
      const { quoted, amounts, numbers, absent } = demandsOf(step);
      return {
        number,
        line,
        text,
        expectation,
        literals: [...new Set([...quoted, ...amounts, ...numbers])],
        absent,
      };
    }),
  };
}

export const suiteKind: Kind = {
  name: "suite",
  looks: "a suite (*.md)",
  claims: (path) => /\.(md|markdown|txt)$/i.test(path),
  inspect: inspectSuite,
};
