import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cacheFolder } from "../../scripts/on-demand.ts";

export const HOSTS_DIR = cacheFolder("hosts");
export const HOSTS_BIN = join(HOSTS_DIR, "node_modules/.bin");

export const PINNED = [
  { program: "claude", name: "@anthropic-ai/claude-code", version: "2.1.353" },
  { program: "codex", name: "@openai/codex", version: "0.177.3" },
];

/** A PATH with the pinned programs first. Codex starts through `node`; Bun stands in where there is none. */
export function programsPath(): string {
  const node = join(HOSTS_BIN, "node");
  if (!Bun.which("node") && !existsSync(node)) {
    mkdirSync(HOSTS_BIN, { recursive: true });
    symlinkSync(process.execPath, node);
  }
  return [HOSTS_BIN, process.env.PATH].join(delimiter);
}
