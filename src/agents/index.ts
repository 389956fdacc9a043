import type { Agent } from "./agent.ts";
import { CLAUDE, claudeAgent } from "./claude.ts";
import { CODEX, codexAgent } from "./codex.ts";
import { commandAgent } from "./command.ts";
import { noAgentFault } from "./faults.ts";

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
  const chosen = type ?? AGENT_TYPES.find(isInstalled);
  return chosen ? KNOWN[chosen].agent : noAgent;
}

function isInstalled(type: AgentType): boolean {
  return Bun.which(KNOWN[type].host.program, { PATH: process.env.PATH ?? "" }) !== null;
}
