// Which cases a change calls for.
import { changedFiles } from "../../features/qa/context/git/changes.ts";
import { openGit } from "../../features/qa/context/git/git.ts";
import { badInput } from "../../src/errors/failure.ts";
import type { EvalCase } from "./cases/define.ts";
import type { Group } from "./harness/schema.ts";

/** What every skill stands on: the browser, the way to a host, and the evals themselves. */
export const TOUCHES_ALL = [
  "{bin,browse,hosts}/**",
  "scripts/evals/**",
  "features/{cli,install}/**",
  "src/{agents,driver,errors,files,process,secrets,text}/**",
  "src/command-line/{terminal,top-level}.ts",
  "test/evals/**",
  "test/hosts/{environment,programs}.ts",
  "package-lock.json",
];

export interface Selected {
  name: string;
  group: Group;
  /** The changed files that select it. Empty if no diff was asked for. */
  files: string[];
}

/** The files that differ from where HEAD left `base`, committed or not, under their old names too. */
export function changedSince(base: string, cwd: string): string[] {
  const git = openGit(cwd, console.error);
  const mergeBase = git?.ask("merge-base", "--", base, "HEAD");
  if (!git || !mergeBase)
    throw badInput(
      `--base ${base} is no branch or commit that shares history with HEAD in ${cwd}. Run: git branch --all`,
    );
  return changedFiles(git, mergeBase).map(({ path }) => path);
}

export function selectCases(cases: EvalCase[], group: Group | "all", changed?: string[]): Selected[] {
  const relevant = changed?.filter((path) => !path.endsWith(".test.ts") || path.startsWith("test/evals/"));
  return cases
    .filter((each) => group === "all" || each.group === group)
    .flatMap(({ name, group, touches }) => {
      const globs = [...TOUCHES_ALL, ...touches].map((pattern) => new Bun.Glob(pattern));
      const files = relevant?.filter((path) => globs.some((glob) => glob.match(path)));
      return files?.length === 0 ? [] : { name, group, files: files ?? [] };
    });
}
