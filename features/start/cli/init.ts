import { type Command, Option } from "commander";
import { answer, type JsonFlag, withJsonFlag } from "../../../src/command-line/terminal.ts";
import { displayPath } from "../../../src/files/places.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { plural } from "../../../src/text/display.ts";
import { table } from "../../../src/text/table.ts";
import type { FoundTests } from "../find-tests.ts";
import type { Initialised, InitOptions } from "../init.ts";

const NEXT = "proofrun run";

function describeApp({ command, url, sources, executor }: Initialised): string[] {
  if (executor) return [`  Target:  ${executor.description}`];
  const from = (source: string | undefined): string => (source ? `  (from ${source})` : "");
  if (url === undefined) return ["  Nothing in the project says where the app answers."];
  return [
    command === undefined
      ? "  You start the app: a run will not."
      : `  Start:   ${command}${from(sources.command)}`,
    `  Address: ${url}${from(sources.url)}`,
  ];
}

function nextStep({ executor, url }: Initialised, scenario: string, suite: string): string {
  if (executor) return `Next, look over ${scenario} and ${suite}. Then: ${NEXT}`;
  if (url === undefined) return `Next, fill in web_server in ${scenario}. Then: ${NEXT}`;
  return `Next, have an agent prove the first suite: ${NEXT}`;
}

const offerOf = ({ name, path }: FoundTests): string =>
  `proofrun suite new ${shellWord(name)} --path ${shellWord(path)}`;

function describeFound({ found }: Initialised): string[] {
  if (found.length === 0) return [];
  const rows = found.map((each) => [`  ${offerOf(each)}`, `# ${plural(each.suites, "suite")}`]);
  return [
    "",
    "The project has tests that can run as they are. To see how one is read: proofrun validate PATH. To add it:",
    ...table(rows),
  ];
}

function describe(made: Initialised): string[] {
  const [scenario, suite] = [displayPath(made.scenario), displayPath(made.suite)];
  return [
    `Wrote ${scenario}`,
    ...describeApp(made),
    made.wroteSuite ? `Wrote ${suite}, a first suite` : `Kept ${suite}, and listed it as the first suite`,
    ...describeFound(made),
    "",
    "To check this machine:  proofrun doctor",
    "To add a suite:         proofrun suite new NAME",
    "If suites change data:  put ${unique} in what they create, or set reset (see the scenario's comment)",
    "In an agent's session:  /suite-write and /suite-run ($ for / in Codex)",
    "",
    nextStep(made, scenario, suite),
  ];
}

async function init(flags: InitOptions & JsonFlag): Promise<void> {
  const { initProject } = await import("../init.ts");
  const made = initProject(process.cwd(), flags);
  const { command, url, warnings } = made;
  const document = {
    format_version: 1,
    scenario_name: made.name,
    scenario: made.scenario,
    created: made.wroteSuite ? [made.scenario, made.suite] : [made.scenario],
    web_server: command !== undefined && url !== undefined ? { command, url } : null,
    url: url ?? null,
    sources: made.sources,
    found: made.found.map((each) => ({ ...each, add: offerOf(each) })),
    warnings,
    next: NEXT,
  };
  answer(flags, document, [...warnings.map((warning) => `Warning: ${warning}`), ...describe(made)]);
}

export function addInit(program: Command): void {
  withJsonFlag(program.command("init"))
    .description("write a proofrun.yaml and a first suite for the app in this folder")
    .option("--command <command>", "the shell command that starts the app (default: found in the project)")
    .option("--url <url>", "where the app answers (default: found in the project)")
    .addOption(new Option("--no-server", "you start the app yourself").conflicts("command"))
    .option("--name <name>", "the scenario's name (default: the folder's)")
    .option("--executor-type <name>", "the kind of target (default: a web app)")
    .action(init);
}
