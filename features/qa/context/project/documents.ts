import { statSync } from "node:fs";
import { join } from "node:path";
import { SCENARIO_NAMES } from "../../../../src/scenario/scenario.ts";
import type { Git } from "../git/git.ts";
import type { Repo } from "./repo.ts";

const TEST_PLAN = /(^|[^a-z])(test|qa)[-_ ]?plans?([^/]*|\/[^/]+)\.md$/i;
/** Plans are often kept out of git, so these are searched even where it ignores them. */
const PLAN_FOLDERS = [".proofrun", "plans", "specs", "docs/plans"];
/** Each plan's date costs a call to git. */
const MAX_PLANS = 50;

export interface TestPlan {
  path: string;
  modified: string;
}

export function findTestPlan(repo: Repo, git: Git | null, dirty: string[]): TestPlan | null {
  const paths = new Set([...repo.files, ...PLAN_FOLDERS.flatMap((folder) => repo.walk(folder))]);
  const [newest] = [...paths]
    .filter((path) => TEST_PLAN.test(path) && repo.has(path))
    .sort()
    .reverse()
    .map((path) => ({ path, time: statSync(join(repo.root, path)).mtimeMs }))
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_PLANS)
    .map(({ path, time }) => {
      // A checkout gives every file the same time, so a committed plan is as old as its commit.
      const committed = !dirty.includes(path) && git?.ask("log", "-1", "--format=%ct", "--", path);
      return { path, time: committed ? Number(committed) * 1000 : time };
    })
    .sort((a, b) => b.time - a.time || b.path.localeCompare(a.path, "en", { numeric: true }));
  return newest ? { path: newest.path, modified: new Date(newest.time).toISOString() } : null;
}

export const findTodos = (repo: Repo, folder: string): string | null =>
  repo.nearest(folder, ["TODOS.md"]) ?? null;

export const findScenario = (repo: Repo, folder: string): string | null =>
  repo.nearest(folder, SCENARIO_NAMES) ?? null;
