import type { AgentType } from "../../src/agents/index.ts";
import { type ModelServer, startModelServer } from "./model-server.ts";
import type { Move } from "./wire.ts";

/** A move, or a function that makes one from the outputs so far. */
export type Step = Move | ((outputs: string[]) => Move);

export interface ScriptedModel extends ModelServer {
  /** Sets the moves of the next conversation, and forgets the last. */
  play(steps: Step[]): void;
}

export async function startScriptedModel(): Promise<ScriptedModel> {
  let script: Step[] = [];
  const server = await startModelServer(({ outputs }) => {
    const step = script[outputs.length];
    return typeof step === "function" ? step(outputs) : step;
  });
  return {
    ...server,
    play(steps) {
      script = steps;
      server.requests.length = 0;
    },
  };
}

interface FileMoves {
  read(path: string): Move;
  write(path: string, lines: string[]): Move;
  /** Replaces one whole line. */
  edit(path: string, line: string, by: string): Move;
}

const patch = (body: string): Move => `apply_patch <<'PATCH'\n*** Begin Patch\n${body}\n*** End Patch\nPATCH`;

/** How each program's model works with files. Claude Code wants one read before it is changed. */
export const FILE_MOVES: Record<AgentType, FileMoves> = {
  claude_code: {
    read: (file_path) => ({ tool: "Read", input: { file_path } }),
    write: (file_path, lines) => ({ tool: "Write", input: { file_path, content: `${lines.join("\n")}\n` } }),
    edit: (file_path, old_string, new_string) => ({
      tool: "Edit",
      input: { file_path, old_string, new_string },
    }),
  },
  codex: {
    read: (path) => `cat '${path}'`,
    write: (path, lines) => patch(`*** Add File: ${path}\n+${lines.join("\n+")}`),
    edit: (path, line, by) => patch(`*** Update File: ${path}\n@@\n-${line}\n+${by}`),
  },
};
