// The dialect with an `agents` list, mapped onto the common one by tables of aliases.
import { isRecord } from "../../../src/driver/json.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { Place, YamlFile } from "../../../src/files/yaml.ts";
import type { FlowType } from "../actions/define.ts";
import { remarkKeys } from "../actions/remarks.ts";
import { RUNS } from "../actions/subject.ts";
import { agentSchema, passedOver, strayKeys } from "./head.ts";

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
const STOP = { action: "stop_application" };
const REQUEST = { action: "api_call", keys: { url: "endpoint" } };

/** What an action is called in the common dialect, and what its keys are. */
export const ALIASES: Record<string, { action: string; keys?: Record<string, string>; adds?: Step }> = {
  ...{ execute_command: EXECUTE, execute: EXECUTE, run: EXECUTE, run_command: EXECUTE, command: EXECUTE },
  ...{ launch: LAUNCH, spawn: LAUNCH, spawn_tui: LAUNCH },
  ...{ api_call: REQUEST, http_request: REQUEST },
  send_input: { action: "send_input", keys: { input: "value", text: "value" } },
  wait_for_output: { action: "wait_for_output", keys: { text: "contains", pattern: "matches" } },
  validate_output: { action: "validate_output", keys: { value: "expected" } },
  validate_exit_code: { action: "verify_exit_code", keys: { value: "expected" }, adds: { expected: "0" } },
  wait: { action: "wait", keys: { value: "duration" } },
  ...{ kill_session: STOP, cleanup: STOP },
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
  for (const key of Object.keys(params ?? {}))
    if (Object.hasOwn(rest, key) && !Object.hasOwn(remarkKeys, key)) refuse(key);
  const alias = Object.hasOwn(ALIASES, String(step.action)) ? ALIASES[String(step.action)] : undefined;
  // Beside an address, `params` may be meant as its query, and `author: Ada` must not be lost from that.
  const isBesideAddress = alias === REQUEST && ("endpoint" in rest || "url" in rest);
  const lost = Object.keys(params ?? {}).find((key) => key !== "description" && key in remarkKeys);
  if (isBesideAddress && lost)
    throw file.errorAt(
      [...place, "params", lost],
      `"${lost}" would not be sent. Put the address's parameters under query.`,
    );
  return {
    ...alias?.adds,
    ...renamed({ ...params, ...rest }, alias?.keys ?? {}, refuse),
    action: alias && !RUNS.includes(String(step.action)) ? alias.action : step.action,
  };
}

export interface Agent {
  cwd?: string;
  env?: Record<string, string | null>;
  timeout?: number;
  /** Throws for a type that proofrun lacks, which is no fault until a step is left to that agent. */
  type(): FlowType;
}

function typeNamed(written: string, refuse: (message: string) => Error): FlowType {
  const known = Object.keys(AGENT_TYPES);
  const name = written.toLowerCase();
  if (known.includes(name)) return AGENT_TYPES[name] as FlowType;
  const hint = didYouMean(name, known) || ` The types are: ${known.join(", ")}`;
  throw refuse(`there is no agent of the type "${written}".${hint}`);
}

/** Each agent under its name, and under its id. */
export function readAgents(
  file: YamlFile,
  written: unknown[],
  base: Place,
  warnings: string[],
): Map<string, Agent> {
  const agents = written.flatMap((each, at) => {
    const place = [...base, "agents", at];
    const refuse = (key: string): never => {
      throw file.errorAt(place, `this agent gives "${key}" twice.`);
    };
    const given =
      isRecord(each) && isRecord(each.config)
        ? { ...each, config: renamed(each.config, FOR_PROGRAMS, refuse) }
        : each;
    const { name, id, type = "cli", config } = file.parse(agentSchema, given, place);
    const names = [name, id].filter((word) => word !== undefined);
    if (names.length === 0) throw file.errorAt(place, "this agent needs a name.");
    warnings.push(
      ...passedOver(file, given, agentSchema.shape, place),
      ...strayKeys(file, config, agentSchema.shape.config.unwrap().unwrap().shape, [...place, "config"]),
    );
    const agent: Agent = {
      cwd: config?.cwd,
      env: config?.env,
      timeout: config?.timeout ?? config?.defaultTimeout,
      type: () => typeNamed(type, (message) => file.errorAt([...place, "type"], message)),
    };
    return names.map((word): [string, Agent] => [word, agent]);
  });
  return new Map(agents);
}
