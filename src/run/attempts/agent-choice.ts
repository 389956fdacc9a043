import type { Agent } from "../../agents/agent.ts";
import { chooseAgent } from "../../agents/index.ts";
import type { Plan } from "../planning/plan.ts";

export interface Member {
  agent: Agent;
  model?: string;
}

/** The agent of a run, and the one that takes over for good once that is out of quota. */
export class Crew {
  current: Member;
  readonly #fallback: Member | undefined;

  constructor({ settings, options }: Plan) {
    const agent = chooseAgent({ type: settings.agent_type, command: options.agentCommand });
    this.current = { agent, model: settings.agent_model };
    const { fallback_agent: type, fallback_model: model } = settings;
    if (type || model) this.#fallback = { agent: type ? chooseAgent({ type }) : agent, model };
  }

  /** Whether there is another agent to take over from `spent`. */
  relieve(spent: Member): boolean {
    this.current = this.#fallback ?? this.current;
    return this.current !== spent;
  }
}
