// Reads stored runs, whether they are finished, under way, interrupted or damaged.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { entriesIn, entryAt } from "../files/within.ts";
import { isRunning } from "../process/identity.ts";
import { RunFolder, readStored } from "./run-folder.ts";
import {
  folderName,
  type RunMeta,
  runMetaSchema,
  type SuiteResult,
  type Summary,
  summarySchema,
} from "./schemas.ts";

const RUN_ID = /^\d{8}-\d{6}-/;

export interface StoredRun {
  folder: RunFolder;
  meta: RunMeta;
  /** `open`: it is driven by `suite next`, and waits for the next call. */
  state: "running" | "open" | "finished" | "interrupted";
  summary?: Summary;
  /** Those that have been given, in running order. */
  verdicts: SuiteResult[];
}

function foldersIn(path: string): string[] {
  return entriesIn(path)
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .sort();
}

/** The names of the scenarios that have a folder under `base`. */
export const listScenarios = (base: string): string[] => foldersIn(base);

/** A scenario's runs, newest first. Nothing in them is read. */
export const listRuns = (base: string, scenario: string): RunFolder[] =>
  foldersIn(join(base, scenario))
    .filter((id) => RUN_ID.test(id))
    .reverse()
    .map((id) => new RunFolder(join(base, scenario, id)));

const isListed = (parent: string, name: string): boolean =>
  folderName.safeParse(name).success && entryAt(join(parent, name))?.isDirectory() === true;

/** Whether `listScenarios` has this name, which may be anything that a stranger sent. */
export const hasScenario = (base: string, scenario: string): boolean => isListed(base, scenario);

/** The one of `listRuns` that has this id, found without listing them. */
export function runFolderOf(base: string, scenario: string, id: string): RunFolder | undefined {
  const isThere = hasScenario(base, scenario) && RUN_ID.test(id) && isListed(join(base, scenario), id);
  return isThere ? new RunFolder(join(base, scenario, id)) : undefined;
}

export const isRunnerAlive = (meta: RunMeta): boolean =>
  meta.pid !== null && isRunning({ pid: meta.pid, started: meta.pid_started ?? "" });

/** Throws an error that names the file if one is malformed. */
export function readRun(folder: RunFolder): StoredRun {
  const meta = readStored(folder.meta, runMetaSchema);
  // Asked first: a runner that ends in between has written its summary by then.
  const isAlive = isRunnerAlive(meta);
  if (existsSync(folder.summary)) {
    const summary = readStored(folder.summary, summarySchema);
    const state = summary.interrupted ? "interrupted" : "finished";
    return { folder, meta, state, summary, verdicts: summary.suites };
  }
  const verdicts = meta.dag_nodes.flatMap((name) => folder.verdictOf(name) ?? []);
  return { folder, meta, state: meta.pid === null ? "open" : isAlive ? "running" : "interrupted", verdicts };
}
