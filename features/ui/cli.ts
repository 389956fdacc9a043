// `ui` and `report`. What they need is loaded only when they run, to keep the other commands quick.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Command } from "commander";
import { port } from "../../src/command-line/flag-values.ts";
import { type RunFlags, scopeOf, withScopeFlags } from "../../src/command-line/run-flags.ts";
import { answer } from "../../src/command-line/terminal.ts";
import { badEnvironment, badInput } from "../../src/errors/failure.ts";
import { displayPath, projectOutput } from "../../src/files/places.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { readHeading } from "../../src/scenario/heading.ts";
import { nearestScenario } from "../../src/scenario/scenario.ts";
import { layered, readConfig, type Settings } from "../../src/scenario/settings.ts";
import { plural } from "../../src/text/display.ts";
import { findRun, type ListedRun, readable, readListed } from "../../src/workspace/listing.ts";
import { defaultRunBase, RunFolder } from "../../src/workspace/run-folder.ts";
import type { Instance } from "./instance.ts";

const DEFAULT_HOST = "127.0.0.1";
const DEFAULT_PORT = 4747;

function settingsOf(flags: RunFlags): Settings {
  const path = flags.scenario ? resolve(flags.scenario) : nearestScenario(process.cwd());
  const given = {
    run_base_dir: flags.runBaseDir || undefined,
    ui_host: flags.uiHost || undefined,
    ui_port: flags.uiPort,
  };
  return layered(given, path ? readHeading(path).defaults : {}, readConfig());
}

function pointAt({ url, pid, run_base_dir }: Instance, base: string, flags: RunFlags): void {
  const where = `The dashboard is already running at ${url} (process ${pid})`;
  if (run_base_dir !== base)
    throw badEnvironment(`${where}, and shows ${run_base_dir}, not ${base}. To stop it: kill ${pid}`);
  answer(flags, { format_version: 1, url, pid, run_base_dir, already_running: true }, [url]);
  console.error(`${where}.`);
}

async function ui(flags: RunFlags): Promise<void> {
  const { run_base_dir = defaultRunBase(), ui_host = DEFAULT_HOST, ui_port } = settingsOf(flags);
  const [base, host] = [resolve(run_base_dir), ui_host.replace(/^\[(.*)\]$/, "$1")];
  if (statSync(base, { throwIfNoEntry: false })?.isDirectory() === false)
    throw badInput(`${base} is not a folder. Name the folder of the runs with --run-base-dir DIR`);
  const claim = await (await import("./instance.ts")).claimInstance();
  if ("url" in claim) return pointAt(claim, base, flags);
  try {
    const [{ listen }, { isLoopback }] = await Promise.all([import("./server.ts"), import("./guard.ts")]);
    const stopped = Promise.withResolvers();
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.once(signal, stopped.resolve);
    const { url, stop } = listen(base, host, ui_port ?? DEFAULT_PORT, { orFree: ui_port === undefined });
    claim.announce({ url, run_base_dir: base });
    answer(flags, { format_version: 1, url, pid: process.pid, run_base_dir: base, already_running: false }, [
      url,
    ]);
    console.error(`Showing the runs in ${base}. Ctrl-C stops it.`);
    if (!isLoopback(host)) console.error(`It has no login, so whoever can reach ${host} can read every run.`);
    await stopped.promise;
    await stop();
  } finally {
    claim.release();
  }
}

/** A run's folder, or its `summary.json`, may stand for its id. */
function runNamed(given: string | undefined, flags: RunFlags): ListedRun {
  if (given === undefined) return findRun(scopeOf(flags));
  const path = resolve(given);
  const folder = new RunFolder(basename(path) === "summary.json" ? dirname(dirname(path)) : path);
  if (existsSync(folder.meta)) return readListed(folder);
  if (!given.includes("/")) return findRun(scopeOf(flags), given);
  const why = existsSync(path) ? "is not a run folder, as it has no run_meta.json" : "does not exist";
  throw badInput(`${given} ${why}. To see the runs: proofrun workspace list`);
}

async function report(given: string | undefined, flags: RunFlags & { out?: string }): Promise<void> {
  const run = readable(runNamed(given, flags));
  const folder = flags.out
    ? resolve(flags.out)
    : join(projectOutput(projectRoot(process.cwd()), "run-reports"), run.folder.id);
  const withheld = (await import("./export.ts")).writeReport(run, folder);
  const index = join(folder, "index.html");
  const left_out = withheld.map(({ path }) => relative(run.folder.path, path));
  answer(flags, { format_version: 1, run_id: run.meta.run_id, report_dir: folder, index, left_out }, [
    displayPath(index),
  ]);
  if (left_out.length > 0)
    console.error(`Left out ${plural(left_out.length, "file")} that may hold a login or lead elsewhere.`);
  if (run.state === "running" || run.state === "open")
    console.error("The run has not ended, so the report shows it as it is now.");
}

export function addDashboard(program: Command): void {
  const add = (name: string): Command => withScopeFlags(program.command(name));
  add("ui")
    .description("serve the dashboard, which shows runs live and why they failed")
    .option("--ui-host <host>", `the address to listen on (default: ${DEFAULT_HOST})`)
    .option(
      "--ui-port <port>",
      `the port; 0 picks a free one (default: ${DEFAULT_PORT}, if it is free)`,
      port,
    )
    .action(ui);
  add("report")
    .description("write the dashboard's view of one run as a static folder")
    .argument("[run]", "a run's id, how it begins, or its folder (default: the latest)")
    .option("--out <dir>", "where to write it (default: under .proofrun/run-reports/)")
    .action(report);
}
