import { asFailure } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { flowSettingOf, openProject } from "../../src/run/planning/project.ts";
import { plural } from "../../src/text/display.ts";
import { inspectFlow } from "./flow.ts";
import { checkRecordingOf } from "./recording.ts";
import { type Inspection, type Inspector, type Kind, problemsFrom } from "./report.ts";
import { inspectSuites } from "./suite.ts";

async function inspect(path: string, { drivers }: Inspector): Promise<Inspection> {
  const project = openProject(path);
  const { scenario, executor } = project;
  drivers.withhold(scenario.secrets);
  const { suites, problems } = inspectSuites(scenario.suites, scenario.suites, project);
  for (const flow of new Set(scenario.suites.map((entry) => entry.path).filter(isFlowPath))) {
    const found = await inspectFlow(flow, drivers, flowSettingOf(project)).catch(asFailure);
    problems.push(...(found instanceof Failure ? problemsFrom(flow, found) : found.problems));
  }
  const distinct = new Map(suites.map((suite) => [`${suite.path}#${suite.case}`, suite]));
  for (const { path, case: id } of distinct.values())
    problems.push(...(await checkRecordingOf({ path, case: id ?? undefined }, executor, drivers)));
  return { summary: `${plural(scenario.suites.length, "suite")} on ${executor.name}`, problems, suites };
}

export const scenarioKind: Kind = {
  name: "scenario",
  looks: "a scenario (YAML with scenario_name and suites)",
  claims: (path, keys) =>
    keys.includes("scenario_name") || keys.includes("suites") || /\/(proofrun|zero-qa)\.ya?ml$/.test(path),
  inspect,
};
