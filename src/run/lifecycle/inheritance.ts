// What a suite leaves for those that need it: each driver's own state, and the values that a flow captured.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { writeJson } from "../../files/write.ts";
import { withNeeds } from "../../scenario/select.ts";
import { readStored } from "../../workspace/run-folder.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";

const valuesSchema = z.object({ format_version: z.literal(1), values: z.record(z.string(), z.string()) });

const valuesPath = ({ folder }: Run, suite: string): string => join(folder.states, "values", `${suite}.json`);

const statePath = ({ folder }: Run, suite: string, executor: string): string =>
  join(folder.states, "drivers", executor, `${suite}.json`);

const isNeeded = ({ plan }: Run, { name }: PlannedSuite): boolean =>
  plan.suites.some(({ needs }) => needs.includes(name));

/** Where the executor's driver is to save its state, if any suite needs this one. */
export const stateToSave = (run: Run, suite: PlannedSuite, executor: string): string | undefined =>
  isNeeded(run, suite) ? statePath(run, suite.name, executor) : undefined;

/** The states to start from, in the order in which they were left. A flow that did not use the executor hands on what it would have got. */
export function statesFor(run: Run, suite: PlannedSuite, executor: string): string[] {
  const needs = run.plan.suites.filter(({ name }) => suite.needs.includes(name));
  return needs.flatMap((need) => {
    const path = statePath(run, need.name, executor);
    if (need.flow) return existsSync(path) ? path : statesFor(run, need, executor);
    return executor === run.plan.executor.name ? path : [];
  });
}

export function saveValues(run: Run, suite: PlannedSuite, values: Record<string, string>): void {
  if (isNeeded(run, suite)) writeJson(valuesPath(run, suite.name), { format_version: 1, values }, 0o600);
}

/** What the flows among a suite's needs have captured. */
export function valuesFor(run: Run, suite: PlannedSuite): Record<string, string> {
  if (!run.plan.suites.some(({ flow }) => flow)) return {};
  const paths = withNeeds(run.plan.suites, [suite])
    .slice(0, -1)
    .map(({ name }) => valuesPath(run, name));
  return Object.assign({}, ...paths.filter(existsSync).map((path) => readStored(path, valuesSchema).values));
}
