// Takes a fix back, and leaves the other findings' regression tests as they were.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { badInput, failed } from "../../../src/errors/failure.ts";
import { git, gitList } from "../../../src/process/git.ts";
import { fixCommit, isReverted } from "./commits.ts";
import { type Committed, complaintOf, head, isCommitted, requireWritable } from "./committing.ts";
import { regressionFiles, sharedFiles } from "./regression-files.ts";
import type { Issue } from "./schema.ts";
import { dropSuites, remember } from "./shared-scenario.ts";
import { issueNamed, type ReportStore } from "./store.ts";

function putBackToHead(project: string, files: string[]): void {
  for (const file of files) {
    if (isCommitted(project, file)) git(project, "checkout", "HEAD", "--", `:(literal)${file}`);
    else rmSync(join(project, file), { force: true });
  }
}

/** Takes the finding's line out of its scenario, if its flow is gone. */
function dropFlow(project: string, { reproduction }: Issue): void {
  if (!reproduction) return;
  const scenario = join(project, reproduction.scenario);
  const { suite } = regressionFiles(scenario, reproduction.suite);
  dropSuites(scenario, (path) => path === suite && !existsSync(suite));
}

/** A later fix has added its own line to the scenario, which git cannot merge. Returns whether that was all. */
function settleScenario(project: string, issue: Issue): boolean {
  const shared = issue.reproduction ? sharedFiles(issue.reproduction.scenario) : [];
  const conflicts = gitList(project, "diff", "--name-only", "-z", "--diff-filter=U");
  if (conflicts.length === 0 || conflicts.some((path) => !shared.includes(path))) return false;
  const kept = shared.filter((path) => isCommitted(project, path));
  putBackToHead(project, kept);
  dropFlow(project, issue);
  git(project, "add", "--all", "--", ...kept.map((path) => `:(literal)${path}`));
  return complaintOf(project, "commit", "--no-edit", "--cleanup=strip") === undefined;
}

/** Takes a finding's newest fix back, in a new commit. */
export function revertFix(store: ReportStore, name: string): Committed {
  const { project } = store;
  const report = store.read();
  const issue = issueNamed(report, name);
  requireWritable(project);
  const fix = fixCommit(project, report, issue.id, undefined);
  if (!fix || isReverted(project, fix.commit))
    throw badInput(`${issue.id} has no fix in place to take back. Run: proofrun qa list ${issue.id}`);
  const wasReverting = git(project, "rev-parse", "--quiet", "--verify", "REVERT_HEAD") !== undefined;

  // git reverts no file that has changes, and the scenario lists flows that are not committed yet.
  const shared = issue.reproduction && !wasReverting ? sharedFiles(issue.reproduction.scenario) : [];
  const restore = remember(shared.map((path) => join(project, path)));
  putBackToHead(project, shared);
  const complaint = complaintOf(project, "revert", "--no-edit", fix.commit);
  const isDone = complaint === undefined || (!wasReverting && settleScenario(project, issue));
  if (!isDone && !wasReverting) git(project, "revert", "--abort");
  restore();
  if (!isDone)
    throw failed(
      `git cannot take ${fix.commit.slice(0, 7)} back, and nothing was changed. Show the user this:\n${complaint}`,
    );
  dropFlow(project, issue);
  return head(project);
}
