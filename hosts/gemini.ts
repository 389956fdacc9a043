import { defineHost } from "./define.ts";

export const gemini = defineHost({
  name: "gemini",
  label: "Gemini CLI",
  programs: ["gemini"],
  home: "~/.gemini",
  userFolders: ["~/.gemini/skills", "~/.agents/skills"],
  projectFolders: [".gemini/skills", ".agents/skills"],
  call: "NAME",
  tools: { Bash: "run_shell_command" },
});
