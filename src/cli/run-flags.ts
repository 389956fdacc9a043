import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { RunOptions } from "../run/plan.ts";
import { findScenario } from "../scenario/scenario.ts";
import { variableName } from "../scenario/schema.ts";

/** The flags that `run` and `suite next` share, as commander hands them over. */
export interface RunFlags {
  scenario?: string;
  runBaseDir?: string;
  executorType?: string;
  var?: Record<string, string>;
  rerecord?: boolean;
  json?: boolean;
}

function addVariable(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [name = "", value] = pair.split(/=(.*)/s);
  if (value === undefined || !variableName.safeParse(name).success) {
    throw new InvalidArgumentError("Write it as NAME=VALUE.");
  }
  return { ...earlier, [name]: value };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export const withScenarioFlag = (command: Command): Command =>
  command
    .option("--scenario <file>", "the scenario (default: the nearest proofrun.yaml)")
    .option("--json", "print one JSON document");

export const withRunFlags = (command: Command): Command =>
  withScenarioFlag(command)
    .argument("[suites...]", "the suites to run, with all that they need (default: every suite)")
    .option("--run-base-dir <dir>", "where run folders go (default: ~/.proofrun/runs)")
    .option("--executor-type <name>", "the kind of target")
    .option("--var <name=value>", "set a variable, such as base_url; may be repeated", addVariable)
    .option("--rerecord", "prove the named suites anew, or all if none is named");

/** The options that were given, and none that were not. */
export function givenOptions(suites: string[], flags: RunFlags): Partial<RunOptions> {
  return {
    scenario: flags.scenario && resolve(flags.scenario),
    suites: suites.length > 0 ? suites : undefined,
    variables: flags.var,
    runBaseDir: flags.runBaseDir && resolve(flags.runBaseDir),
    executorType: flags.executorType,
    rerecord: flags.rerecord,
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
