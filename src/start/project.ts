// A scenario read for looking at. Unlike a plan, it has a place for suites and recordings that are at fault.

import { existsSync } from "node:fs";
import { caught } from "../errors/caught.ts";
import { Failure } from "../errors/failure.ts";
import { readRecording, recordingPath } from "../flow/recording.ts";
import type { Project } from "../run/project.ts";
import type { SuiteEntry } from "../scenario/schema.ts";
import { isTemplate, readSuite } from "../scenario/suite.ts";
import { runsIn } from "../workspace/listing.ts";
import type { SuiteResult } from "../workspace/schemas.ts";

const RUNS_SEARCHED = 100;

export interface SuiteState extends SuiteEntry {
  recording: "current" | "stale" | "none" | "unreadable";
  /** It still has the template's placeholders. */
  unwritten: boolean;
  /** Why the suite or its recording cannot be read. */
  problem?: string;
}

export function stateOf(entry: SuiteEntry, executor: string): SuiteState {
  const suite = caught(() => readSuite(entry.path));
  if (suite instanceof Failure) {
    return { ...entry, unwritten: false, recording: "unreadable", problem: suite.message };
  }
  const known = { ...entry, unwritten: isTemplate(suite) };
  const path = recordingPath(entry.path, executor);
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
