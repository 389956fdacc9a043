import { realpathSync, statSync } from "node:fs";
import { dirname, relative } from "node:path";
import { badInput } from "../../../src/errors/failure.ts";
import { type Change, changedFiles } from "./git/changes.ts";
import { openGit } from "./git/git.ts";
import { type GitState, gitState } from "./git/state.ts";
import { type Commands, findCommands } from "./project/commands.ts";
import { type DevUrl, findDevUrl } from "./project/dev-url.ts";
import { findScenario, findTestPlan, findTodos, type TestPlan } from "./project/documents.ts";
import { findHarness, type Harness } from "./project/e2e.ts";
import { projectFolder } from "./project/manifests.ts";
import { Repo } from "./project/repo.ts";
import { findUnitTests, type UnitTests } from "./project/unit-tests.ts";
import { otherServer } from "./project/web-server.ts";
import type { Route } from "./routes/route.ts";
import { routesOf } from "./trace.ts";

/** Files past this many are listed with `routes: null`. */
const MAX_TRACED_FILES = 1000;

const NOT_THE_APP =
  /\.(md|rst|lock)$|(^|\/)(\.|LICENSE|(docs?|tests?|specs?|__tests__|e2e|qa|suites)\/|test_|tests\.py)|[._](test|spec)\.\w+$/;

export interface ChangedFile extends Change {
  /** Empty when no route is known, and null when none was looked for. */
  routes: Route[] | null;
}

/** Every path is relative to `root`. */
export interface Context {
  format_version: 1;
  root: string;
  /** The nearest folder with a manifest. The commands, the dev URL and the test tools are its own. */
  project_dir: string;
  /** Null outside a repository. */
  git: GitState | null;
  changed_files: ChangedFile[];
  /** The changed files of the app that lead to no known route, and so may show on any page. */
  untraced_files: string[];
  /** Other folders with a manifest that hold changed files. */
  other_projects: string[];
  test_plan: TestPlan | null;
  todos_file: string | null;
  scenario_file: string | null;
  commands: Commands;
  dev_url: DevUrl | null;
  unit_tests: UnitTests | null;
  e2e: Harness | null;
  warnings: string[];
}

function withRoutes(repo: Repo, changes: Change[]): ChangedFile[] {
  if (changes.length > MAX_TRACED_FILES)
    repo.warn(`${changes.length} files changed. Routes were looked up for the first ${MAX_TRACED_FILES}.`);
  const gone = changes.filter(({ status }) => status === "deleted").map(({ path }) => path);
  return changes.map((change, index) => ({
    ...change,
    routes: index < MAX_TRACED_FILES ? routesOf(repo, change.path, gone) : null,
  }));
}

/** What a tester needs to know of the project around `cwd`. It only reads, and runs nothing but git. */
export function gatherContext(cwd: string, options: { base?: string } = {}): Context {
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw badInput(`${cwd} is not a folder.`);
  const here = realpathSync(cwd);
  const warnings = new Set<string>();
  const warn = (message: string) => void warnings.add(message);
  const git = openGit(here, warn);
  if (!git && options.base !== undefined)
    throw badInput(`The base "${options.base}" needs a git repository, and ${cwd} is in none. Drop --base.`);

  const repo = new Repo(git?.root ?? here, git, warn);
  const start = relative(repo.root, here) || ".";
  const folder = projectFolder(repo, start);
  const state = git && gitState(git, options.base, warn);
  const changes = git && state ? changedFiles(git, state.base?.merge_base ?? null) : [];
  const projects = new Set(changes.map(({ path }) => projectFolder(repo, dirname(path))));
  const commands = findCommands(repo, folder);
  const scenario = findScenario(repo, start);
  const project = { folder, start: commands.start, scenario };
  const server = otherServer(repo, project);
  const traced = withRoutes(repo, changes);
  return {
    format_version: 1,
    root: repo.root,
    project_dir: folder,
    git: state,
    changed_files: traced,
    untraced_files: traced
      .filter(({ path, routes }) => !routes?.length && !NOT_THE_APP.test(path))
      .map(({ path }) => path),
    other_projects: [...projects].filter((project) => project !== folder && project !== "."),
    test_plan: findTestPlan(repo, git, state?.dirty_files ?? []),
    todos_file: findTodos(repo, start),
    scenario_file: scenario,
    commands: { ...commands, start: server?.start ?? commands.start },
    dev_url: server?.url ?? findDevUrl(repo, project),
    unit_tests: findUnitTests(repo, folder, commands.test),
    e2e: findHarness(repo, folder),
    warnings: [...warnings],
  };
}
