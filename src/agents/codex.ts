import { setTimeout as sleep } from "node:timers/promises";
import { MODEL_KEYS, without } from "../secrets/model-keys.ts";
import type { Agent, AgentOutcome, AgentTask } from "./agent.ts";
import { holdToTurns, isRateLimit, readCodexLine } from "./codex-events.ts";
import type { Host } from "./faults.ts";
import { follow, withScratch } from "./launch.ts";
import { readCodexSettings } from "./user-settings.ts";

export const CODEX: Host = {
  label: "Codex",
  program: "codex",
  install: "npm install -g @openai/codex",
  logIn: "Run `codex login`, or set a valid CODEX_API_KEY (or your provider's key).",
  serverSetting: "the provider's base_url in ~/.codex/config.toml",
};

const CONFIG = [
  'approval_policy="never"',
  'sandbox_mode="workspace-write"',
  // On Linux the sandbox cannot allow one unix socket, such as the driver's, without the network.
  "sandbox_workspace_write.network_access=true",
  "sandbox_workspace_write.writable_roots=[]",
  "sandbox_workspace_write.exclude_slash_tmp=true",
  "sandbox_workspace_write.exclude_tmpdir_env_var=false",
  'shell_environment_policy.inherit="all"',
  "shell_environment_policy.include_only=[]",
  "shell_environment_policy.ignore_default_excludes=true",
  // The user's profile would reorder the PATH and could export the model's key again.
  "allow_login_shell=false",
  'web_search="disabled"',
  "skills.include_instructions=false",
  "project_doc_max_bytes=0",
];

const FEATURES_OFF = [
  "apps",
  "browser_use",
  "computer_use",
  "image_generation",
  "memories",
  "network_proxy",
  "plugins",
  "shell_snapshot",
  "unbounded_connection_retries",
];

/** Set by a Codex that proofrun itself runs under, and not true of the one started here. */
const OUTER_VARIABLES = ["CODEX_SESSION_ID", "CODEX_THREAD_ID", "CODEX_TOOL_CALL_ID"];

/** Codex ends its turn at a bare 429, so its conversation is resumed after each of these pauses. */
const RATE_LIMIT_PAUSES_MS = [1000, 2000, 4000];
const RATE_LIMIT_PATIENCE_MS = 10_000;
const RESUME_PROMPT = "A rate limit interrupted you. Carry on from where you stopped.";

export const codexAgent: Agent = {
  name: "codex",
  limits: ["turns"],
  run: (task) => withScratch(CODEX, (scratch) => runCodex(task, scratch)),
};

async function runCodex(task: AgentTask, scratch: string): Promise<AgentOutcome> {
  const deadline = Date.now() + task.timeoutMs;
  // TMPDIR is writable in the sandbox. zsh keeps its here-documents under TMPPREFIX.
  const env = { ...without(task.env, OUTER_VARIABLES), TMPDIR: scratch, TMPPREFIX: `${scratch}/zsh` };
  const flags = flagsFor(task);
  const exec = (words: string[], stdin: string, callsBefore = 0) => {
    const argv = [CODEX.program, "exec", ...words, ...flags, "-"];
    return follow(CODEX, task, { argv, env, stdin, timeoutMs: deadline - Date.now() }, (progress, line) =>
      holdToTurns(readCodexLine({ calls: callsBefore, ...progress }, line), task.maxTurns),
    );
  };

  let run = await exec([], task.prompt);
  const denied = run.denied ?? [];
  let stall = { since: Date.now(), tries: 0 };
  while (run.thread && isRateLimit(run.problem)) {
    if (run.answered) stall = { since: Date.now(), tries: 0 };
    const pause = RATE_LIMIT_PAUSES_MS[stall.tries++];
    const limit = Math.min(deadline, stall.since + RATE_LIMIT_PATIENCE_MS);
    if (pause === undefined || Date.now() + pause >= limit) break;
    // An abort only ends the pause: `exec` reports it.
    await sleep(pause, undefined, { signal: task.signal }).catch(() => undefined);
    run = await exec(["resume", run.thread], RESUME_PROMPT, run.calls);
    denied.push(...(run.denied ?? []));
  }
  return { ...run, denied };
}

function flagsFor({ env, model }: AgentTask): string[] {
  const user = readCodexSettings(env);
  // Tables are merged with the user's, so an empty one would leave the servers on.
  const serversOff = user.mcpServers.map((name) => `${JSON.stringify(name)}={enabled=false}`);
  const config = [
    ...CONFIG,
    ...FEATURES_OFF.map((feature) => `features.${feature}=false`),
    `mcp_servers={${serversOff.join(",")}}`,
    `shell_environment_policy.exclude=${JSON.stringify([...MODEL_KEYS, ...user.hiddenVariables])}`,
  ];
  return [
    "--json",
    "--skip-git-repo-check",
    // A rule that allows a command runs it outside the sandbox.
    "--ignore-rules",
    ...config.flatMap((setting) => ["--config", setting]),
    ...(model ? [`--model=${model}`] : []),
  ];
}
