import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { AGENT_TYPES } from "../agents/index.ts";
import { badInput, Failure } from "../errors/failure.ts";
import type { YamlFile } from "../files/yaml.ts";
import { type Recording, readRecording, recordingPath } from "../flow/recording.ts";
import { DEFAULT_EXECUTOR, loadScenario, type Scenario, selectSuites } from "../scenario/scenario.ts";
import type { SuiteEntry } from "../scenario/schema.ts";
import { readSuite, type SuiteDocument } from "../scenario/suite.ts";
import { defaultRunBase } from "../workspace/run-folder.ts";
import { type Executor, findExecutors, loadExecutor } from "./executor.ts";

/** What the user asked for. Paths are absolute. */
export const runOptionsSchema = z.object({
  scenario: z.string(),
  suites: z.array(z.string()),
  variables: z.record(z.string(), z.string()),
  runBaseDir: z.string().optional(),
  executorType: z.string().optional(),
  agentType: z.enum(AGENT_TYPES).optional(),
  agentModel: z.string().optional(),
  agentCommand: z.string().optional(),
  /** The time limit for one suite, in seconds. */
  suiteTimeout: z.number().optional(),
  frozen: z.boolean().optional(),
  rerecord: z.boolean().optional(),
  /** The app is running already, so the scenario's scripts are left out. */
  skipScripts: z.boolean().optional(),
});
export type RunOptions = z.infer<typeof runOptionsSchema>;

export interface PlannedSuite extends SuiteEntry, SuiteDocument {
  recordingPath: string;
  /** The recording, if it is of the suite's present text and is to be used. */
  current?: { recording: Recording; file: YamlFile };
  /** There is a recording, of an earlier text. */
  isStale: boolean;
}

export interface Plan {
  options: RunOptions;
  scenario: Scenario;
  executor: Executor;
  variables: Record<string, string>;
  runBase: string;
  /** In the order to run them. */
  suites: PlannedSuite[];
}

function planSuite(entry: SuiteEntry, executor: Executor, options: RunOptions): PlannedSuite {
  const suite = {
    ...entry,
    ...readSuite(entry.path),
    recordingPath: recordingPath(entry.path, executor.name),
  };
  const isNamed =
    options.suites.length === 0 || options.suites.some((name) => name.normalize() === entry.name);
  if ((options.rerecord && isNamed) || !existsSync(suite.recordingPath)) return { ...suite, isStale: false };
  try {
    const found = readRecording(suite.recordingPath);
    if (found.recording.suite_hash !== suite.hash) return { ...suite, isStale: true };
    const beyond = found.recording.steps.findIndex(({ number }) => number > suite.steps.length);
    if (beyond !== -1)
      throw found.file.errorAt(["steps", beyond], `the suite has only ${suite.steps.length} steps.`);
    return { ...suite, current: found, isStale: false };
  } catch (error) {
    throw error instanceof Failure ? withRerecordHint(error, entry.name) : error;
  }
}

export const withRerecordHint = ({ message }: Failure, suite: string): Failure =>
  badInput(`${message}\nRepair the recording, or delete it to have "${suite}" proven anew.`);

/** Reads and checks all that a run needs, and starts nothing. */
export function makePlan(options: RunOptions): Plan {
  const executors = findExecutors(dirname(options.scenario));
  const scenario = loadScenario(options.scenario, [...executors.keys()]);
  const { defaults } = scenario;
  const executor = loadExecutor(
    options.executorType ?? defaults.executor_type ?? DEFAULT_EXECUTOR,
    executors,
  );
  const secret = scenario.secrets.find((name) => name in options.variables);
  if (secret) throw badInput(`${secret} is a secret. Give it as an environment variable, not with --var.`);
  return {
    options,
    scenario,
    executor,
    variables: { ...scenario.variables[executor.name], ...options.variables },
    runBase: options.runBaseDir ?? defaults.run_base_dir ?? defaultRunBase(),
    suites: selectSuites(scenario, options.suites).map((entry) => planSuite(entry, executor, options)),
  };
}
