// The agents' programs as a user runs them with no one to ask: with their skills, rules and sandbox.
// `claude.ts` and `codex.ts` switch all of that off, to prove one suite.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, MODEL_KEYS } from "../secrets/model-keys.ts";
import { type Activity, claudeActivity, codexActivity } from "./activity.ts";
import { CLAUDE } from "./claude.ts";
import { readClaudeLine } from "./claude-events.ts";
import { CODEX } from "./codex.ts";
import { holdToTurns, readCodexLine } from "./codex-events.ts";
import type { Host } from "./faults.ts";
import type { AgentType } from "./index.ts";
import type { Progress } from "./progress.ts";

export interface HeadlessOptions {
  model?: string;
  maxTurns: number;
  /** In US dollars. Holds only where `reportsCost`. */
  maxCost?: number;
  /** Lets it edit the project and run these commands, where the host would otherwise ask. */
  mayChange?: { commands: string[] };
}

export interface Headless {
  host: Host;
  /** The arguments of `./setup` that install its skills, and those that then let them work unasked. */
  setup: { install: string[]; optIn: string[] };
  /** What a user types before a skill's name. */
  sigil: string;
  /** The variables in which a user may give its key. */
  keyVariables: string[];
  serverVariable: string;
  defaultServer: string;
  reportsCost: boolean;
  /** The prompt goes to stdin. `scratch` is a private folder. */
  invocation(options: HeadlessOptions, scratch: string): { argv: string[]; env: Environment };
  read(progress: Progress, line: string, options: HeadlessOptions): Progress;
  activity(line: string): Activity[];
}

const claude: Headless = {
  host: CLAUDE,
  setup: { install: ["--host", "claude"], optIn: [] },
  sigil: "/",
  keyVariables: ["ANTHROPIC_API_KEY"],
  serverVariable: "ANTHROPIC_BASE_URL",
  defaultServer: "https://api.anthropic.com",
  reportsCost: true,
  invocation({ model, maxTurns, maxCost, mayChange }, scratch) {
    const preamble = join(scratch, "preamble.sh");
    writeFileSync(preamble, `unset ${MODEL_KEYS.join(" ")}\n`);
    const rules = mayChange && ["Edit(./**)", ...mayChange.commands.map((command) => `Bash(${command} *)`)];
    const argv = [
      CLAUDE.program,
      "--print",
      "--output-format=stream-json",
      "--verbose",
      // Whatever no rule allows is denied.
      "--permission-mode=dontAsk",
      `--max-turns=${maxTurns}`,
      ...(maxCost ? [`--max-budget-usd=${maxCost}`] : []),
      ...(model ? [`--model=${model}`] : []),
      ...(rules ? ["--allowedTools", ...rules] : []),
    ];
    return { argv, env: { CLAUDE_ENV_FILE: preamble, CLAUDE_CODE_MAX_RETRIES: "4" } };
  },
  read: (progress, line) => readClaudeLine(progress, line),
  activity: claudeActivity,
};

const codex: Headless = {
  host: CODEX,
  setup: { install: ["--host", "codex"], optIn: ["--allow-outside-sandbox"] },
  sigil: "$",
  keyVariables: ["CODEX_API_KEY", "OPENAI_API_KEY"],
  serverVariable: "OPENAI_BASE_URL",
  defaultServer: "https://api.openai.com",
  reportsCost: false,
  invocation({ model }) {
    const config = [
      `shell_environment_policy.exclude=${JSON.stringify(MODEL_KEYS)}`,
      // A snapshot of the shell would bring the key back.
      "features.shell_snapshot=false",
    ];
    const argv = [
      CODEX.program,
      "exec",
      "--json",
      "--skip-git-repo-check",
      "--sandbox=workspace-write",
      ...config.flatMap((setting) => ["--config", setting]),
      ...(model ? [`--model=${model}`] : []),
      "-",
    ];
    return { argv, env: {} };
  },
  read: (progress, line, { maxTurns }) => holdToTurns(readCodexLine(progress, line), maxTurns),
  activity: codexActivity,
};

export const HEADLESS: Record<AgentType, Headless> = { claude_code: claude, codex };
