import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { badEnvironment, messageOf } from "../errors/failure.ts";
import type { Environment } from "../secrets/model-keys.ts";

/** Settings that choose the account, the provider and the model. None grants the agent anything. */
const CLAUDE_LOGIN_SETTINGS = [
  "apiKeyHelper",
  "awsAuthRefresh",
  "awsCredentialExport",
  "gcpAuthRefresh",
  "forceLoginMethod",
  "forceLoginOrgUUID",
  "model",
  "modelOverrides",
  "effortLevel",
];

const claudeSettings = z.looseObject({
  env: z.record(z.string(), z.coerce.string()).default({}),
  permissions: z.object({ deny: z.array(z.string()).optional() }).optional(),
});

const codexConfig = z.object({
  mcp_servers: z.record(z.string(), z.unknown()).default({}),
  model_providers: z.record(z.string(), z.object({ env_key: z.string().optional() })).default({}),
  shell_environment_policy: z.object({ exclude: z.array(z.string()).optional() }).optional(),
});

/** The part of the user's Claude Code settings that a restricted run must keep. */
export function readClaudeSettings(env: Environment) {
  const folder = env.CLAUDE_CONFIG_DIR || join(env.HOME || homedir(), ".claude");
  const settings = read(join(folder, "settings.json"), JSON.parse, claudeSettings);
  const login = Object.entries(settings).filter(([key]) => CLAUDE_LOGIN_SETTINGS.includes(key));
  return { login: Object.fromEntries(login), env: settings.env, deny: settings.permissions?.deny ?? [] };
}

/** The part of the user's Codex configuration that a run must switch off or hide. */
export function readCodexSettings(env: Environment) {
  const folder = env.CODEX_HOME || join(env.HOME || homedir(), ".codex");
  const config = read(join(folder, "config.toml"), Bun.TOML.parse, codexConfig);
  const providerKeys = Object.values(config.model_providers).flatMap(({ env_key }) => env_key ?? []);
  return {
    mcpServers: Object.keys(config.mcp_servers),
    hiddenVariables: [...providerKeys, ...(config.shell_environment_policy?.exclude ?? [])],
  };
}

function read<Settings>(
  path: string,
  parse: (text: string) => unknown,
  schema: z.ZodType<Settings>,
): Settings {
  try {
    const text = existsSync(path) ? readFileSync(path, "utf8").trim() : "";
    return schema.parse(text ? parse(text) : {});
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw badEnvironment(`Cannot read the agent's settings in ${path} (${cause}). Correct that file.`);
  }
}
