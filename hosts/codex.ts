import { stringify } from "yaml";
import { allowRule, RULES_FILE } from "../src/agents/sandbox.ts";
import { defineHost } from "./define.ts";

const advice = `## The sandbox

The sandbox blocks the socket to the browser and the run folder, and ends a browser along with the command that started it. Network access or another \`--run-base-dir\` does not get round that. So from the first call, ask for these commands to run outside it: set \`sandbox_permissions\` to \`require_escalated\`, and offer the program and its subcommand as \`prefix_rule\`, so that the user is asked once. A pipe, a redirect or a shell variable keeps a rule from matching.
<% if (it.proofrun.startsWith("'")) { %>
No rule matches a command that starts with a quote, so put \`env\` before each of these paths, also before those that a command prints.
<% } %>
Where you may not ask, try a plain call, which works if the user has allowed it for good. If the sandbox stops it, or the user says no, stop and show them this command. Running it is their choice, since the browser and the project's scripts then run outside the sandbox.

\`\`\`sh
<%= it.proofrun %> setup --host codex --allow-outside-sandbox
\`\`\``;

export const codex = defineHost({
  name: "codex",
  label: "Codex",
  programs: ["codex"],
  home: "~/.codex",
  movedBy: { "~/.codex": "CODEX_HOME" },
  // Of two skills with one name in a list, Codex loads neither.
  userFolders: ["~/.agents/skills", "~/.codex/skills"],
  projectFolders: [".agents/skills", ".codex/skills"],
  call: "$NAME",
  tools: { Bash: "exec_command" },
  frontMatter: { allow: ["description"] },
  sideFiles: ({ name, call, summary }) => ({
    "agents/openai.yaml": stringify({
      interface: { display_name: name, short_description: summary, default_prompt: `Use ${call} here.` },
    }),
  }),
  advice,
  sandboxRules: { file: RULES_FILE, ruleFor: allowRule },
});
