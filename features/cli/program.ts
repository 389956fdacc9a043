import { Command } from "commander";
import { version } from "../../package.json";

type AddCommand = (program: Command) => void;

/** In the order of --help. A call waits for all that it loads, so it loads only its own command. */
const COMMANDS: [names: string[], load: () => Promise<AddCommand>][] = [
  [["init"], async () => (await import("../start/cli/init.ts")).addInit],
  [["doctor"], async () => (await import("../doctor/cli.ts")).addDoctor],
  [["run"], async () => (await import("../run/cli/run.ts")).addRun],
  [["mutate"], async () => (await import("../mutate/cli.ts")).addMutate],
  [["flow"], async () => (await import("../flow/cli.ts")).addFlow],
  [["plan"], async () => (await import("../run/cli/plan.ts")).addPlan],
  [["merge"], async () => (await import("../run/cli/merge.ts")).addMerge],
  [["suite"], async () => (await import("../start/cli/suite-files.ts")).addSuiteFiles],
  [["suite"], async () => (await import("../run/cli/suite.ts")).addSuite],
  [["validate"], async () => (await import("../validate/cli.ts")).addValidate],
  [["workspace"], async () => (await import("../run/cli/workspace.ts")).addWorkspace],
  [["compare"], async () => (await import("../compare/cli.ts")).addCompare],
  [["export"], async () => (await import("../export/cli.ts")).addExport],
  [["ui", "report"], async () => (await import("../ui/cli.ts")).addDashboard],
  [["audit"], async () => (await import("../qa/cli/audit.ts")).addAudit],
  [["qa"], async () => (await import("../qa/cli/qa.ts")).addQa],
  [["scrape"], async () => (await import("../scrape/cli/scrape.ts")).addScrape],
  [["mail"], async () => (await import("../mail/cli.ts")).addMail],
  [["demo"], async () => (await import("../run/cli/demo.ts")).addDemo],
];

/** All commands, unless `first`, the first word of the call, names one. */
export function loadCommands(first = ""): Promise<AddCommand[]> {
  const named = COMMANDS.filter(([names]) => names.includes(first));
  return Promise.all((named.length > 0 ? named : COMMANDS).map(([, load]) => load()));
}

export function buildProgram(commands: AddCommand[]): Command {
  const program = new Command("proofrun")
    .description("An agent proves a feature once, and the proof replays with no model.")
    .version(version)
    .option("--debug", "show the stack trace of an error")
    .exitOverride()
    .showHelpAfterError("Add --help to see what this command takes.");
  for (const add of commands) add(program);
  // bin/proofrun hands these to other programs, so they are listed here only for --help.
  program.command("setup").description("install the skills into your agents (see: proofrun setup --help)");
  program.command("browse").description("drive a browser (see: proofrun browse --help)");
  return program;
}
