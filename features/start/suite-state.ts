// A scenario read for looking at. Unlike a plan, it has a place for suites and recordings that are at fault.

import { existsSync } from "node:fs";
import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { readRecording, recordingPath } from "../../src/flow/recording.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import type { Project } from "../../src/run/planning/project.ts";
import type { SuiteEntry } from "../../src/scenario/schema.ts";
import { isTemplate, readSuite, type SuiteDocument } from "../../src/scenario/suite.ts";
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
function readEntry(
  path: string,
  { scenario, executor }: Pick<Project, "scenario" | "executor">,
): SuiteDocument | undefined {
  if (!isFlowPath(path)) return readSuite(path);
  readFlow(path, { ...scenario, variables: scenario.variables[executor.name] });
  return undefined;
}

export function stateOf(entry: SuiteEntry, project: Pick<Project, "scenario" | "executor">): SuiteState {
  const suite = caught(() => readEntry(entry.path, project));
  if (!suite) return { ...entry, unwritten: false, recording: "flow" };
  if (suite instanceof Failure) {
    return { ...entry, unwritten: false, recording: "unreadable", problem: suite.message };
  }
  const known = { ...entry, unwritten: isTemplate(suite) };
  const path = recordingPath(entry.path, project.executor.name);
  if (!existsSync(path)) return { ...known, recording: "none" };
  const found = caught(() => readRecording(path));
  if (found instanceof Failure) return { ...known, recording: "unreadable", problem: found.message };
  return { ...known, recording: found.recording.suite_hash === suite.hash ? "current" : "stale" };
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
