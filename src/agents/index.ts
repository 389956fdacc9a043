import type { Agent } from "./agent.ts";
import { CLAUDE, claudeAgent } from "./claude.ts";
import { CODEX, codexAgent } from "./codex.ts";
import { commandAgent } from "./command.ts";
import { type Host, noAgentFault } from "./faults.ts";

export const AGENT_TYPES = ["claude_code", "codex"] as const;
export type AgentType = (typeof AGENT_TYPES)[number];

const KNOWN = {
  claude_code: { host: CLAUDE, agent: claudeAgent },
  codex: { host: CODEX, agent: codexAgent },
};

/** A missing agent is a fault of `run`, not of choosing: a run that only replays needs none. */
const noAgent: Agent = {
  name: "none",
  limits: ["turns", "cost"],
  run: async () => ({ fault: noAgentFault([CLAUDE, CODEX]) }),
};

/** The command if there is one, else the agent of that type, else the first that is on the PATH. */
export function chooseAgent({ type, command }: { type?: AgentType; command?: string }): Agent {
  if (command) return commandAgent(command);
  const chosen = type ?? AGENT_TYPES.find(pathOf);
  return chosen ? KNOWN[chosen].agent : noAgent;
}

const pathOf = (type: AgentType): string | null =>
  Bun.which(KNOWN[type].host.program, { PATH: process.env.PATH ?? "" });

export interface KnownAgent extends Pick<Host, "label" | "install"> {
  type: AgentType;
  /** Its program, if that is on the PATH. */
  path: string | null;
}

/** Every agent that a run can launch, in order of preference. None is started, and no login is looked at. */
export const knownAgents = (): KnownAgent[] =>
  AGENT_TYPES.map((type) => {
    const { label, install } = KNOWN[type].host;
    return { type, label, install, path: pathOf(type) };
  });
