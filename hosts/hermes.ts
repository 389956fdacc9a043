import { defineHost } from "./define.ts";

export const hermes = defineHost({
  name: "hermes",
  label: "Hermes",
  programs: ["hermes"],
  home: "~/.hermes",
  movedBy: { "~/.hermes": "HERMES_HOME" },
  userFolders: ["~/.hermes/skills"],
  call: "/NAME",
  tools: { Bash: "terminal" },
  frontMatter: {
    // Its index of skills has room for one short line each.
    allow: ["summary"],
    rename: { summary: "description" },
    descriptionLimit: 60,
    add: ({ commands }) => ({
      metadata: commands.length > 0 ? { hermes: { requires_toolsets: ["terminal"] } } : undefined,
    }),
  },
});
