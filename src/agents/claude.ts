import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { shellWord } from "../process/shell.ts";
import { MODEL_KEYS, without } from "../secrets/model-keys.ts";
import type { Agent, AgentTask } from "./agent.ts";
import { readClaudeLine } from "./claude-events.ts";
import type { Host } from "./faults.ts";
import { follow, withScratch } from "./launch.ts";
import { readClaudeSettings } from "./user-settings.ts";

export const CLAUDE: Host = {
  label: "Claude Code",
  program: "claude",
  install: "npm install -g @anthropic-ai/claude-code",
  logIn: "Run `claude auth login`, or set a valid ANTHROPIC_API_KEY.",
  serverSetting: "ANTHROPIC_BASE_URL",
};

const FLAGS = [
  "--print",
  "--output-format=stream-json",
  "--verbose",
  "--no-session-persistence",
  "--permission-mode=dontAsk",
  "--tools=Bash,Read,Write,Edit",
  // Allow rules from all settings files add up, so the files have to stay unread.
  "--restricted",
  "--safe-mode",
  "--strict-mcp-config",
  "--disable-slash-commands",
];

/** Set by a Claude Code that proofrun itself runs under, and not true of the one started here. */
const OUTER_VARIABLES = [
  "CLAUDECODE",
  "CLAUDE_PID",
  "CLAUDE_CODE_CHILD_NOTES_DIR",
  "CLAUDE_CODE_CHILD_SESSION",
  "CLAUDE_CODE_ENTRYPOINT",
  "CLAUDE_CODE_SESSION_ATTENDED",
  "CLAUDE_CODE_SESSION_ID",
  "CLAUDE_CODE_SSE_PORT",
];

/** About eight seconds of retries, where the default takes three minutes. */
const RETRIES = "4";

export const claudeAgent: Agent = {
  name: "claude_code",
  limits: ["turns", "cost"],
  run: (task) => withScratch(CLAUDE, (scratch) => runClaude(task, scratch)),
};

function runClaude(task: AgentTask, scratch: string) {
  const user = readClaudeSettings(task.env);
  const settings = join(scratch, "settings.json");
  const permissions = { allow: allowRules(task), deny: user.deny };
  writeFileSync(settings, JSON.stringify({ ...user.login, permissions }));

  // Sourced before each command. The built-in scrubbing refuses to start without bubblewrap.
  const preamble = join(scratch, "preamble.sh");
  writeFileSync(preamble, `unset ${MODEL_KEYS.join(" ")}\n`);

  const inherited = { ...without(task.env, OUTER_VARIABLES), ...user.env };
  const ownRetries = inherited.CLAUDE_CODE_MAX_RETRIES;
  const env = {
    ...inherited,
    CLAUDE_CODE_MAX_RETRIES: ownRetries || RETRIES,
    CLAUDE_CODE_DISABLE_BACKGROUND_TASKS: "1",
    CLAUDE_ENV_FILE: preamble,
  };
  const argv = [CLAUDE.program, ...FLAGS, "--settings", settings];
  if (task.model) argv.push(`--model=${task.model}`);
  if (task.maxTurns) argv.push(`--max-turns=${task.maxTurns}`);
  if (task.maxCost) argv.push(`--max-budget-usd=${task.maxCost}`);
  return follow(CLAUDE, task, { argv, env, stdin: task.prompt }, (progress, line) =>
    readClaudeLine(progress, line, { patient: Boolean(ownRetries) }),
  );
}

function allowRules({ commands, writable }: AgentTask): string[] {
  const escaped = (text: string) => text.replace(/[\\()]/g, "\\$&");
  return [
    ...commands.flatMap(spellings).map((command) => `Bash(${escaped(command)} *)`),
    ...writable.map((file) => `Edit(./${file})`),
  ];
}

/** Rules match a command as it is typed, and a model may put the path in double quotes. */
function spellings([program = "", ...words]: string[]): string[] {
  const paths = /["$`\\]/.test(program) ? [shellWord(program)] : [shellWord(program), `"${program}"`];
  return paths.map((path) => [path, ...words.map(shellWord)].join(" "));
}
