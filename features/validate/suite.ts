import { dirname } from "node:path";
import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { demandsOf, literalsOf } from "../../src/proof/steps/demands.ts";
import { cautionsOn, type Keeper, variablesAmong } from "../../src/run/planning/cautions.ts";
import { flowSettingOf, openProject, type Project } from "../../src/run/planning/project.ts";
import { stemOf, suitesIn } from "../../src/scenario/entries.ts";
import { type Recorded, readRecorded } from "../../src/scenario/recorded.ts";
import { DEFAULT_EXECUTOR, nearestScenario } from "../../src/scenario/scenario.ts";
import type { SuiteEntry } from "../../src/scenario/schema.ts";
import { withNeeds } from "../../src/scenario/select.ts";
import type { LocatedStep } from "../../src/scenario/steps.ts";
import { SuiteFile } from "../../src/scenario/suite.ts";
import { plural } from "../../src/text/display.ts";
import type { Cases } from "../../src/wording/case.ts";
import { readFlow } from "../flow/index.ts";
import { adviceOn } from "./advice.ts";
import {
  type Inspection,
  type Inspector,
  type Kind,
  type Problem,
  problemAt,
  problemFrom,
  type ShownStep,
  type ShownSuite,
  withoutRepeats,
} from "./report.ts";

const show = (step: LocatedStep): ShownStep => ({
  ...{ number: step.number, line: step.line, text: step.text, expectation: step.isExpectation },
  ...{ literals: literalsOf(step), absent: demandsOf(step).absent, context: step.isContext === true },
  action: step.outcome === undefined ? undefined : step.action,
});

/** How many cases a file has that runs as one suite, if they are of that kind. */
function casesWithin({ path, case: id }: SuiteEntry, evidence: Cases["evidence"]): number {
  const split = id === undefined ? caught(() => SuiteFile.open(path).split()) : undefined;
  return split && !(split instanceof Failure) && split.evidence === evidence ? split.cases.size : 0;
}

const TO_SPLIT = 'For a suite each, give its entry "cases: true"';

function keptWhole(entry: SuiteEntry, { found }: Recorded): Problem[] {
  const count = found && entry.cases === undefined ? casesWithin(entry, "marked") : 0;
  const message = `its ${count} cases run as one suite, which has a recording. ${TO_SPLIT}, or else "cases: false".`;
  return count > 0 ? [problemAt("warning", entry.path, 1, message)] : [];
}

/** Parsed at once, so that any fault comes out here. */
function readWhole(entry: SuiteEntry, executor: string): Recorded {
  const recorded = readRecorded(entry, executor);
  recorded.read();
  return recorded;
}

/** Reads `chosen`, which are suites of `all`. Those that cannot be read are among the problems. */
export function inspectSuites(
  chosen: SuiteEntry[],
  all: SuiteEntry[],
  project: Project | undefined,
): { suites: ShownSuite[]; problems: Problem[] } {
  const executor = project?.executor.name ?? DEFAULT_EXECUTOR;
  const read = new Map<SuiteEntry, Recorded | Failure>();
  const keepers = withNeeds(all, chosen).map((entry): Keeper => {
    if (isFlowPath(entry.path)) {
      const flow = caught(() => project && readFlow(entry.path, flowSettingOf(project)));
      return { ...entry, steps: [], flow: flow instanceof Failure ? undefined : flow };
    }
    const recorded = caught(() => readWhole(entry, executor));
    read.set(entry, recorded);
    if (recorded instanceof Failure) return { ...entry, steps: [] };
    return {
      ...entry,
      steps: recorded.read().steps,
      current: recorded.found instanceof Failure ? undefined : recorded.found,
    };
  });
  const has = variablesAmong(keepers, project);
  const suites: ShownSuite[] = [];
  const problems = chosen.flatMap((entry) => {
    const { name, path, tags } = entry;
    const recorded = read.get(entry);
    if (!recorded || recorded instanceof Failure) return recorded ? problemFrom(path, recorded) : [];
    const { present, line = 1 } = recorded.read();
    suites.push({
      name,
      path,
      case: entry.case ?? null,
      line,
      tags,
      recorded: recorded.isCurrent,
      steps: present.map(show),
    });
    return [
      ...adviceOn(present).map(({ severity, step, message }) =>
        problemAt(severity, path, present[step - 1]?.line ?? line, message),
      ),
      ...cautionsOn(recorded.read(), { name, executor, isKnown: (variable) => has(name, variable) }).map(
        ({ line, message }) => problemAt("warning", path, line, message),
      ),
      ...keptWhole(entry, recorded),
    ].sort((one, other) => (one.line ?? 0) - (other.line ?? 0));
  });
  return {
    suites,
    problems: withoutRepeats(problems),
  };
}

/** A file is read as its scenario has it. One that no scenario has is read as under an entry with a name. */
function inspect(path: string, inspector: Inspector): Inspection {
  const scenario = inspector.scenario ?? nearestScenario(dirname(path));
  const opened = scenario === undefined ? undefined : caught(() => openProject(scenario));
  if (opened instanceof Failure && inspector.scenario) throw opened;
  const project = opened instanceof Failure ? undefined : opened;
  const listed = project?.scenario.suites.filter((entry) => entry.path === path) ?? [];
  const entry = { name: stemOf(dirname(path), path), path, needs: [], tags: [] };
  const chosen =
    listed.length > 0
      ? [...new Map(listed.map((each) => [each.case, each])).values()]
      : suitesIn(entry, true, [project?.executor.name ?? DEFAULT_EXECUTOR]);
  const { suites, problems } = inspectSuites(
    chosen,
    listed.length > 0 ? (project?.scenario.suites ?? []) : chosen,
    project,
  );
  const steps = suites.flatMap((suite) =>
    suite.steps.map((step) => ({ ...step, case: suite.case ?? undefined })),
  );
  const counts = [
    plural(steps.length, "step"),
    plural(steps.filter(({ expectation }) => expectation).length, "expectation"),
  ];
  if (suites.length === 0) return { summary: "", problems };
  const headed = chosen[0] && chosen[0].cases === undefined ? casesWithin(chosen[0], "headed") : 0;
  if (headed > 0) counts.push(`under ${headed} headings that run as one suite. ${TO_SPLIT}`);
  return {
    summary: [...(suites.length > 1 ? [plural(suites.length, "case")] : []), ...counts].join(", "),
    problems,
    steps,
    suites,
  };
}

export const suiteKind: Kind = {
  name: "suite",
  looks: "a suite (*.md or *.feature)",
  claims: (path) => /\.(md|markdown|txt|feature)$/i.test(path),
  inspect,
};
