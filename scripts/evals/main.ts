// The command line of `test:evals` and of the `eval:` scripts.
import { Command, Option } from "commander";
import { AGENT_TYPES } from "../../src/agents/index.ts";
import { positiveNumber, wholeNumber } from "../../src/command-line/flag-values.ts";
import { answer, type JsonFlag, withJsonFlag } from "../../src/command-line/terminal.ts";
import { asCommand } from "../../src/command-line/top-level.ts";
import { badInput, Exit } from "../../src/errors/failure.ts";
import { plural, printable } from "../../src/text/display.ts";
import { table } from "../../src/text/table.ts";
import { compareRuns, predecessorOf } from "./compare.ts";
import { GROUPS, type Group } from "./harness/schema.ts";
import { changedSince, type Selected, selectCases } from "./select.ts";
import { DEFAULT_CAP, exitCodeOf, planRun, type StartFlags, startRun } from "./start.ts";
import { folderOf, noRuns, readRun, readRuns } from "./store.ts";
import { summarize } from "./summary.ts";
import { capOf, comparisonLines, listLines, runLines, setupOf, summaryLines } from "./text.ts";

interface SelectFlags extends JsonFlag {
  group?: Group | "all";
  base?: string;
}

// The cases bring in the apps and Playwright, which reading stored runs can do without.
const loadCases = () => import("./cases/index.ts");

async function selection({ group = "gate", base }: SelectFlags): Promise<Selected[]> {
  const changed = base === undefined ? undefined : changedSince(base, process.cwd());
  return selectCases((await loadCases()).CASES, group, changed);
}

const untouched = ({ group = "gate", base }: SelectFlags): string =>
  `The changes since ${base} touch no case of the group "${group}", so there is nothing to run.`;

async function select(flags: SelectFlags): Promise<void> {
  const cases = await selection(flags);
  const rows = cases.map(({ name, group, files: [first = "", ...others] }) => [
    name,
    group,
    others.length > 0 ? `${first} and ${others.length} more` : first,
  ]);
  answer(flags, { format_version: 1, cases }, cases.length > 0 ? table(rows) : [untouched(flags)]);
}

async function run(named: string[], flags: SelectFlags & StartFlags): Promise<void> {
  if (named.length > 0 && (flags.group || flags.base))
    throw badInput("Name cases, or select them with --group and --base, but not both.");
  const { caseNamed } = await loadCases();
  const cases = named.length > 0 ? [...new Set(named)].map(caseNamed) : await selection(flags);
  const planned = planRun(
    cases.map(({ name }) => name),
    flags,
  );
  if (cases.length === 0) return answer(flags, { format_version: 1, cases }, [untouched(flags)]);
  console.error(`${plural(cases.length, "case")} on ${setupOf(planned)}. The cap is ${capOf(planned)}.`);
  const ended = await startRun(planned);
  answer(flags, ended, [...runLines(ended), `Run folder: ${folderOf(ended.id)}`]);
  process.exitCode = exitCodeOf(ended);
}

function storedRuns(): ReturnType<typeof readRuns> {
  const stored = readRuns();
  for (const problem of stored.unreadable)
    console.error(printable(`Left out, as it cannot be read: ${problem}`));
  return stored;
}

function list(id: string | undefined, flags: JsonFlag): void {
  if (id !== undefined) {
    const one = readRun(id);
    answer(flags, one, runLines(one));
    return;
  }
  const { runs, unreadable } = storedRuns();
  answer(flags, { format_version: 1, runs, unreadable }, runs.length > 0 ? listLines(runs) : [noRuns()]);
}

function compare(beforeId: string | undefined, afterId: string | undefined, flags: JsonFlag): void {
  const { runs } = storedRuns();
  const after = afterId === undefined ? runs[0] : readRun(afterId);
  if (!after) throw badInput(noRuns());
  const before = beforeId === undefined ? predecessorOf(after, runs) : readRun(beforeId);
  if (!before || before.id === after.id)
    throw badInput(
      `There is no other run like ${after.id} to compare it with. Name two from: bun run eval:list`,
    );
  const comparison = compareRuns(before, after);
  answer(flags, { format_version: 1, ...comparison }, comparisonLines(comparison));
  if (comparison.cases.some(({ change }) => change === "regressed")) process.exitCode = Exit.failed;
}

function summary(flags: JsonFlag): void {
  const { runs, unreadable } = storedRuns();
  const cases = summarize(runs);
  answer(flags, { format_version: 1, cases, unreadable }, runs.length > 0 ? summaryLines(cases) : [noRuns()]);
}

const program = new Command("evals").option("--debug", "show the stack trace of an error").exitOverride();

const selecting = (name: string): Command =>
  withJsonFlag(program.command(name))
    .addOption(new Option("--group <name>", "which cases (default: gate)").choices([...GROUPS, "all"]))
    .option("--base <branch>", "only those that the changes since this branch touch");

selecting("run")
  .description("put the skills to a real model, with your key and at your cost")
  .argument("[cases...]")
  .addOption(new Option("--agent-type <type>", "default: the first whose key is set").choices(AGENT_TYPES))
  .option("--agent-model <name>", "default: the agent's own")
  .option("--max-cost <dollars>", `for the whole run (default: ${DEFAULT_CAP.cost_usd})`, positiveNumber)
  .option(
    "--max-tokens <n>",
    `for the whole run (default: ${DEFAULT_CAP.tokens} where no cost is reported)`,
    wholeNumber,
  )
  .action(run);
selecting("select")
  .description("show the cases that would run, and the files that select each")
  .action(select);
withJsonFlag(program.command("list"))
  .description("list the stored runs, or show one")
  .argument("[run]")
  .action(list);
withJsonFlag(program.command("compare"))
  .description("compare two runs; exits 1 for a regression")
  .argument("[before]", "default: the last one like it before")
  .argument("[after]", "default: the newest")
  .action(compare);
withJsonFlag(program.command("summary")).description("each case over all stored runs").action(summary);

await asCommand(() => program.parseAsync());
