import { defineHost } from "./define.ts";

export const opencode = defineHost({
  name: "opencode",
  label: "OpenCode",
  programs: ["opencode"],
  home: "~/.config/opencode",
  movedBy: { "~/.config": "XDG_CONFIG_HOME" },
  userFolders: ["~/.config/opencode/skills", "~/.agents/skills", "~/.claude/skills"],
  projectFolders: [".opencode/skills", ".agents/skills", ".claude/skills"],
  call: "NAME",
  tools: { Bash: "bash" },
});
