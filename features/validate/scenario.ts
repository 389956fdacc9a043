import { asFailure, caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import type { Drivers } from "../../src/executor/drivers.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { openProject } from "../../src/run/planning/project.ts";
import { plural } from "../../src/text/display.ts";
import { inspectFlow } from "./flow.ts";
import { checkRecordingOf } from "./recording.ts";
import { type Inspection, type Kind, type Problem, problemFrom, problemsFrom } from "./report.ts";
import { inspectSuite } from "./suite.ts";

async function inspect(path: string, drivers: Drivers): Promise<Inspection> {
  const { scenario, executor } = openProject(path);
  drivers.withhold(scenario.secrets);
  const problems: Problem[] = [];
  for (const suite of new Set(scenario.suites.map((entry) => entry.path))) {
    if (isFlowPath(suite)) {
      const setting = { ...scenario, variables: scenario.variables[executor.name] };
      const flow = await inspectFlow(suite, drivers, setting).catch(asFailure);
      problems.push(...(flow instanceof Failure ? problemsFrom(suite, flow) : flow.problems));
      continue;
    }
    const found = caught(() => inspectSuite(suite));
    if (found instanceof Failure) problems.push(problemFrom(suite, found));
    else problems.push(...found.problems, ...(await checkRecordingOf(suite, executor, drivers)));
  }
  return { summary: `${plural(scenario.suites.length, "suite")} on ${executor.name}`, problems };
}

export const scenarioKind: Kind = {
  name: "scenario",
  looks: "a scenario (YAML with scenario_name and suites)",
  claims: (path, keys) =>
    keys.includes("scenario_name") || keys.includes("suites") || /\/(proofrun|zero-qa)\.ya?ml$/.test(path),
  inspect,
};
