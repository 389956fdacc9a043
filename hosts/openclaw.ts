import { defineHost } from "./define.ts";

export const openclaw = defineHost({
  name: "openclaw",
  label: "OpenClaw",
  programs: ["openclaw"],
  home: "~/.openclaw",
  userFolders: ["~/.openclaw/skills", "~/.agents/skills"],
  projectFolders: ["skills", ".agents/skills"],
  call: "/NAME",
  tools: { Bash: "exec" },
  frontMatter: { descriptionLimit: 160, pastLimit: "truncate" },
  // Its commands run in the agent's workspace, and `{baseDir}` stands for the skill's folder.
  adapt: (body) =>
    body.includes("](references/") ? `${body}\nThe references are in \`{baseDir}/references\`.\n` : body,
});
