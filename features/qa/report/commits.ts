import { relative, resolve } from "node:path";
import { badInput } from "../../../src/errors/failure.ts";
import { git, gitList } from "../../../src/process/git.ts";
import { flowFiles, regressionFiles } from "./regression-files.ts";
import type { Fix, Report } from "./schema.ts";

const TEST_FILE =
  /(^|\/)(tests?|specs?|__tests__|e2e|regressions)\/|[._-](test|spec)\.\w+$|(^|\/)test_[^/]+$/;
/** In a diff: an assertion or a test that goes, or a skip that comes. */
const WEAKENING =
  /^-(?!--|\s*(import|from|const .* require)\b).*\b(expect|assert\w*|should|test|it)[ .(].*|^\+.*\b(\.skip|xit|xfail|pending)\b.*/m;
const CI_FILE =
  /^(\.github\/workflows\/|\.gitlab-ci\.yml|\.circleci\/|\.ci\/|\.buildkite\/|Jenkinsfile|azure-pipelines\.yml)/;

/** Flows are tests too, in whichever folder they are kept. */
function sourcesAmong(files: string[], { issues }: Report): string[] {
  const flows = issues.flatMap(flowFiles);
  return files.filter((path) => !TEST_FILE.test(path) && !flows.includes(path));
}

/** Tracked files that differ from HEAD, less the tests. */
export const uncommittedSources = (project: string, report: Report): string[] =>
  sourcesAmong(gitList(project, "diff", "--name-only", "-z", "HEAD"), report);

/** The flows that a scenario lists at `commit`, and that are not there. */
function flowsLackingIn(project: string, { issues }: Report, commit: string): string[] {
  const at = (path: string): string | undefined => git(project, "show", `${commit}:${path}`);
  return issues.flatMap(({ reproduction }) => {
    if (!reproduction) return [];
    const { suite } = regressionFiles(reproduction.scenario, reproduction.suite);
    const isListed = at(reproduction.scenario)?.includes(`path: ${reproduction.suite}.md`);
    return isListed && at(suite) === undefined ? suite : [];
  });
}

export interface FixCommit extends Fix {
  /** What it did that a fix must never do. */
  warnings: string[];
}

/**
 * The newest commit since the report began whose subject is `fix(qa): <id> …`. `cause` is the files
 * that the fault lies in, as the fixer names them; any other source file in the commit is unrelated.
 */
export function fixCommit(
  project: string,
  report: Report,
  id: string,
  cause: string[] | undefined,
): FixCommit | undefined {
  const range = report.start_commit === null ? "HEAD" : `${report.start_commit}..HEAD`;
  const lines = (git(project, "log", "--format=%H %s", range) ?? "").split("\n");
  const [commit, ...subject] =
    lines.find((line) => line.slice(line.indexOf(" ") + 1).startsWith(`fix(qa): ${id}`))?.split(" ") ?? [];
  if (commit === undefined) return undefined;
  if (new Set(subject.join(" ").match(/ISSUE-\d+/g)).size > 1) {
    throw badInput(
      `${commit.slice(0, 7)} names several findings. Make one commit for each, so that each can be reverted alone.`,
    );
  }
  const changed = gitList(project, "show", "--name-only", "--no-renames", "--format=", "-z", commit)
    .map((path) => path.trim())
    .filter(Boolean);
  const files = sourcesAmong(changed, report);
  const named = cause?.map((path) => relative(project, resolve(path)));
  const weakenings = changed
    .filter((path) => TEST_FILE.test(path) && !path.includes("regressions/"))
    .flatMap((path) => {
      const line = WEAKENING.exec(
        git(project, "show", "--format=", "--unified=0", commit, "--", path) ?? "",
      )?.[0];
      return line ? [`A fix never weakens a test, and this one has in ${path}: ${line.slice(0, 120)}`] : [];
    });
  return {
    commit,
    files,
    unrelated: files.filter((path) => CI_FILE.test(path) || (named !== undefined && !named.includes(path))),
    warnings: [
      ...files
        .filter((path) => CI_FILE.test(path))
        .map((path) => `It changes ${path}. A fix leaves CI alone.`),
      ...weakenings,
      ...flowsLackingIn(project, report, commit).map(
        (suite) =>
          `Its scenario names ${suite}, which the commit lacks. Commit fixes with: proofrun qa commit`,
      ),
    ],
  };
}

/** Whether git shows that `commit` was taken back: by a revert, or by being dropped from the branch. */
export function isReverted(project: string, commit: string): boolean {
  const isOnBranch = git(project, "merge-base", "--is-ancestor", commit, "HEAD") !== undefined;
  return (
    !isOnBranch ||
    Boolean(git(project, "log", "--format=%H", `--grep=This reverts commit ${commit}`, `${commit}..HEAD`))
  );
}
