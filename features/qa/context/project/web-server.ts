import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { FREE_PORT } from "../../../../src/run/planning/variables.ts";
import type { Command } from "./command.ts";
import type { DevUrl, Project } from "./dev-url.ts";
import type { Repo } from "./repo.ts";

const Scenario = z.object({ web_server: z.object({ command: z.string(), url: z.string() }).optional() });

export const STATIC_SITE = {
  command: `python3 -m http.server ${FREE_PORT} --bind 127.0.0.1`,
  url: `http://127.0.0.1:${FREE_PORT}`,
};

export const isStaticSite = (folder: string): boolean =>
  existsSync(join(folder, "index.html")) && Bun.which("python3") !== null;

/** Its command keeps `${port}`, for `qa serve` to fill in. */
interface Server {
  start: Command;
  url: DevUrl;
}

function serverOf(
  repo: Repo,
  { command, url }: typeof STATIC_SITE,
  source: string,
  basis: Command["basis"],
): Server {
  // One port for each project, so that the address stays true from call to call.
  const port = 20_000 + (Bun.hash.crc32(repo.root) % 10_000);
  return {
    start: { command, cwd: dirname(source), source, basis, runs: null },
    url: { url: url.replaceAll(FREE_PORT, String(port)), source, basis: "declared" },
  };
}

/** For a project with no script that starts it: the scenario's `web_server`, or else a server for its files. */
export function otherServer(repo: Repo, { folder, start, scenario }: Project): Server | undefined {
  if (start?.basis === "declared") return undefined;
  const declared = scenario && repo.data(scenario, "YAML", Scenario)?.web_server;
  if (declared) return serverOf(repo, declared, scenario, "declared");
  const isStatic = !start && isStaticSite(join(repo.root, folder));
  return isStatic ? serverOf(repo, STATIC_SITE, join(folder, "index.html"), "convention") : undefined;
}
