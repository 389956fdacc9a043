import { defineHost } from "./define.ts";

export const kiro = defineHost({
  name: "kiro",
  label: "Kiro",
  programs: ["kiro-cli", "kiro"],
  home: "~/.kiro",
  userFolders: ["~/.kiro/skills"],
  projectFolders: [".kiro/skills"],
  call: "NAME",
});
