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
  programs: ["claude"],
  home: "~/.claude",
  movedBy: { "~/.claude": "CLAUDE_CONFIG_DIR" },
  // A skill would hide the user's command of the same name.
  userFolders: ["~/.claude/skills", "~/.claude/commands"],
  projectFolders: [".claude/skills", ".claude/commands"],
  reserved: ["review", "plan", "verify", "run", "init", "doctor"],
  call: "/NAME",
  tools: { Bash: "Bash" },
  frontMatter: {
    deny: ["summary"],
    add: ({ commands, reads }) => ({
      "allowed-tools": [
        ...commands.map(bashRule),
        // Without a rule, a headless run cannot read the skill's own references.
        ...["/${CLAUDE_SKILL_DIR}/**", ...reads].map((glob) => `Read(${glob})`),
      ],
    }),
  },
});
