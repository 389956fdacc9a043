import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AgentType } from "../../src/agents/index.ts";
import { programsPath } from "./programs.ts";

export const DUMMY_KEY = "dummy-model-key";

export interface HostEnvironment extends Disposable {
  /** A whole environment, with nothing of this machine's but its PATH. */
  env: Record<string, string>;
  home: string;
  remove(): void;
}

/** A temporary HOME and an environment in which the real program talks only to `server`. */
export function hostEnvironment(
  type: AgentType,
  server: { url: string },
  { loggedIn = true, key = DUMMY_KEY } = {},
): HostEnvironment {
  // Codex does not set up its helper programs in a HOME under the system's temporary folder. Inside
  // this checkout, it would take every skill for part of our plugin, and rename it.
  const home = realpathSync(mkdtempSync("/var/tmp/proofrun-home-"));
  const given = loggedIn ? key : undefined;
  const own = type === "claude_code" ? setUpClaude(server.url, given) : setUpCodex(server.url, given, home);
  const remove = () => rmSync(home, { recursive: true, force: true });
  // The scripted server refuses to be a proxy, so no call for another host leaves the machine.
  const offline = key === DUMMY_KEY && { HTTPS_PROXY: server.url, NO_PROXY: "127.0.0.1,localhost" };
  const env = { PATH: programsPath(), HOME: home, ...offline, ...own };
  return { env, home, remove, [Symbol.dispose]: remove };
}

function setUpClaude(url: string, key: string | undefined): Record<string, string> {
  return {
    ANTHROPIC_BASE_URL: url,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    ...(key && { ANTHROPIC_API_KEY: key }),
  };
}

function setUpCodex(url: string, key: string | undefined, home: string): Record<string, string> {
  const config = `
model_provider = "scripted"
check_for_update_on_startup = false
analytics.enabled = false
feedback.enabled = false

[features]
plugins = false
remote_plugin = false
apps = false
daemon_auto_start = false
daemon_updates = false

[model_providers.scripted]
name = "scripted"
base_url = "${url}/v1"
env_key = "OPENAI_API_KEY"
wire_api = "responses"
`;
  mkdirSync(join(home, ".codex"));
  writeFileSync(join(home, ".codex/config.toml"), config);
  return key ? { OPENAI_API_KEY: key } : {};
}
