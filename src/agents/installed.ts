import { CLAUDE } from "./claude.ts";
import { CODEX } from "./codex.ts";
import type { Host } from "./faults.ts";
import { AGENT_TYPES, type AgentType } from "./index.ts";

const PROGRAMS: Record<AgentType, Host> = { claude_code: CLAUDE, codex: CODEX };

export interface KnownAgent extends Pick<Host, "label" | "install"> {
  type: AgentType;
  /** Its program, if that is on the PATH. */
  path: string | null;
}

/** Every agent that a run can launch, in order of preference. None is started, and no login is looked at. */
export const knownAgents = (): KnownAgent[] =>
  AGENT_TYPES.map((type) => {
    const { label, install, program } = PROGRAMS[type];
    return { type, label, install, path: Bun.which(program, { PATH: process.env.PATH ?? "" }) };
  });
