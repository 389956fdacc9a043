import { badInput } from "../../../../src/errors/failure.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import type { Git, Warn } from "./git.ts";

export const USUAL_NAMES = ["main", "master", "develop", "trunk", "development", "dev"];

const TARGET_VARIABLES = [
  "GITHUB_BASE_REF",
  "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
  "BITBUCKET_PR_DESTINATION_BRANCH",
  "BUILDKITE_PULL_REQUEST_BASE_BRANCH",
  "SYSTEM_PULLREQUEST_TARGETBRANCH",
  "CHANGE_TARGET",
];

export interface Base {
  name: string;
  /** What was compared with: the local branch or a remote's copy of it. */
  ref: string;
  found_by: "option" | "ci" | "remote_head" | "nearest";
  /** `found_by` in words. */
  reason: string;
  merge_base: string | null;
}

type Candidate = Pick<Base, "name" | "ref" | "merge_base"> & { distance: number };

function measure(git: Git, name: string, ref: string): Candidate {
  const merge_base = git.ask("merge-base", "--end-of-options", "HEAD", ref);
  const count = merge_base && git.ask("rev-list", "--count", `${merge_base}..HEAD`, "--");
  const distance = count ? Number(count) : Number.MAX_SAFE_INTEGER;
  return { name, ref: ref.replace(/^refs\/(heads|remotes)\//, ""), merge_base, distance };
}

const nearest = (candidates: Candidate[]) => candidates.toSorted((a, b) => a.distance - b.distance)[0];

function chosen({ name, ref, merge_base }: Candidate, found_by: Base["found_by"], reason: string): Base {
  return { name, ref, found_by, reason, merge_base };
}

/** The branch that this work is meant for. */
export function findBase(
  git: Git,
  branch: string | null,
  asked: string | undefined,
  warn: Warn,
): Base | null {
  const refs =
    git.ask("for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes")?.split("\n") ?? [];
  const remotes = git.ask("remote")?.split("\n") ?? [];
  remotes.sort((a, b) => Number(b === "origin") - Number(a === "origin"));

  // Either copy of a branch may be stale, and the stale one would add other people's commits.
  const locate = (name: string): Candidate | undefined => {
    const existing = (wanted: string[]) => wanted.filter((ref) => refs.includes(ref));
    const remote = existing(remotes.map((each) => `refs/remotes/${each}/${name}`));
    // On the base itself, the work is what has not been pushed.
    const local = name === branch && remote.length > 0 ? [] : existing([`refs/heads/${name}`]);
    return nearest([...remote, ...local].map((ref) => measure(git, name, ref)));
  };

  if (asked !== undefined) {
    const remote = remotes.find((each) => asked.startsWith(`${each}/`));
    const name = remote ? asked.slice(remote.length + 1) : asked;
    const isCommit = git.ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${asked}^{commit}`);
    const found = (asked !== "HEAD" && locate(asked)) || (isCommit && measure(git, name, asked));
    if (found) return chosen(found, "option", "given with --base");
    const names = refs.map((ref) => ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, ""));
    throw badInput(
      `The base "${asked}" is no branch or commit.${didYouMean(asked, names)} Run: git branch -a`,
    );
  }

  for (const variable of TARGET_VARIABLES) {
    const name = process.env[variable]?.replace(/^refs\/heads\//, "");
    if (!name) continue;
    const found = locate(name);
    if (found) return chosen(found, "ci", `the pull request's target, from ${variable}`);
    warn(`${variable} names "${name}", which this clone lacks. Run: git fetch origin ${name}:${name}`);
  }

  for (const remote of remotes) {
    const head = git.ask("symbolic-ref", "--quiet", `refs/remotes/${remote}/HEAD`);
    const found = head && locate(head.replace(`refs/remotes/${remote}/`, ""));
    if (found) return chosen(found, "remote_head", `the default branch of ${remote}`);
  }

  const names = branch !== null && USUAL_NAMES.includes(branch) ? [branch] : USUAL_NAMES;
  const found = nearest(names.flatMap((name) => locate(name) ?? []));
  return found ? chosen(found, "nearest", "the nearest branch with a usual name") : null;
}
