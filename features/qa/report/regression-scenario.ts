import { dirname, relative } from "node:path";
import { shellWord } from "../../../src/process/shell.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";
import { lastServed } from "../server/serve.ts";

/** Where the app is. If `qa serve` started it, later runs can start it in the same way. */
function appOf(folder: string, baseUrl: string): string {
  const served = lastServed(folder);
  const url = JSON.stringify(baseUrl);
  if (!served || new URL(served.url).origin !== baseUrl) return `${DEFAULT_EXECUTOR}: { base_url: ${url} }`;
  const { port } = new URL(baseUrl);
  const steps = [
    `cd ${shellWord(relative(folder, served.cwd) || ".")}`,
    port && `export PORT=${port}`,
    served.command,
  ];
  return `web_server:\n  command: ${JSON.stringify(steps.filter(Boolean).join(" && "))}\n  url: ${url}\n  reuse: true`;
}

/** The text with which the scenario of regression tests at `path` begins. */
export const newScenario = (path: string, baseUrl: string): string =>
  `# Regression tests for the faults that /qa fixed. Run them with: proofrun run --frozen --scenario THIS_FILE
scenario_name: qa-regressions
${appOf(dirname(path), baseUrl)}
`;
