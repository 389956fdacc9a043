// A scenario read for looking at. Unlike a plan, it has a place for suites and recordings that are at fault.

import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { flowSettingOf, type Project } from "../../src/run/planning/project.ts";
import { type Recorded, readRecorded } from "../../src/scenario/recorded.ts";
import type { SuiteEntry } from "../../src/scenario/schema.ts";
import { isTemplate } from "../../src/scenario/suite.ts";
import { runsIn } from "../../src/workspace/listing.ts";
import type { SuiteResult } from "../../src/workspace/schemas.ts";
import { readFlow } from "../flow/index.ts";

const RUNS_SEARCHED = 100;

export interface SuiteState extends SuiteEntry {
  recording: "current" | "stale" | "none" | "unreadable" | "flow";
  /** It still has the template's placeholders. */
  unwritten: boolean;
  /** Why the suite or its recording cannot be read. */
  problem?: string;
}

/** Reads a scenario's suite or flow, to learn whether it can be read. A flow gives nothing. */
function readEntry(entry: SuiteEntry, project: Pick<Project, "scenario" | "executor">): Recorded | undefined {
  if (!isFlowPath(entry.path)) return readRecorded(entry, project.executor.name);
  readFlow(entry.path, flowSettingOf(project));
  return undefined;
}

export function stateOf(entry: SuiteEntry, project: Pick<Project, "scenario" | "executor">): SuiteState {
  const read = caught(() => readEntry(entry, project));
  if (!read) return { ...entry, unwritten: false, recording: "flow" };
  if (read instanceof Failure) {
    return { ...entry, unwritten: false, recording: "unreadable", problem: read.message };
  }
  const { found, isCurrent } = read;
  const known = { ...entry, unwritten: !isCurrent && isTemplate(read.read()) };
  if (!found) return { ...known, recording: "none" };
  if (found instanceof Failure) return { ...known, recording: "unreadable", problem: found.message };
  return { ...known, recording: isCurrent ? "current" : "stale" };
}

export interface LastVerdict {
  verdict: SuiteResult;
  run_id: string;
  started_at: string;
}

/** Each suite's verdict in the newest run that gave it one. */
export function lastVerdicts({ scenario, executor, runBase }: Project): Map<string, LastVerdict> {
  const last = new Map<string, LastVerdict>();
  for (const run of runsIn({ base: runBase, scenario }).take(RUNS_SEARCHED)) {
    if (run.state === "unreadable" || run.meta.executor !== executor.name) continue;
    const { run_id, started_at } = run.meta;
    for (const verdict of run.verdicts) {
      if (!last.has(verdict.name)) last.set(verdict.name, { verdict, run_id, started_at });
    }
    if (scenario.suites.every(({ name }) => last.has(name))) break;
  }
  return last;
}
