import { existsSync } from "node:fs";
import { z } from "zod";
import { badInput, Failure } from "../errors/failure.ts";
import type { YamlFile } from "../files/yaml.ts";
import { type Recording, readRecording, recordingPath } from "../flow/recording.ts";
import type { SuiteEntry, WebServer } from "../scenario/schema.ts";
import { chooseSuites, withNeeds } from "../scenario/select.ts";
import type { Settings } from "../scenario/settings.ts";
import { shardSuites } from "../scenario/shard.ts";
import { readSuite, type SuiteDocument } from "../scenario/suite.ts";
import type { RunMeta } from "../workspace/schemas.ts";
import type { Executor } from "./executor.ts";
import { lastFailed } from "./last-failed.ts";
import { openProject, type Project } from "./project.ts";
import { planVariables } from "./variables.ts";

/** What the user asked for. Paths are absolute. */
export const runOptionsSchema = z.object({
  scenario: z.string(),
  suites: z.array(z.string()),
  variables: z.record(z.string(), z.string()),
  /** The settings that were given as flags. */
  settings: z.custom<Settings>((value) => typeof value === "object" && value !== null),
  tags: z.array(z.string()).optional(),
  shard: z.object({ index: z.int(), total: z.int() }).optional(),
  onlyFailed: z.boolean().optional(),
  agentCommand: z.string().optional(),
  frozen: z.boolean().optional(),
  rerecord: z.boolean().optional(),
  /** Saves the repairs of healed suites. */
  update: z.boolean().optional(),
  /** The app is running already, so the scenario's scripts and its server are left out. */
  skipScripts: z.boolean().optional(),
});
export type RunOptions = z.infer<typeof runOptionsSchema>;

export interface PlannedSuite extends SuiteEntry, SuiteDocument {
  recordingPath: string;
  /** Whether there is a recording of the suite's present text, and whether it is to be used. */
  recorded: "current" | "stale" | "none" | "set aside";
  current?: { recording: Recording; file: YamlFile };
}

export interface Plan extends Project {
  options: RunOptions;
  variables: Record<string, string>;
  /** The server that this run is to start. */
  webServer?: WebServer;
  /** In the order to run them. */
  suites: PlannedSuite[];
  shard?: RunMeta["shard"];
}

function planSuite(entry: SuiteEntry, executor: Executor, setAside: boolean): PlannedSuite {
  const suite = {
    ...entry,
    ...readSuite(entry.path),
    recordingPath: recordingPath(entry.path, executor.name),
  };
  if (!existsSync(suite.recordingPath)) return { ...suite, recorded: "none" };
  if (setAside) return { ...suite, recorded: "set aside" };
  try {
    const found = readRecording(suite.recordingPath);
    if (found.recording.suite_hash !== suite.hash) return { ...suite, recorded: "stale" };
    const beyond = found.recording.steps.findIndex(({ number }) => number > suite.steps.length);
    if (beyond !== -1)
      throw found.file.errorAt(["steps", beyond], `the suite has only ${suite.steps.length} steps.`);
    return { ...suite, current: found, recorded: "current" };
  } catch (error) {
    throw error instanceof Failure ? withRerecordHint(error, entry.name) : error;
  }
}

export const withRerecordHint = ({ message }: Failure, suite: string): Failure =>
  badInput(`${message}\nRepair the recording, or delete it to have "${suite}" proven anew.`);

/** Reads and checks all that a run needs, and starts nothing. */
export function makePlan(options: RunOptions): Plan {
  const project = openProject(options.scenario, options.settings);
  const { scenario, executor, runBase } = project;
  const failed = options.onlyFailed ? lastFailed(runBase, scenario, executor.name) : undefined;
  const chosen = chooseSuites(scenario.suites, options).filter(({ name }) => failed?.has(name) ?? true);
  const anew = new Set(options.rerecord ? chosen : []);
  const all = withNeeds(scenario.suites, chosen);
  const { shard } = options;
  const own = shard ? (shardSuites(all, shard.total)[shard.index - 1] ?? []) : all;
  return {
    ...project,
    options,
    ...planVariables(scenario, executor, options),
    suites: own.map((entry) => planSuite(entry, executor, anew.has(entry))),
    shard: shard && { ...shard, of: all.map(({ name }) => name) },
  };
}
