// The dialect with an `agents` list, mapped onto the common one by tables of aliases.
import { z } from "zod";
import { isRecord } from "../../../src/driver/json.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { Place, YamlFile } from "../../../src/files/yaml.ts";
import type { FlowType } from "../actions/define.ts";
import { filled, integer, some, text } from "../actions/values.ts";
import { agentSchema, strayKeys } from "./head.ts";

type Step = Record<string, unknown>;

export const AGENT_TYPES: Record<string, FlowType> = {
  ...{ cli: "cli", system: "cli", tui: "tui", api: "api", network: "api" },
  ...{ web: "web", ui: "web", browser: "web", electron: "electron" },
};

const FOR_PROGRAMS = {
  environment: "env",
  working_directory: "cwd",
  workingDirectory: "cwd",
  working_dir: "cwd",
};
const EXECUTE = { action: "execute_command", keys: { ...FOR_PROGRAMS, target: "command", input: "stdin" } };
const LAUNCH = { action: "launch", keys: { ...FOR_PROGRAMS, command: "target" } };
const REQUEST = { action: "api_call", keys: { url: "endpoint" } };

/** What an action is called in the common dialect, and what its keys are. */
export const ALIASES: Record<string, { action: string; keys?: Record<string, string>; adds?: Step }> = {
  ...{ execute_command: EXECUTE, execute: EXECUTE, run: EXECUTE, run_command: EXECUTE },
  ...{ launch: LAUNCH, spawn: LAUNCH, spawn_tui: LAUNCH },
  ...{ api_call: REQUEST, http_request: REQUEST },
  send_input: { action: "send_input", keys: { input: "value", text: "value" } },
  wait_for_output: { action: "wait_for_output", keys: { text: "contains", pattern: "matches" } },
  kill_session: { action: "stop_application" },
  fill: { action: "type", adds: { clear_first: "true" } },
};

function renamed(data: Step, keys: Record<string, string>, refuse: (key: string) => never): Step {
  const result: Step = {};
  for (const [key, value] of Object.entries(data)) {
    const name = Object.hasOwn(keys, key) ? (keys[key] as string) : key;
    if (Object.hasOwn(result, name)) refuse(name);
    result[name] = value;
  }
  return result;
}

/** A step as the common dialect would have it. Its `agent` stays. */
export function inCommonDialect(step: Step, file: YamlFile, place: Place): Step {
  const refuse = (key: string): never => {
    throw file.errorAt(place, `this step gives "${key}" twice.`);
  };
  const { params = {}, ...rest } = step;
  if (params !== null && !isRecord(params))
    throw file.errorAt([...place, "params"], '"params" must be a mapping.');
  for (const key of Object.keys(params ?? {})) if (Object.hasOwn(rest, key)) refuse(key);
  const alias = Object.hasOwn(ALIASES, String(step.action)) ? ALIASES[String(step.action)] : undefined;
  return {
    ...alias?.adds,
    ...renamed({ ...rest, ...params }, alias?.keys ?? {}, refuse),
    action: alias?.action ?? step.action,
  };
}

export interface Agent extends NonNullable<z.infer<typeof agentSchema>["config"]> {
  type: FlowType;
}

export function readAgents(file: YamlFile, written: unknown[], warnings: string[]): Map<string, Agent> {
  const agents = written.map((agent, at): [string, Agent] => {
    const place = ["agents", at];
    const refuse = (key: string): never => {
      throw file.errorAt(place, `this agent gives "${key}" twice.`);
    };
    const given =
      isRecord(agent) && isRecord(agent.config)
        ? { ...agent, config: renamed(agent.config, FOR_PROGRAMS, refuse) }
        : agent;
    const { name, type = "cli", config } = file.parse(agentSchema, given, place);
    warnings.push(...strayKeys(file, config, { cwd: true, env: true, timeout: true }, [...place, "config"]));
    const known = Object.keys(AGENT_TYPES);
    if (!known.includes(type))
      throw file.errorAt(
        [...place, "type"],
        `there is no agent of the type "${type}".${didYouMean(type, known) || ` The types are: ${known.join(", ")}`}`,
      );
    return [
      name,
      { cwd: config?.cwd, env: config?.env, timeout: config?.timeout, type: AGENT_TYPES[type] as FlowType },
    ];
  });
  return new Map(agents);
}

export const assertionSchema = z.strictObject({
  name: text.optional(),
  description: text.optional(),
  agent: text.optional(),
  type: z.enum(["command_success", "command_failure_expected", "output_contains_all"]),
  params: z.strictObject({
    step: filled,
    expected_exit_code: integer.optional(),
    required_strings: some(filled).optional(),
  }),
});

/** The checks, as steps of the common dialect, that `assertions` add to each named step. */
export function readAssertions(file: YamlFile, written: unknown[], steps: Step[]): Map<Step, Step[]> {
  const added = new Map<Step, Step[]>();
  for (const [at, each] of written.entries()) {
    const place = ["assertions", at];
    const { type, params } = file.parse(assertionSchema, each, place);
    const { expected_exit_code: code, required_strings: contains } = params;
    const commands = steps.filter(({ action }) => action === "execute_command");
    const [step, another] = commands.filter(({ name }) => name === params.step);
    if (!step || another) {
      const hint = didYouMean(
        params.step,
        commands.map(({ name }) => String(name)),
      );
      throw file.errorAt(
        place,
        `${step ? "more than one" : "no"} step that runs a command is named "${params.step}".${step ? "" : hint}`,
      );
    }
    const needed = { command_success: 0, command_failure_expected: code, output_contains_all: contains }[
      type
    ];
    if (needed === undefined)
      throw file.errorAt(
        place,
        `${type} needs ${type === "output_contains_all" ? "required_strings" : "expected_exit_code"}.`,
      );
    const expected = code ?? (type === "command_success" ? 0 : undefined);
    const checks = [
      ...(expected === undefined ? [] : [{ action: "verify_exit_code", expected: String(expected) }]),
      ...(contains ? [{ action: "verify_output", contains }] : []),
    ];
    // The assertion says which code is right, so the default of 0 no longer does.
    if (code !== undefined) step.expect = { exit_code: String(code), ...(step.expect as object) };
    added.set(step, [...(added.get(step) ?? []), ...checks]);
  }
  return added;
}
