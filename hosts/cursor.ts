import { defineHost } from "./define.ts";

export const cursor = defineHost({
  name: "cursor",
  label: "Cursor",
  programs: ["cursor-agent", "cursor"],
  home: "~/.cursor",
  userFolders: ["~/.cursor/skills", "~/.agents/skills", "~/.claude/skills", "~/.codex/skills"],
  projectFolders: [".cursor/skills", ".agents/skills", ".claude/skills", ".codex/skills"],
  call: "/NAME",
});
