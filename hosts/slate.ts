import { defineHost } from "./define.ts";

export const slate = defineHost({
  name: "slate",
  label: "Slate",
  programs: ["slate"],
  home: "~/.slate",
  userFolders: ["~/.slate/skills", "~/.opencode/skills", "~/.agents/skills", "~/.claude/skills"],
  projectFolders: [".slate/skills", ".opencode/skills", ".agents/skills", ".claude/skills"],
  call: "NAME",
});
