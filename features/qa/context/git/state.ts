import { type Base, findBase, USUAL_NAMES } from "./base.ts";
import { uncommittedChanges } from "./changes.ts";
import type { Git, Warn } from "./git.ts";

const MAX_COMMITS = 100;

export interface GitState {
  /** Null on a detached HEAD. */
  branch: string | null;
  /** Null before the first commit. */
  head: string | null;
  clean: boolean;
  dirty_files: string[];
  base: Base | null;
  is_feature_branch: boolean;
  commit_count: number;
  /** The newest since the merge-base, which may be fewer than `commit_count`. */
  commits: { hash: string; subject: string }[];
}

function commitsSince(git: Git, mergeBase: string | null | undefined) {
  if (!mergeBase) return { commit_count: 0, commits: [] };
  const range = [`${mergeBase}..HEAD`, "--"];
  const commits = git.list("log", "-z", `-${MAX_COMMITS}`, "--format=%h %s", ...range).map((entry) => {
    const space = entry.indexOf(" ");
    return { hash: entry.slice(0, space), subject: entry.slice(space + 1) };
  });
  return { commit_count: Number(git.ask("rev-list", "--count", ...range)), commits };
}

function isFeatureBranch(branch: string | null, base: Base | null, commitCount: number): boolean {
  if (base === null || branch === base.name) return false;
  if (branch === null) return commitCount > 0;
  // A long-lived branch counts only when someone has named another as its target.
  return !USUAL_NAMES.includes(branch) || base.found_by === "option" || base.found_by === "ci";
}

export function gitState(git: Git, askedBase: string | undefined, warn: Warn): GitState {
  const branch = git.ask("symbolic-ref", "--quiet", "HEAD")?.replace(/^refs\/heads\//, "") ?? null;
  const head = git.ask("rev-parse", "--verify", "--quiet", "HEAD");
  const base = findBase(git, branch, askedBase, warn);
  if (head && base && !base.merge_base) {
    const isShallow = git.ask("rev-parse", "--is-shallow-repository") === "true";
    const remedy = isShallow ? "Run: git fetch --unshallow" : "Name another base with --base.";
    warn(`HEAD shares no history with ${base.ref}, so only uncommitted changes are listed. ${remedy}`);
  }
  const dirty_files = [...new Set(uncommittedChanges(git).map(({ path }) => path))];
  const history = commitsSince(git, base?.merge_base);
  return {
    branch,
    head,
    clean: dirty_files.length === 0,
    dirty_files,
    base,
    is_feature_branch: isFeatureBranch(branch, base, history.commit_count),
    ...history,
  };
}
