import type { Environment } from "../secrets/model-keys.ts";

/** One job for an agent: a prompt, a folder and the few things that it may touch. */
export interface AgentTask {
  prompt: string;
  /** The agent's working folder. */
  cwd: string;
  /** The agent's whole environment. */
  env: Environment;
  /** The commands it may run, each an absolute program path and any leading words. */
  commands: string[][];
  /** The files it may write, relative to `cwd`. */
  writable: string[];
  model?: string;
  maxTurns?: number;
  /** In US dollars. */
  maxCost?: number;
  timeoutMs: number;
  signal: AbortSignal;
  /** Receives every line that the agent's program prints. */
  onOutput(line: string): void;
}

export interface AgentUsage {
  input_tokens?: number;
  output_tokens?: number;
  cost_usd?: number;
  turns?: number;
}

/** Why the agent's program did not run to its end. Never a verdict on the app. */
export interface AgentFault {
  kind: "missing" | "auth" | "quota" | "unreachable" | "timeout" | "limit" | "interrupted" | "crash";
  /** Names the cause and what to do about it. */
  message: string;
}

export interface AgentOutcome {
  fault?: AgentFault;
  usage?: AgentUsage;
  /** Commands and tools that the host refused the agent. */
  denied?: string[];
}

export interface Agent {
  /** As written in `run_meta.json`. */
  name: string;
  /** The limits that it can be held to, beside that on time. */
  limits: ("turns" | "cost")[];
  run(task: AgentTask): Promise<AgentOutcome>;
}
