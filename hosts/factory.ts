import { defineHost } from "./define.ts";

export const factory = defineHost({
  name: "factory",
  label: "Factory Droid",
  programs: ["droid"],
  home: "~/.factory",
  userFolders: ["~/.factory/skills"],
  projectFolders: [".factory/skills"],
  call: "/NAME",
  tools: { Bash: "Execute" },
});
