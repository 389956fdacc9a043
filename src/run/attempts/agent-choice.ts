import type { Agent } from "../../agents/agent.ts";
import { chooseAgent } from "../../agents/index.ts";
import type { Settings } from "../../scenario/settings.ts";

export interface ChosenAgent {
  agent: Agent;
  model?: string;
}

/** The agent of a run, and the one that takes over for good once that is out of quota. */
export class AgentChoice {
  current: ChosenAgent;
  readonly #fallback: ChosenAgent | undefined;

  /** `command` is a shell command to use as the agent. */
  constructor(settings: Settings, command?: string) {
    const agent = chooseAgent({ type: settings.agent_type, command });
    this.current = { agent, model: settings.agent_model };
    const { fallback_agent: type, fallback_model: model } = settings;
    if (type || model) this.#fallback = { agent: type ? chooseAgent({ type }) : agent, model };
  }

  /** Returns whether there is another agent to take over from `spent`. */
  fallBack(spent: ChosenAgent): boolean {
    this.current = this.#fallback ?? this.current;
    return this.current !== spent;
  }
}
