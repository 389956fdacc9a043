import { shellWord } from "../src/process/shell.ts";
import { defineHost } from "./define.ts";

/** A rule matches a command as it is typed, so it quotes the path as the skill's text does. */
function bashRule(words: string[]): string {
  const command = words.map(shellWord).join(" ");
  return `Bash(${command.replace(/[\\()]/g, "\\$&")} *)`;
}

export const claude = defineHost({
  name: "claude",
  label: "Claude Code",
  program: "claude",
  home: "~/.claude",
  homeVariable: "CLAUDE_CONFIG_DIR",
  skillsFolder: "~/.claude/skills",
  sigil: "/",
  frontMatter: ["argument-hint"],
  grant: ({ commands, reads }) => ({
    "allowed-tools": [
      ...commands.map(bashRule),
      // Without a rule, a headless run cannot read the skill's own references.
      ...["/${CLAUDE_SKILL_DIR}/**", ...reads].map((glob) => `Read(${glob})`),
    ],
  }),
});
