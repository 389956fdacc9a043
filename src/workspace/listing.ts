// Finds stored runs for a person: a project's own or everyone's, with the damaged ones among them.
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { caught } from "../errors/caught.ts";
import { badInput, Failure } from "../errors/failure.ts";
import { listRuns, listScenarios, readRun, type StoredRun } from "./history.ts";
import type { RunFolder } from "./run-folder.ts";

const CANDIDATES_SHOWN = 5;

export interface Scope {
  base: string;
  /** Without it, the runs of every scenario. */
  scenario?: { scenario_name: string; path: string };
}

export interface UnreadableRun {
  folder: RunFolder;
  state: "unreadable";
  problem: string;
}
export type ListedRun = StoredRun | UnreadableRun;

export const scenarioNameOf = (folder: RunFolder): string => basename(dirname(folder.path));

export function readListed(folder: RunFolder): ListedRun {
  const run = caught(() => readRun(folder));
  return run instanceof Failure ? { folder, state: "unreadable", problem: run.message } : run;
}

/** Two projects may give their scenarios one name. The runs of one that has moved stay with the name. */
function isAnotherProjects(run: ListedRun, { scenario }: Scope): boolean {
  if (!scenario || run.state === "unreadable") return false;
  return run.meta.scenario_path !== scenario.path && existsSync(run.meta.scenario_path);
}

function foldersOf({ base, scenario }: Scope): RunFolder[] {
  const names = scenario ? [scenario.scenario_name] : listScenarios(base);
  return names.flatMap((name) => listRuns(base, name)).sort((a, b) => (a.id < b.id ? 1 : -1));
}

/** Newest first. Each is read only when it is asked for. */
export function* runsIn(scope: Scope): Generator<ListedRun> {
  for (const folder of foldersOf(scope)) {
    const run = readListed(folder);
    if (!isAnotherProjects(run, scope)) yield run;
  }
}

export const noRunsIn = ({ base, scenario }: Scope): string =>
  `There are no runs${scenario ? ` of ${scenario.scenario_name}` : ""} in ${base}. To make one: proofrun run`;

/** The run whose id is or begins with `id`, else the latest. An id is looked for beyond the scope too. */
export function findRun(scope: Scope, id = "latest"): ListedRun {
  if (id === "latest") {
    const [latest] = runsIn(scope);
    if (latest) return latest;
    throw badInput(noRunsIn(scope));
  }
  const fitting = (within: Scope): RunFolder[] =>
    foldersOf(within).filter((folder) => id !== "" && folder.id.startsWith(id));
  const near = fitting(scope);
  const found = near.length > 0 ? near : fitting({ base: scope.base });
  const only = found.length === 1 ? found[0] : found.find((folder) => folder.id === id);
  if (only) return readListed(only);
  if (found.length === 0) {
    throw badInput(`There is no run "${id}" in ${scope.base}. Run: proofrun workspace list --all`);
  }
  const newest = found.slice(0, CANDIDATES_SHOWN).map((folder) => `\n  ${folder.id}`);
  throw badInput(`"${id}" fits ${found.length} runs. Give more of the id. The newest are:${newest.join("")}`);
}

export function readable(run: ListedRun): StoredRun {
  if (run.state !== "unreadable") return run;
  throw badInput(
    `The run ${run.folder.id} cannot be read: ${run.problem}\nTo pick another: proofrun workspace list`,
  );
}
