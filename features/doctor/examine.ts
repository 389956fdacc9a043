// Looks over all that a run depends on. A failed check does not stop those that can do without it.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { Drivers } from "../../src/executor/drivers.ts";
import { type Executor, findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { displayPath } from "../../src/files/places.ts";
import type { RunOptions } from "../../src/run/planning/options.ts";
import { planVariables } from "../../src/run/planning/variables.ts";
import { readHeading } from "../../src/scenario/heading.ts";
import { DEFAULT_EXECUTOR, loadScenario, type Scenario } from "../../src/scenario/scenario.ts";
import { configPath, layered, readConfig, type Settings } from "../../src/scenario/settings.ts";
import { plural } from "../../src/text/display.ts";
import { defaultRunBase } from "../../src/workspace/run-folder.ts";
import { stateOf } from "../start/index.ts";
import { type Check, fail, ok, skip } from "./check.ts";
import { checkExecutor } from "./executor.ts";
import { checkAgents, checkRunBase } from "./machine.ts";
import { checkApp, checkRecordings, checkScripts, checkSecrets, checkSuites } from "./project.ts";
import { checkSkills } from "./skills.ts";

export interface Examination extends Pick<RunOptions, "settings" | "variables"> {
  /** Undefined outside a project. */
  scenario?: string;
}

const CORRECT = "Correct the file, and run again: proofrun doctor";

function checkConfig(config: Settings | Failure): Check {
  if (config instanceof Failure) return fail("config", config, CORRECT);
  return existsSync(configPath()) ? ok("config", configPath()) : skip("config", `none at ${configPath()}`);
}

function checkScenario(scenario: Scenario | Failure | undefined): Check {
  if (scenario instanceof Failure) return fail("scenario", scenario, CORRECT);
  if (!scenario) return skip("scenario", "none here or above. To make one: proofrun init");
  const { path, scenario_name, suites } = scenario;
  return ok("scenario", `${displayPath(path)}: ${scenario_name}, ${plural(suites.length, "suite")}`);
}

/** Even a scenario that is at fault may say which executor and run base are meant. */
function defaultsOf(path: string | undefined): Settings {
  const heading = path === undefined ? undefined : caught(() => readHeading(path));
  return heading instanceof Failure ? {} : (heading?.defaults ?? {});
}

async function checkProject(scenario: Scenario, executor: Executor, given: Examination): Promise<Check[]> {
  await using drivers = new Drivers();
  drivers.withhold(scenario.secrets);
  const planned = caught(() => planVariables(scenario, executor, given.variables));
  const variables = planned instanceof Failure ? undefined : planned.variables;
  const hasSetUpScripts = scenario.pre_test_scripts.length > 0;
  const target = { executor, folder: scenario.folder, variables, hasSetUpScripts };
  const ofExecutor = await checkExecutor(target, drivers);
  const states = scenario.suites.map((entry) => stateOf(entry, { scenario, executor }));
  return [
    ...checkSuites(states),
    ...(await checkRecordings(states, executor, drivers)),
    checkSecrets(scenario),
    ...checkScripts(scenario, executor.name),
    ...(planned instanceof Failure
      ? [fail("variables", planned)]
      : checkApp(scenario, executor, planned.variables)),
    ...ofExecutor,
  ];
}

async function checkExecutorAlone(executor: Executor, folder: string, given: Examination): Promise<Check[]> {
  await using drivers = new Drivers();
  const declared = Object.entries(executor.variables);
  const defaults = declared.flatMap(([name, each]) =>
    each.default === undefined ? [] : [[name, each.default]],
  );
  const known: Record<string, string> = { ...Object.fromEntries(defaults), ...given.variables };
  const variables = declared.some(([name, { required }]) => required && !known[name]) ? undefined : known;
  return await checkExecutor({ executor, folder, variables, hasSetUpScripts: false }, drivers);
}

export async function examine(given: Examination): Promise<Check[]> {
  const path = given.scenario;
  const folder = path === undefined ? process.cwd() : dirname(path);
  const executors = findExecutors(folder);
  const config = caught(() => readConfig());
  const scenario = path === undefined ? undefined : caught(() => loadScenario(path, [...executors.keys()]));
  const settings = layered(given.settings, defaultsOf(path), config instanceof Failure ? {} : config);
  const executor = caught(() => loadExecutor(settings.executor_type ?? DEFAULT_EXECUTOR, executors));

  const checks = [checkConfig(config), checkScenario(scenario)];
  if (executor instanceof Failure) checks.push(fail("executor", executor));
  else if (!scenario || scenario instanceof Failure) {
    checks.push(...(await checkExecutorAlone(executor, folder, given)));
  } else checks.push(...(await checkProject(scenario, executor, given)));
  return [
    ...checks,
    checkRunBase(settings.run_base_dir ?? defaultRunBase()),
    ...checkAgents(settings),
    ...(await checkSkills()),
  ];
}
