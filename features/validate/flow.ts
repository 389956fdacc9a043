import type { Drivers } from "../../src/executor/drivers.ts";
import { findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import {
  checksForAnyText,
  commandsByExecutor,
  type FlowSetting,
  hasFlowKeys,
  stepsOf,
} from "../../src/flow/written.ts";
import { plural } from "../../src/text/display.ts";
import { readFlow } from "../flow/index.ts";
import { againstDriver } from "./recording.ts";
import { type Inspection, type Kind, problemAt, problemFrom } from "./report.ts";

export async function inspectFlow(
  path: string,
  drivers: Drivers,
  setting: FlowSetting = { folder: process.cwd() },
): Promise<Inspection> {
  const flow = readFlow(path, setting);
  const problems = flow.warnings.map((message) => problemFrom(path, { message }, "warning"));
  const executors = findExecutors(setting.folder);
  for (const [name, placed] of commandsByExecutor(flow)) {
    problems.push(...(await againstDriver(flow.file, placed, loadExecutor(name, executors), drivers, true)));
  }
  const checking = flow.steps.filter(({ isExpectation }) => isExpectation);
  if (checking.length === 0)
    problems.push(
      checksForAnyText(flow)
        ? problemAt(
            "warning",
            path,
            null,
            "its only checks match any text, so it can end as UNPROVEN at best. Check for particular words or an exit code.",
          )
        : problemAt("error", path, null, "no step checks anything, so it cannot pass. Add a verify_ step."),
    );
  const unchecked = flow.prerequisites.filter(({ condition }) => !condition).length;
  const counts = [plural(stepsOf(flow).length, "step"), `${checking.length} with checks`];
  return {
    summary: [
      ...counts,
      ...(unchecked > 0 ? [`${plural(unchecked, "prerequisite")} that cannot be checked`] : []),
    ].join(", "),
    problems,
  };
}

export const flowKind: Kind = {
  name: "flow",
  looks: "a flow (YAML with scenario, or with steps)",
  claims: (_, keys) => hasFlowKeys(keys),
  inspect: (path, { drivers }) => inspectFlow(path, drivers),
};
