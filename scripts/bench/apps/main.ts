// Measures replay on three large apps: unchanged, upgraded, and with faults that a proxy injects.
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { repeated, wholeNumber } from "../../../src/command-line/flag-values.ts";
import { runProgram } from "../../../src/command-line/top-level.ts";
import { badEnvironment, badInput, failed } from "../../../src/errors/failure.ts";
import { RELEASES } from "../../real-apps.ts";
import { APPS } from "./apps.ts";
import { countInvalid, type Findings, missesTarget } from "./findings.ts";
import { measureApp } from "./measure-app.ts";
import { report } from "./report.ts";
import type { App } from "./serving/app.ts";
import { stopSignal } from "./serving/stop-signal.ts";

const PARTS = ["replays", "upgrade", "faults"] as const;

interface Options {
  app?: string;
  replays: number;
  only?: (typeof PARTS)[number];
  fault?: string[];
  runBaseDir?: string;
}

function chooseApps({ app, fault: wanted }: Options): App[] {
  const apps = APPS.filter(({ name }) => name === (app ?? name));
  if (!wanted) return apps;
  const known = apps.flatMap(({ faults }) => faults.map(({ name }) => name));
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) throw badInput(`There is no fault "${unknown}". There are: ${known.join(", ")}`);
  return apps
    .map((each) => ({ ...each, faults: each.faults.filter(({ name }) => wanted.includes(name)) }))
    .filter(({ faults }) => faults.length > 0);
}

async function main(options: Options): Promise<void> {
  const { only, replays, runBaseDir } = options;
  const isWanted = (part: Options["only"]): boolean => part === (only ?? part);
  const signal = stopSignal();
  const all: Findings[] = [];
  for (const app of chooseApps(options)) {
    const findings = await measureApp(app, {
      replays: isWanted("replays") ? replays : 1,
      upgrade: isWanted("upgrade"),
      faults: isWanted("faults") ? app.faults : [],
      runBaseDir: runBaseDir && resolve(runBaseDir),
      signal,
      onRun: (title, run) =>
        console.error(`${app.name}, ${title}: ${run.status}, ${run.total_duration.toFixed(0)} s`),
    });
    const { older, newer } = RELEASES[app.name];
    console.log(`\n${app.name} ${older} → ${newer}\n${report(findings)}\n`);
    all.push(findings);
  }
  if (all.some(missesTarget)) throw failed("A target is missed: no false alarm, and every fault caught.");
  const invalid = all.reduce((sum, findings) => sum + countInvalid(findings), 0);
  if (invalid > 0) throw badEnvironment(`${invalid} of the trials measured nothing.`);
}

await runProgram(
  new Command("bench:apps")
    .addOption(new Option("--app <name>", "only this app").choices(APPS.map(({ name }) => name)))
    .option("--replays <n>", "how often to replay the unchanged app", wholeNumber, 20)
    .addOption(new Option("--only <part>", "only this part, after one replay that must pass").choices(PARTS))
    .addOption(
      new Option("--fault <name>", "only this fault; may be repeated")
        .argParser(repeated)
        .implies({ only: "faults" }),
    )
    .option("--run-base-dir <dir>", "keep the runs there, with the traces of what fails")
    .action(main),
);
