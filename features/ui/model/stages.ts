import { existsSync } from "node:fs";
import { caught } from "../../../src/errors/caught.ts";
import { Failure } from "../../../src/errors/failure.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import { readStored } from "../../../src/workspace/run-folder.ts";
import { type Stages, stagesSchema } from "../../../src/workspace/schemas.ts";

const TITLES: Record<string, string> = {
  plan: "Plan",
  preflight: "Preflight",
  pre_test_scripts: "Set-up scripts",
  mail: "Mail catcher",
  web_server: "Web server",
  runtime_inputs: "Runtime inputs",
  suites: "Suites",
  post_test_scripts: "Clean-up",
  confirm: "Confirming recordings",
  mutants: "Mutants",
  summary: "Summary",
  post_run_hooks: "Hooks",
};

export type StagesSoFar = Omit<Stages, "format_version"> & { problem?: string };

export function stagesOf({ folder, summary }: StoredRun): StagesSoFar {
  const none = { stage: null, stage_durations: {} };
  if (summary) return { ...none, stage_durations: summary.stage_durations };
  if (!existsSync(folder.stages)) return none;
  const stages = caught(() => readStored(folder.stages, stagesSchema));
  return stages instanceof Failure ? { ...none, problem: stages.message } : stages;
}

export interface StageBar {
  title: string;
  /** Absent for the stage that has not ended. */
  seconds?: number;
  /** In percent of them all. */
  start: number;
  length: number;
}

export function stageBars({ stage, stage_durations }: StagesSoFar): StageBar[] {
  const titleOf = (name: string): string => (Object.hasOwn(TITLES, name) && TITLES[name]) || name;
  const ended = Object.entries(stage_durations).filter(([name]) => name !== stage);
  const total = ended.reduce((sum, [, seconds]) => sum + seconds, 0) || 1;
  let passed = 0;
  const bars = ended.map(([name, seconds]): StageBar => {
    const start = (passed / total) * 99;
    passed += seconds;
    return { title: titleOf(name), seconds, start, length: Math.max((seconds / total) * 99, 1) };
  });
  return stage === null ? bars : [...bars, { title: titleOf(stage), start: 0, length: 0 }];
}
