// `suite new` and `suite list`, which deal with a scenario's files and start no run.

import { type Command, InvalidArgumentError } from "commander";
import { addTags } from "../../../src/command-line/flag-values.ts";
import {
  givenOptions,
  type RunFlags,
  suiteCommand,
  withScenarioFlag,
  withScopeFlags,
} from "../../../src/command-line/run-flags.ts";
import { answer } from "../../../src/command-line/terminal.ts";
import { displayPath } from "../../../src/files/places.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { marksOf } from "../../../src/reports/wording.ts";
import { openProject } from "../../../src/run/planning/project.ts";
import { findScenario } from "../../../src/scenario/scenario.ts";
import { ago } from "../../../src/text/age.ts";
import { table } from "../../../src/text/table.ts";
import type { SuiteRequest } from "../new-suite.ts";
import { type LastVerdict, lastVerdicts, type SuiteState, stateOf } from "../suite-state.ts";

/** Split at commas only, since a suite's name may hold spaces. */
function addNeeds(list: string, earlier: string[] = []): string[] {
  const names = list.split(",").flatMap((name) => name.trim() || []);
  if (names.length === 0) throw new InvalidArgumentError("Name at least one suite.");
  return [...earlier, ...names];
}

async function create(name: string, flags: RunFlags & Partial<SuiteRequest>): Promise<void> {
  const { needs = [], tags = [], path } = flags;
  const scenario = findScenario(flags.scenario);
  const { addSuiteTo } = await import("../new-suite.ts");
  const added = await addSuiteTo(scenario, { name, needs, tags, path });
  const file = displayPath(added.path);
  const next = `proofrun validate ${shellWord(file)}`;
  answer(flags, { format_version: 1, scenario, ...added, next }, [
    `${added.created ? "Wrote" : "Kept"} ${file}, and added "${added.name}" to ${displayPath(scenario)}`,
    added.created ? `Next, write its steps. Then: ${next}` : `Next: ${next}`,
  ]);
}

function describeVerdict(last: LastVerdict | undefined): string {
  if (!last) return "never run";
  const { verdict, started_at } = last;
  const marks = marksOf(verdict).join(", ");
  return `${verdict.status}${marks && ` (${marks})`}, ${ago(started_at)}`;
}

function adviceOn(suites: SuiteState[]): string[] {
  const toProve = suites.some(({ recording, unwritten }) => !unwritten && /none|stale/.test(recording));
  const lines = [
    ...suites.flatMap(({ problem }) => problem ?? []),
    ...suites.flatMap(({ unwritten, path }) => (unwritten ? `Write the steps of ${displayPath(path)}` : [])),
    ...(toProve ? ["To prove those with no current recording: proofrun run"] : []),
  ];
  return lines.length > 0 ? ["", ...lines] : [];
}

async function list(flags: RunFlags): Promise<void> {
  const project = openProject(findScenario(flags.scenario), givenOptions([], flags).settings);
  const { scenario, executor } = project;
  const suites = scenario.suites.map((entry) => stateOf(entry, project));
  const last = lastVerdicts(project);
  const verdictAsJson = ({ verdict: { status, mode, flaky = false }, ...run }: LastVerdict): object => ({
    ...{ status, mode, flaky },
    ...run,
  });
  const document = {
    format_version: 1,
    scenario_name: scenario.scenario_name,
    executor: executor.name,
    suites: suites.map((suite) => {
      const found = last.get(suite.name);
      return { ...suite, last_verdict: found ? verdictAsJson(found) : null };
    }),
  };
  const rows = suites.map(({ name, needs, tags, recording, unwritten }) => [
    name,
    needs.join(", ") || "-",
    tags.join(", ") || "-",
    unwritten ? `${recording} (unwritten)` : recording,
    describeVerdict(last.get(name)),
  ]);
  const heads = ["SUITE", "NEEDS", "TAGS", "RECORDING", "LAST VERDICT"];
  answer(flags, document, [...table([heads, ...rows]), ...adviceOn(suites)]);
}

export function addSuiteFiles(program: Command): void {
  const suite = suiteCommand(program);
  withScenarioFlag(suite.command("new"))
    .description("make a suite's Markdown file, and add it to the scenario")
    .argument("<name>")
    .option("--needs <suites>", "the suites whose end it starts from, such as login,cart", addNeeds)
    .option("--tags <tags>", "its tags, such as smoke,cart", addTags)
    .option(
      "--path <file>",
      "its file, which is kept if it exists, or a folder of tests (default: beside the other suites)",
    )
    .action(create);
  withScopeFlags(suite.command("list"))
    .description("list the suites with their needs, tags, recordings and last verdicts")
    .option("--executor-type <name>", "the kind of target")
    .action(list);
}
