import { defineHost } from "./define.ts";

const advice = `## The sandbox

The sandbox blocks the socket to the browser and the run folder, and ends a browser along with the command that started it. Network access or another \`--run-base-dir\` does not get round that. So ask for each of these commands to run outside it, from the first call: set \`sandbox_permissions\` to \`require_escalated\`, and offer its pattern below as \`prefix_rule\`, so that the user is asked once. A pipe, a redirect or a shell variable keeps a rule from matching.
<% const lead = it.browse.startsWith("'") ? ["env"] : [] -%>
<% if (lead.length > 0) { %>
No rule matches a command that starts with a quote, so put \`env\` before each of these paths, also before those that a command prints.
<% } -%>

If the user has these lines in \`~/.codex/rules/proofrun.rules\`, plain calls work:

\`\`\`text
<% for (const words of it.commands) { -%>
prefix_rule(pattern=<%= JSON.stringify([...lead, ...words]) %>, decision="allow")
<% } -%>
\`\`\`

Where you may not ask, try a plain call. If the sandbox stops it, or the user says no, stop and show them those lines. Adding them is the user's choice, since the browser and a scenario's scripts then run outside the sandbox.`;

export const codex = defineHost({
  name: "codex",
  label: "Codex",
  program: "codex",
  home: "~/.codex",
  homeVariable: "CODEX_HOME",
  skillsFolder: "~/.agents/skills",
  // When two skills share a name, Codex loads neither.
  alsoReads: ["~/.codex/skills"],
  sigil: "$",
  advice,
});
