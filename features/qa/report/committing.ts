// The few changes that /qa makes to a repository's history. A host can allow these without allowing git.
import { accessSync, constants } from "node:fs";
import { relative, resolve } from "node:path";
import { badEnvironment, badInput, codeOf, failed } from "../../../src/errors/failure.ts";
import { isInside } from "../../../src/files/places.ts";
import { git, gitList, headOf } from "../../../src/process/git.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import { fixCommit, isReverted } from "./commits.ts";
import { regressionFiles } from "./regression-files.ts";
import type { Issue } from "./schema.ts";
import { issueNamed, type ReportStore } from "./store.ts";

const NOTES_SUBJECT = "chore(qa): note what was not fixed";
const COMPLAINT_CHARACTERS = 2000;

export interface Committed {
  commit: string;
  subject: string;
  files: string[];
}

function requireWritable(project: string): void {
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
function complaintOf(project: string, ...args: string[]): string | undefined {
  const { success, stdout, stderr } = Bun.spawnSync(["git", ...args], { cwd: project });
  return success ? undefined : `${stdout}${stderr}`.trim().slice(-COMPLAINT_CHARACTERS);
}

function head(project: string): Committed {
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

function flowFiles({ reproduction }: Issue): string[] {
  if (!reproduction) return [];
  const { suite, recording } = regressionFiles(reproduction.scenario, reproduction.suite);
  return [reproduction.scenario, suite, recording];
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

  const flow = flowFiles(issue).filter((path) => changed.includes(path));
  return commitOnly(
    project,
    [...named, ...flow],
    `fix(qa): ${issue.id} — ${words}`,
    amend ? ["--amend"] : [],
  );
}

/** Commits what deferring left behind: TODOS.md, and flows that were taken out. Undefined if there is nothing. */
export function commitNotes(store: ReportStore): Committed | undefined {
  const { project } = store;
  requireWritable(project);
  const dropped = store.read().issues.filter(({ status }) => status === "deferred" || status === "reverted");
  const ours = ["TODOS.md", ...dropped.flatMap(flowFiles)];
  const files = changedFiles(project).filter((path) => ours.includes(path));
  return files.length > 0 ? commitOnly(project, files, NOTES_SUBJECT) : undefined;
}

/** Takes a finding's newest fix back, in a new commit. */
export function revertFix(store: ReportStore, name: string): Committed {
  const { project } = store;
  const report = store.read();
  const { id } = issueNamed(report, name);
  requireWritable(project);
  const fix = fixCommit(project, report, id, undefined);
  if (!fix || isReverted(project, fix.commit))
    throw badInput(`${id} has no fix in place to take back. Run: proofrun qa list ${id}`);
  const wasReverting = git(project, "rev-parse", "--quiet", "--verify", "REVERT_HEAD") !== undefined;
  const complaint = complaintOf(project, "revert", "--no-edit", fix.commit);
  if (complaint === undefined) return head(project);
  if (!wasReverting) git(project, "revert", "--abort");
  throw failed(
    `git cannot take ${fix.commit.slice(0, 7)} back, and nothing was changed. Show the user this:\n${complaint}`,
  );
}
