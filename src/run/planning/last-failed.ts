import { caught } from "../../errors/caught.ts";
import { badInput, Failure } from "../../errors/failure.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { listRuns, readRun } from "../../workspace/history.ts";

const RUNS_SEARCHED = 100;

/** The suites that did not pass in the last run that held them. Running one of them keeps the others listed. */
export function lastFailed(base: string, scenario: Scenario, executor: string): Set<string> {
  const passed = new Map<string, boolean>();
  for (const folder of listRuns(base, scenario.scenario_name).slice(0, RUNS_SEARCHED)) {
    const run = caught(() => readRun(folder));
    if (run instanceof Failure) continue;
    if (run.meta.scenario_path !== scenario.path || run.meta.executor !== executor) continue;
    if (run.state === "running") continue;
    const passes = new Set(run.verdicts.filter(({ status }) => status === "PASS").map(({ name }) => name));
    for (const name of run.meta.dag_nodes) if (!passed.has(name)) passed.set(name, passes.has(name));
    if (scenario.suites.every(({ name }) => passed.has(name))) break;
  }
  if (passed.size === 0) {
    throw badInput(`--only-failed found no earlier run of this scenario in ${base}. Run: proofrun run`);
  }
  return new Set([...passed].filter(([, didPass]) => !didPass).map(([name]) => name));
}
