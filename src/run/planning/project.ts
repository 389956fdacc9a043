import { dirname } from "node:path";
import { type Executor, findExecutors, loadExecutor } from "../../executor/executor.ts";
import type { FlowSetting } from "../../flow/written.ts";
import { DEFAULT_EXECUTOR, loadScenario, type Scenario } from "../../scenario/scenario.ts";
import { layered, readConfig, type Settings } from "../../scenario/settings.ts";
import { defaultRunBase } from "../../workspace/run-folder.ts";

/** A scenario with what its settings choose. None of its suites has been read. */
export interface Project {
  scenario: Scenario;
  executor: Executor;
  /** Each from the flag, else the scenario's `defaults`, else the user's config. */
  settings: Settings;
  runBase: string;
}

/** What its flows are read with outside a run. */
export const flowSettingOf = ({
  scenario,
  executor,
}: Pick<Project, "scenario" | "executor">): FlowSetting => ({
  ...scenario,
  variables: scenario.variables[executor.name],
});

export function openProject(path: string, flags: Settings = {}): Project {
  const executors = findExecutors(dirname(path));
  const scenario = loadScenario(path, [...executors.keys()]);
  const settings = layered(flags, scenario.defaults, readConfig());
  const executor = loadExecutor(settings.executor_type ?? DEFAULT_EXECUTOR, executors);
  return { scenario, executor, settings, runBase: settings.run_base_dir ?? defaultRunBase() };
}
