import { badInput, Failure } from "../../errors/failure.ts";
import type { Executor } from "../../executor/executor.ts";
import type { YamlFile } from "../../files/yaml.ts";
import type { Recording } from "../../flow/recording.ts";
import type { TargetSettings } from "../../flow/target-settings.ts";
import type { Mutation, ProofLevel, WitnessSetting } from "../../flow/witness.ts";
import { type FlowReader, isFlowPath, stepsOf, type WrittenFlow } from "../../flow/written.ts";
import { secondsSince } from "../../process/time-limit.ts";
import { type HeldSuite, readRecorded } from "../../scenario/recorded.ts";
import type { Reset, SuiteEntry, WebServer } from "../../scenario/schema.ts";
import { resetFor } from "../../scenario/scripts.ts";
import { chooseSuites, withNeeds } from "../../scenario/select.ts";
import { witnessSetting } from "../../scenario/settings.ts";
import { shardSuites } from "../../scenario/shard.ts";
import type { SuiteDocument } from "../../scenario/suite.ts";
import type { RunMeta } from "../../workspace/schemas.ts";
import { lastFailed } from "./last-failed.ts";
import type { RunOptions } from "./options.ts";
import { openProject, type Project } from "./project.ts";
import { planVariables, refuseSecretsAmong } from "./variables.ts";

export const DEFAULT_SUITE_SECONDS = 900;

export interface FlowEntry extends SuiteEntry {
  flow?: WrittenFlow;
}

export interface PlannedSuite extends FlowEntry, SuiteDocument {
  /** A flow has none. */
  read?(): HeldSuite;
  recordingPath: string;
  /** Whether there is a recording of the suite's present text, and whether it is to be used. */
  recorded: "current" | "stale" | "none" | "set aside" | "flow";
  current?: { recording: Recording; file: YamlFile };
  /** What `proofrun mutate` breaks during its replay. */
  mutation?: Mutation;
}

export interface Plan extends Project {
  variables: Record<string, string>;
  /** Those of --setting, which go before the scenario's. */
  targetSettings?: TargetSettings;
  /** The server that this run is to start. */
  webServer?: WebServer;
  /** In the order to run them. */
  suites: PlannedSuite[];
  shard?: RunMeta["shard"];
  /** No agent may be called, and no recording written. */
  isFrozen: boolean;
  /** A replay's repairs, and what its witness finds changed, go into its recording, which is also upgraded. */
  updates: boolean;
  proof: ProofLevel;
  witness: WitnessSetting;
  /** How long it took to make. */
  seconds: number;
}

function planSuite(entry: FlowEntry, executor: Executor, setAside: boolean): PlannedSuite {
  const { flow } = entry;
  if (flow)
    return {
      ...entry,
      text: flow.file.text,
      steps: stepsOf(flow),
      hash: "",
      recordingPath: "",
      recorded: "flow",
    };
  const { found, isCurrent, ...known } = readRecorded(entry, executor.name, { setAside });
  if (found instanceof Failure && !setAside) throw withRerecordHint(found, entry.name);
  const unused = setAside ? "set aside" : "stale";
  return {
    ...entry,
    ...known,
    get steps() {
      return known.read().steps;
    },
    recorded: isCurrent ? "current" : found ? unused : "none",
    current: isCurrent && !(found instanceof Failure) ? found : undefined,
  };
}

/** The time limit of one try. A flow that gives itself longer than the default has that, and a moment to report it. */
export const secondsFor = ({ timeout, flow }: FlowEntry, setting: number | undefined): number =>
  timeout ?? setting ?? Math.max(DEFAULT_SUITE_SECONDS, (flow?.timeout ?? 0) / 1000 + 1);

export const settingsFor = ({ scenario, targetSettings }: Plan, executor: string): TargetSettings => ({
  ...scenario.targetSettings[executor],
  ...targetSettings,
});

export const withRerecordHint = ({ message }: Failure, suite: string): Failure =>
  badInput(`${message}\nRepair the recording, or delete it to have "${suite}" proven anew.`);

/** The plan to replay `suites` once as they are: with no agent, no change to a recording, and no hooks. */
export const replayPlan = (plan: Plan, suites: PlannedSuite[]): Plan => ({
  ...plan,
  ...{ suites, shard: undefined, isFrozen: true, updates: false },
  settings: { ...plan.settings, retries: 0 },
  executor: { ...plan.executor, post_run_hooks: [] },
});

/** Reads and checks all that a run needs, and starts nothing. */
export function makePlan(options: RunOptions, readFlow: FlowReader, given?: Project): Plan {
  const start = Date.now();
  const project = given ?? openProject(options.scenario, options.settings);
  const { scenario, executor, runBase, settings } = project;
  const planned = planVariables(scenario, executor, options.variables);
  const withFlow = (entry: FlowEntry): FlowEntry => {
    if (entry.flow || !isFlowPath(entry.path)) return entry;
    const flow = readFlow(entry.path, { ...scenario, variables: planned.variables });
    return { ...entry, flow, tags: [...new Set([...entry.tags, ...flow.tags])] };
  };
  // A flow has tags of its own. Without --tags, one that is not run need not be read.
  const entries = options.tags ? scenario.suites.map(withFlow) : scenario.suites;
  const failed = options.onlyFailed ? lastFailed(runBase, scenario, executor.name) : undefined;
  const chosen = chooseSuites(entries, options).filter(({ name }) => failed?.has(name) ?? true);
  const anew = new Set(options.rerecord ? chosen : []);
  const all = withNeeds(entries, chosen);
  const { shard, skipScripts } = options;
  const own = shard ? (shardSuites(all, shard.total)[shard.index - 1] ?? []) : all;
  const resetOf = (owner: { reset?: Reset }): Reset | undefined =>
    skipScripts ? undefined : resetFor(owner, executor.name);
  const suites = own.map((entry) =>
    planSuite({ ...withFlow(entry), reset: resetOf(entry) }, executor, anew.has(entry)),
  );
  const secrets = [...new Set([...scenario.secrets, ...suites.flatMap(({ flow }) => flow?.secrets ?? [])])];
  refuseSecretsAmong(options.variables, secrets);
  return {
    ...project,
    ...planned,
    targetSettings: options.targetSettings,
    scenario: {
      ...scenario,
      secrets,
      reset: resetOf(scenario),
      ...(skipScripts && { pre_test_scripts: [], post_test_scripts: [] }),
    },
    webServer: skipScripts ? undefined : planned.webServer,
    suites,
    shard: shard && { ...shard, of: all.map(({ name }) => name) },
    isFrozen: options.frozen === true,
    updates: options.update === true,
    proof: settings.proof ?? "normal",
    witness: witnessSetting(settings),
    seconds: secondsSince(start),
  };
}
