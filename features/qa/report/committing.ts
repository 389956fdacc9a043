// The few changes that /qa makes to a repository's history. A host can allow these without allowing git.
import { accessSync, constants, existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { badEnvironment, badInput, codeOf, failed } from "../../../src/errors/failure.ts";
import { isInside } from "../../../src/files/places.ts";
import { git, gitList, headOf } from "../../../src/process/git.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import { fixCommit } from "./commits.ts";
import { flowFiles, scenariosOf, sharedFiles } from "./regression-files.ts";
import type { Report } from "./schema.ts";
import { dropSuites, remember } from "./shared-scenario.ts";
import { issueNamed, type ReportStore } from "./store.ts";

const NOTES_SUBJECT = "chore(qa): note what was not fixed";
const COMPLAINT_CHARACTERS = 2000;

export interface Committed {
  commit: string;
  subject: string;
  files: string[];
}

export function requireWritable(project: string): void {
  const folder = git(project, "rev-parse", "--absolute-git-dir")?.trim();
  if (folder === undefined) throw badEnvironment(`${project} is not a git repository. Run: git init`);
  try {
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw badEnvironment(
      `${folder} is read-only here (${codeOf(error)}), as it is in an agent's sandbox. Run this command outside the sandbox, or with escalated permissions.`,
    );
  }
}

/** Runs git with the project's hooks. Returns what it said if it failed. */
export function complaintOf(project: string, ...args: string[]): string | undefined {
  const { success, stdout, stderr } = Bun.spawnSync(["git", ...args], { cwd: project });
  return success ? undefined : `${stdout}${stderr}`.trim().slice(-COMPLAINT_CHARACTERS);
}

export function head(project: string): Committed {
  const [commit = "", subject = ""] = (git(project, "log", "-1", "--format=%H%n%s") ?? "").split("\n");
  const files = gitList(project, "show", "--name-only", "--no-renames", "--format=", "-z", "HEAD");
  return { commit, subject, files };
}

/** Every file that is new, changed or gone since HEAD. */
const changedFiles = (project: string): string[] =>
  gitList(project, "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all").map((entry) =>
    entry.slice(3),
  );

/** Commits `files` alone, whatever else is staged. */
function commitOnly(project: string, files: string[], subject: string, flags: string[] = []): Committed {
  const literal = (paths: string[]): string[] => ["--", ...paths.map((path) => `:(literal)${path}`)];
  const fresh = gitList(project, "ls-files", "-z", "--others", ...literal(files));
  const complaint =
    (fresh.length > 0 ? complaintOf(project, "add", "--intent-to-add", ...literal(fresh)) : undefined) ??
    complaintOf(project, "commit", ...flags, `--message=${subject}`, "--only", ...literal(files));
  if (complaint === undefined) return head(project);
  if (fresh.length > 0) git(project, "reset", "--quiet", ...literal(fresh));
  throw failed(`git refused the commit. Mend the cause, and run this again:\n${complaint}`);
}

export const isCommitted = (project: string, file: string): boolean =>
  git(project, "cat-file", "-e", `HEAD:${file}`) !== undefined;

/** Runs `commit` while the scenarios lack the flows that neither HEAD nor `files` have. */
function withoutWaitingFlows<T>(project: string, report: Report, files: string[], commit: () => T): T {
  const scenarios = scenariosOf(report).map((path) => join(project, path));
  const isWaiting = (suite: string): boolean => {
    const path = relative(project, suite);
    return existsSync(suite) && !files.includes(path) && !isCommitted(project, path);
  };
  const restore = remember(scenarios.flatMap(sharedFiles));
  try {
    for (const scenario of scenarios) dropSuites(scenario, isWaiting);
    return commit();
  } finally {
    restore();
  }
}

export interface CommitRequest {
  /** As typed, from the current folder. */
  files: string[];
  message: string;
  amend?: boolean;
}

/** Commits one finding's fix: the named files, and the flow that reproduces it. */
export function commitFix(
  store: ReportStore,
  name: string,
  { files, message, amend }: CommitRequest,
): Committed {
  const { project } = store;
  const report = store.read();
  const issue = issueNamed(report, name);
  const words = collapseSpace(message).trim();
  if (words === "" || /ISSUE-\d/.test(words))
    throw badInput(
      `--message is to say what the fix does, with no id: "fix(qa): ${issue.id} — " is put before it.`,
    );
  requireWritable(project);

  const changed = changedFiles(project);
  const named = files.map((file) => {
    if (!isInside(project, resolve(file))) throw badInput(`${file} is outside the project ${project}.`);
    const path = relative(project, resolve(file));
    if (changed.includes(path)) return path;
    throw badInput(
      `${file} is not a file with changes to commit. Changed: ${changed.slice(0, 10).join(", ") || "nothing"}`,
    );
  });
  if (amend && fixCommit(project, report, issue.id, undefined)?.commit !== headOf(project))
    throw badInput(
      `The last commit is not this report's fix for ${issue.id}, so it is left alone. Leave out --amend.`,
    );

  const wanted = [...named, ...flowFiles(issue)];
  return withoutWaitingFlows(project, report, wanted, () => {
    const all = changedFiles(project).filter((path) => wanted.includes(path));
    if (all.length === 0)
      throw badInput(
        `${files.join(", ")} has only lines for other findings' flows. Name the files of the fix.`,
      );
    return commitOnly(project, all, `fix(qa): ${issue.id} — ${words}`, amend ? ["--amend"] : []);
  });
}

/** Commits what deferring left behind: TODOS.md, the flows that were taken out, and the scenario. Undefined if there is nothing. */
export function commitNotes(store: ReportStore): Committed | undefined {
  const { project } = store;
  requireWritable(project);
  const report = store.read();
  const dropped = report.issues.filter(({ status }) => status === "deferred" || status === "reverted");
  const ours = ["TODOS.md", ...scenariosOf(report).flatMap(sharedFiles), ...dropped.flatMap(flowFiles)];
  return withoutWaitingFlows(project, report, [], () => {
    const files = changedFiles(project).filter((path) => ours.includes(path));
    return files.length > 0 ? commitOnly(project, files, NOTES_SUBJECT) : undefined;
  });
}
