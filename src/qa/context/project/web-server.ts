import { dirname } from "node:path";
import { z } from "zod";
import { FREE_PORT } from "../../../run/variables.ts";
import type { Repo } from "../repo.ts";
import type { Command } from "./command.ts";
import type { DevUrl } from "./dev-url.ts";

const Scenario = z.object({ web_server: z.object({ command: z.string(), url: z.string() }).optional() });

/** The app as the scenario's `web_server` starts it. Its command keeps `${port}`, for `qa serve` to fill in. */
export function scenarioServer(repo: Repo, source: string): { start: Command; url: DevUrl } | undefined {
  const server = repo.data(source, "YAML", Scenario)?.web_server;
  if (!server) return undefined;
  // One port for each project, so that the address stays true from call to call.
  const port = 20_000 + (Bun.hash.crc32(repo.root) % 10_000);
  return {
    start: { command: server.command, cwd: dirname(source), source, basis: "declared", runs: null },
    url: { url: server.url.replaceAll(FREE_PORT, String(port)), source, basis: "declared" },
  };
}
