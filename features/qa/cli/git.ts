// `proofrun qa commit` and `revert`: all that /qa needs of git's write access.
import type { Command } from "commander";
import { answer, type JsonFlag, withJsonFlag } from "../../../src/command-line/terminal.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { type Committed, commitFix, commitNotes } from "../report/committing.ts";
import { revertFix } from "../report/reverting.ts";
import { ReportStore, reportFolders } from "../report/store.ts";
import { currentReport } from "./report.ts";

interface CommitFlags extends JsonFlag {
  message?: string;
  amend?: boolean;
  notes?: boolean;
}

function show(flags: JsonFlag, made: Committed): void {
  const { commit, subject, files } = made;
  answer(flags, made, [`Committed ${commit.slice(0, 7)}: ${subject}`, ...files.map((file) => `  ${file}`)]);
}

/** The notes are written as the report closes, so this takes a finished one too. */
function saveNotes(flags: JsonFlag): void {
  const project = projectRoot(process.cwd());
  const [folder] = reportFolders(project);
  const store = folder === undefined ? currentReport() : new ReportStore(project, folder);
  const made = commitNotes(store);
  if (made) show(flags, made);
  else answer(flags, { commit: null, files: [] }, ["There are no notes to commit."]);
}

function commit(name: string | undefined, files: string[], flags: CommitFlags): void {
  const { message, amend, notes } = flags;
  if (notes && name === undefined && message === undefined && !amend) {
    saveNotes(flags);
    return;
  }
  if (notes || name === undefined || files.length === 0 || message === undefined) {
    throw badInput(
      "Give a finding, the files of its fix and a message, or --notes alone:\nproofrun qa commit ISSUE-004 src/cart.js --message 'multiply the price by the quantity'",
    );
  }
  show(flags, commitFix(currentReport(), name, { files, message, amend }));
}

function revert(name: string, flags: JsonFlag): void {
  show(flags, revertFix(currentReport(), name));
}

export function addGitCommands(qa: Command): void {
  withJsonFlag(qa.command("commit"))
    .description("commit one finding's fix: the named files and its flow, and nothing else")
    .argument("[id]")
    .argument("[files...]", "each file of the fix, its tests included")
    .option("-m, --message <text>", "what the fix does")
    .option("--amend", "add to the last commit, if that is this finding's fix")
    .option("--notes", "instead, commit TODOS.md and the removal of flows that were given up")
    .action(commit);
  withJsonFlag(qa.command("revert"))
    .description("take a finding's fix back, in a new commit")
    .argument("<id>")
    .action(revert);
}
