import { type Command, Option } from "commander";
import { positiveNumber } from "../../../src/command-line/flag-values.ts";
import { answer, type JsonFlag, Terminal, withJsonFlag } from "../../../src/command-line/terminal.ts";
import { badInput, Exit } from "../../../src/errors/failure.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { brakeOf, formatBrake } from "../report/brake.ts";
import type { FixRequest, ReproOptions } from "../report/fixing.ts";
import { FIX_STATUSES } from "../report/schema.ts";
import { issueNamed } from "../report/store.ts";
import { addFindingCommands } from "./findings.ts";
import { addGitCommands } from "./git.ts";
import { addReportCommands, currentReport } from "./report.ts";

// This brings in the command table and Playwright with it, which most commands can do without.
const loadFixing = () => import("../report/fixing.ts");

async function context(flags: JsonFlag & { base?: string }): Promise<void> {
  const { formatContext, gatherContext } = await import("../context/index.ts");
  const gathered = gatherContext(process.cwd(), flags);
  const { describeNotes, readNotes } = await import("../../scrape/index.ts");
  const notes = readNotes(projectRoot(process.cwd()), (warning) => gathered.warnings.push(warning));
  const lines = [formatContext(gathered), ...(notes.length > 0 ? describeNotes(notes) : [])];
  answer(flags, { ...gathered, site_notes: notes }, lines);
}

async function serve(
  url: string | undefined,
  flags: JsonFlag & { stop?: boolean; command?: string; startTimeout: number },
): Promise<void> {
  if (flags.stop && url !== undefined) throw badInput(`--stop takes no address. Leave out ${url}`);
  if (flags.stop && flags.command !== undefined)
    throw badInput("--stop takes no command. Leave out --command.");
  using terminal = new Terminal("qa serve", flags);
  const serving = await import("../server/serve.ts");
  if (flags.stop) {
    const stopped = await serving.stopServing(process.cwd());
    const said = stopped ? `Stopped the app at ${stopped.url}` : "No app that proofrun started is running.";
    return answer(flags, { format_version: 1, stopped: stopped?.url ?? null }, [said]);
  }
  const served = await serving.serve(process.cwd(), {
    url,
    command: flags.command,
    timeout: flags.startTimeout,
    signal: terminal.signal,
  });
  answer(flags, served, [
    `The app (${served.command}) answers at ${served.url}`,
    `Its log: ${served.log}`,
    "Run this again to restart it. When you are done, run: proofrun qa serve --stop",
  ]);
}

async function repro(name: string, commands: string[], flags: JsonFlag & ReproOptions): Promise<void> {
  const store = currentReport();
  using terminal = new Terminal("qa repro", flags);
  const said = await (await loadFixing()).reproduce(store, name, commands, flags, terminal);
  answer(flags, issueNamed(store.read(), name), [said]);
}

async function fix(names: string[], flags: JsonFlag & FixRequest): Promise<void> {
  const store = currentReport();
  using terminal = new Terminal("qa fix", flags);
  const { setFixStatus } = await loadFixing();
  const ids = names.map((name) => issueNamed(store.read(), name).id);
  const warnings: string[] = [];
  for (const id of ids) warnings.push(...(await setFixStatus(store, id, flags, terminal)));
  const report = store.read();
  const brake = brakeOf(report);
  const lines = [
    `${ids.join(", ")}: ${flags.status}.`,
    ...warnings.map((warning) => `Warning: ${warning}`),
    formatBrake(brake),
  ];
  answer(flags, { issues: ids.map((id) => issueNamed(report, id)), warnings, brake }, lines);
}

function brake(flags: JsonFlag): void {
  const result = brakeOf(currentReport().read());
  answer(flags, result, [formatBrake(result)]);
  if (result.stop) process.exitCode = Exit.failed;
}

export function addQa(program: Command): void {
  const qa = program.command("qa").description("keep the books of a QA report, in .proofrun/qa-reports");
  withJsonFlag(qa.command("context"))
    .description("what changed on this branch, the routes it serves, and the project's own commands")
    .option("--base <branch>", "the branch to compare with (default: found from git)")
    .action(context);
  withJsonFlag(qa.command("serve"))
    .description("start or restart the app with the project's own command, and leave it running")
    .argument(
      "[url]",
      "where it will answer; the port is passed as PORT (default: as before, or the dev URL)",
    )
    .option("--command <command>", "start it with this, in the current folder; a restart keeps it")
    .option("--stop", "stop it")
    .option("--start-timeout <seconds>", "how long to wait for its first answer", positiveNumber, 120)
    .action(serve);
  addReportCommands(qa);
  addFindingCommands(qa);
  withJsonFlag(qa.command("repro"))
    .description("save browse commands that check the right behaviour, and see them fail before the fix")
    .argument("<id>")
    .argument("[commands...]", "each in quotes; most findings of the audit need none")
    .option("--dir <folder>", "where regression tests are kept (default: qa/regressions)")
    .option("--public-password", "the password in the commands is no secret, and may be committed")
    .action(repro);
  addGitCommands(qa);
  withJsonFlag(qa.command("fix"))
    .description("set the fix status; verified is granted only if the finding's flow now passes")
    .argument("<ids...>")
    .addOption(new Option("--status <status>", "what came of it").choices(FIX_STATUSES).makeOptionMandatory())
    .option("--note <text>", "why, for any status but verified")
    .option("--files <paths...>", "the files that the fault lay in; others in the commit count as unrelated")
    .option("--screenshot <file>", "a picture after the fix, in place of the flow's own")
    .action(fix);
  withJsonFlag(qa.command("brake")).description("say whether to go on fixing; exits 1 if not").action(brake);
}
