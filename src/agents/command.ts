import type { Agent } from "./agent.ts";
import { cutShortFault } from "./faults.ts";
import { launch } from "./launch.ts";

/** The user's own shell command as the agent. Nothing limits what it may run or write. */
export function commandAgent(command: string): Agent {
  return {
    name: "command",
    limits: [],
    async run(task) {
      const argv = ["/bin/sh", "-c", command];
      const { ended, exitCode, exit } = await launch(task, { argv, env: task.env, stdin: task.prompt });
      if (ended) return { fault: cutShortFault("The agent command", ended, task.timeoutMs) };
      if (exitCode === 0) return {};
      const message = `The agent command failed (${exit}). Check --agent-command; it runs in ${task.cwd}`;
      return { fault: { kind: "crash", message } };
    },
  };
}
