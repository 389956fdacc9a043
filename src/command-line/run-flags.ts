import { resolve } from "node:path";
import type { Command } from "commander";
import type { RunOptions } from "../run/planning/options.ts";
import { DEFAULT_SUITE_SECONDS } from "../run/planning/plan.ts";
import { readHeading } from "../scenario/heading.ts";
import { findScenario, nearestScenario } from "../scenario/scenario.ts";
import { layered, readConfig, type Settings, settingsSchema } from "../scenario/settings.ts";
import type { Scope } from "../workspace/listing.ts";
import { defaultRunBase } from "../workspace/run-folder.ts";
import {
  addSetting,
  addTags,
  addVariable,
  count,
  positiveNumber,
  shard,
  wholeNumber,
} from "./flag-values.ts";
import { withJsonFlag } from "./terminal.ts";

type CamelCase<Name> = Name extends `${infer Head}_${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Name;

/** The flags of `run`, `plan` and `suite next`, as commander hands them over. Each command has some of them. */
export type RunFlags = { [Name in keyof Settings as CamelCase<Name>]: Settings[Name] } & Pick<
  RunOptions,
  "tags" | "shard" | "onlyFailed" | "agentCommand" | "frozen" | "rerecord" | "update"
> & { scenario?: string; var?: Record<string, string>; setting?: Record<string, string>; json?: boolean };

/** `proofrun suite`, to which more than one feature adds commands. */
export const suiteCommand = (program: Command): Command =>
  program.commands.find((each) => each.name() === "suite") ??
  program.command("suite").description("add and list suites, or prove them from an open conversation");

export const withScenarioFlag = (command: Command): Command =>
  withJsonFlag(command.option("--scenario <file>", "the scenario (default: the nearest proofrun.yaml)"));

export const withRunBaseFlag = (command: Command): Command =>
  command.option("--run-base-dir <dir>", "where run folders go (default: ~/.proofrun/runs)");

/** The flags that say which scenario is meant, and where its runs are. */
export const withScopeFlags = (command: Command): Command => withRunBaseFlag(withScenarioFlag(command));

export const withTagsFlag = (command: Command): Command =>
  command.option(
    "--tags <tags>",
    "only those with one of these tags, such as smoke,cart; !slow leaves one out",
    addTags,
  );

export const withVarFlag = (command: Command): Command =>
  command
    .option("--var <name=value>", "set a variable, such as base_url; may be repeated", addVariable)
    .option(
      "--setting <name=value>",
      "set one of the browser's settings, such as locale; may be repeated",
      addSetting,
    );

/** The flags that decide what a run is made of. */
export const withPlanFlags = (command: Command): Command =>
  withVarFlag(withTagsFlag(withScopeFlags(command)))
    .argument("[suites...]", "the suites to run, with all that they need (default: every suite)")
    .option("--only-failed", "only suites that did not pass when they last ran")
    .option("--shard <i/n>", "one of n parts of the run, such as 2/3", shard)
    .option("--executor-type <name>", "the kind of target")
    .option("--rerecord", "prove the chosen suites anew, and replay what they need");

/** The flags of a run that one process sees through. */
export const withPaceFlags = (command: Command): Command =>
  command
    .option("--jobs <n>", "how many suites run side by side (default: 1)", wholeNumber)
    .option(
      "--retries <n>",
      "try a suite again; one that then passes is reported as flaky (default: 0)",
      count,
    )
    .option(
      "--suite-timeout <seconds>",
      `the time limit for one try of a suite (default: ${DEFAULT_SUITE_SECONDS})`,
      positiveNumber,
    )
    .option("--trace", "keep a trace of each suite that fails (the default)")
    .option("--no-trace", "keep none, which is faster")
    .option("--fail-on-skip", "exit with 1 if a flow is skipped for a prerequisite");

export const withRunFlags = (command: Command): Command =>
  withPlanFlags(command)
    .option("--update", "save repairs, accept what the witness finds changed, and upgrade old recordings")
    .option("--install-tools", "install the executor's tools where they are missing");

/** Each setting has a flag of its own name. */
function settingsAmong(flags: RunFlags): Settings {
  const given: Record<string, unknown> = {};
  for (const [flag, value] of Object.entries(flags)) {
    const name = flag.replace(/[A-Z]/g, "_$&").toLowerCase();
    if (name in settingsSchema.out.shape) given[name] = value;
  }
  return { ...given, run_base_dir: flags.runBaseDir && resolve(flags.runBaseDir) };
}

/** The options that were given, and none that were not. */
export function givenOptions(
  suites: string[],
  flags: RunFlags,
): Partial<RunOptions> & Pick<RunOptions, "settings"> {
  const { tags, shard, onlyFailed, agentCommand, frozen, rerecord, update } = flags;
  return {
    ...{ tags, shard, onlyFailed, agentCommand, frozen, rerecord, update },
    scenario: flags.scenario && resolve(flags.scenario),
    suites: suites.length > 0 ? suites : undefined,
    variables: flags.var,
    targetSettings: flags.setting,
    settings: settingsAmong(flags),
  };
}

export function runOptions(suites: string[], flags: RunFlags): RunOptions {
  return {
    ...givenOptions(suites, flags),
    scenario: findScenario(flags.scenario),
    suites,
    variables: flags.var ?? {},
  };
}

/** Where the stored runs are, and whose. A broken scenario does not hide them. */
export function scopeOf(flags: Pick<RunFlags, "scenario" | "runBaseDir"> & { all?: boolean }): Scope {
  const path = flags.scenario ? resolve(flags.scenario) : nearestScenario(process.cwd());
  if (flags.all && flags.runBaseDir) return { base: resolve(flags.runBaseDir) };
  const heading = path === undefined ? undefined : readHeading(path);
  const base = flags.runBaseDir ?? layered(heading?.defaults ?? {}, readConfig()).run_base_dir;
  return { base: resolve(base ?? defaultRunBase()), scenario: flags.all ? undefined : heading };
}
