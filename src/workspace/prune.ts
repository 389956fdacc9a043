// Decides which stored runs may go. Whatever is in doubt stays.

import { lstatSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf } from "../errors/failure.ts";
import type { StoredRun } from "./history.ts";
import { isRunnerAlive } from "./history.ts";
import { type ListedRun, runsIn, type Scope, scenarioNameOf } from "./listing.ts";
import type { RunFolder } from "./run-folder.ts";

/** With both limits, a run goes only if it is beyond both. */
export interface PruneRule {
  /** How many of each scenario's ended runs stay. */
  keep?: number;
  /** In milliseconds. */
  olderThan?: number;
  dryRun?: boolean;
}

export interface Pruned {
  removed: { folder: RunFolder; bytes: number }[];
  /** How many stay because of the rule. */
  kept: number;
  /** Those that no rule may remove. */
  spared: { folder: RunFolder; reason: string }[];
  failed: { folder: RunFolder; reason: string }[];
}

const isLink = (path: string): boolean => lstatSync(path).isSymbolicLink();

/** The run if it is ours and over, else why it has to stay. */
function removable(run: ListedRun): StoredRun | string {
  if (run.state === "unreadable") return "it cannot be read, so it may not be ours";
  const { folder, meta, state } = run;
  if (isLink(dirname(folder.path)) || isLink(folder.meta)) return "it lies behind a symbolic link";
  if (meta.run_id !== folder.id || meta.scenario_name !== scenarioNameOf(folder).normalize()) {
    return "it is a copy, or was moved here";
  }
  if (state === "open") return "it is open in a conversation (to end it: proofrun suite abort)";
  // A runner writes its summary before the executor's hooks, which still use the folder.
  return state === "running" || isRunnerAlive(meta) ? "it is running" : run;
}

function bytesUnder(path: string): number {
  const entry = lstatSync(path);
  if (!entry.isDirectory()) return entry.size;
  return readdirSync(path).reduce((sum, name) => sum + bytesUnder(join(path, name)), 0);
}

export function pruneRuns(scope: Scope, { keep = 0, olderThan, dryRun }: PruneRule): Pruned {
  const pruned: Pruned = { removed: [], kept: 0, spared: [], failed: [] };
  const seen = new Map<string, number>();
  for (const listed of runsIn(scope)) {
    const { folder } = listed;
    const run = removable(listed);
    if (typeof run === "string") {
      pruned.spared.push({ folder, reason: run });
      continue;
    }
    const { scenario_name, scenario_path, started_at } = run.meta;
    const owner = scope.scenario ? "" : join(scenario_name, scenario_path);
    const newer = seen.get(owner) ?? 0;
    seen.set(owner, newer + 1);
    if (newer < keep || (olderThan !== undefined && Date.now() - Date.parse(started_at) < olderThan)) {
      pruned.kept++;
      continue;
    }
    try {
      const bytes = bytesUnder(folder.path);
      if (!dryRun) rmSync(folder.path, { recursive: true, force: true });
      pruned.removed.push({ folder, bytes });
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      pruned.failed.push({ folder, reason: messageOf(error) });
    }
  }
  return pruned;
}
