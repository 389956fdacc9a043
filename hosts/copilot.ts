import { defineHost } from "./define.ts";

export const copilot = defineHost({
  name: "copilot",
  label: "Copilot CLI",
  programs: ["copilot"],
  home: "~/.copilot",
  movedBy: { "~/.copilot": "COPILOT_HOME" },
  userFolders: ["~/.copilot/skills", "~/.agents/skills", "~/.claude/skills"],
  projectFolders: [".github/skills", ".agents/skills", ".claude/skills"],
  call: "/NAME",
  tools: { Bash: "bash" },
});
