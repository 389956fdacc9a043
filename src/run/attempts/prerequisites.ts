import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { codeOf } from "../../errors/failure.ts";
import { isExecutable, resolvePath } from "../../files/places.ts";
import type { Condition, Prerequisite } from "../../flow/written.ts";
import { isListening } from "../../process/server.ts";

function isTaken(port: number, host: string): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once("error", (error) => resolve(codeOf(error) === "EADDRINUSE"));
    server.listen(port, host, () => server.close(() => resolve(false)));
  });
}

/** What is the case instead, if the condition does not hold. */
async function breachOf(condition: Condition, folder: string): Promise<string | false> {
  switch (condition.kind) {
    case "file": {
      const path = resolvePath(folder, condition.path);
      if (!existsSync(path)) return `${path} does not exist`;
      return condition.isExecutable && !isExecutable(path) && `${path} is not executable`;
    }
    case "free port": {
      const taken = await Promise.all(["127.0.0.1", "::1"].map((host) => isTaken(condition.port, host)));
      return taken.includes(true) && `port ${condition.port} is in use`;
    }
    case "listening":
      return !(await isListening(new URL(condition.url))) && `nothing is listening at ${condition.url}`;
    case "variable":
      return !process.env[condition.name] && `${condition.name} is not set`;
    case "program":
      return !Bun.which(condition.name) && `${condition.name} is not on the PATH`;
  }
}

/** Why the flow is to be skipped, if it is. Paths are from `folder`. */
export async function unmetPrerequisite(
  prerequisites: Prerequisite[],
  folder: string,
): Promise<string | undefined> {
  for (const { text, condition } of prerequisites) {
    const breach = condition && (await breachOf(condition, folder));
    if (breach) return `The prerequisite "${text}" is not met: ${breach}.`;
  }
  return undefined;
}
