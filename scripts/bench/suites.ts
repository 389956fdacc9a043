// Measures the suite runner: replay beside `playwright test`, planning, and how a run grows with its suites.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Argument, Command } from "commander";
import { stringify } from "yaml";
import { startShop } from "../../examples/shop/server.ts";
import type { ExportResult } from "../../features/export/export-suites.ts";
import { wholeNumber } from "../../src/command-line/flag-values.ts";
import { runProgram } from "../../src/command-line/top-level.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { readRecording, recordingPath, writeRecording } from "../../src/flow/recording.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { median } from "../../src/text/median.ts";
import { oneWorkerConfig } from "../../test/support/one-worker.ts";
import { output, peakMemory, timed } from "./measure.ts";

const EXECUTOR = "web-executor";
const proofrun = (folder: string, ...words: string[]): Promise<string> =>
  output([inPack("bin/proofrun"), ...words], folder);

const ratio = (ours: number, other: number): string => `${(ours / other).toFixed(2)}×`;

/** The median seconds of each job. They take turns, after a round that warms the caches. */
async function race(rounds: number, jobs: (() => Promise<unknown>)[]): Promise<number[]> {
  const samples = jobs.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [at, job] of jobs.entries()) samples[at]?.push((await timed(job)).seconds);
  }
  return samples.map((each) => median(each.slice(1)));
}

async function replayShop(folder: string, rounds: number): Promise<void> {
  const scenario = inPack("examples/shop/proofrun.yaml");
  const out = join(folder, "export");
  symlinkSync(inPack("node_modules"), join(folder, "node_modules"));
  const { suites }: ExportResult = JSON.parse(
    await proofrun(folder, "export", "--scenario", scenario, "--out", out, "--json"),
  );
  const specs = suites.flatMap(({ file }) => file ?? []);
  const ours = (flag: string) => () => proofrun(folder, "run", "--frozen", flag, "--scenario", scenario);
  const theirs = (trace: string) => {
    const flags = [
      "-c",
      oneWorkerConfig(out, specs, trace),
      "--reporter",
      "dot",
      "--output",
      join(folder, "results"),
    ];
    return () => output(["node", inPack("node_modules/playwright/cli.js"), "test", ...flags], folder);
  };
  const jobs = [ours("--no-trace"), theirs("off"), ours("--trace"), theirs("retain-on-failure")];
  const [bare = 0, plain = 0, traced = 0, retained = 0] = await race(rounds, jobs);
  const line = (what: string, a: number, b: number): string =>
    `  ${what}: proofrun ${a.toFixed(1)} s, playwright test ${b.toFixed(1)} s, ${ratio(a, b)}`;
  console.log("The shop's seven suites (target: at most 1×)");
  console.log(line("no traces", bare, plain));
  console.log(line("traces of failures", traced, retained));
  console.log(line("each with its defaults", traced, plain));
}

/** A project of `count` recorded variations on one of the shop's suites. With `branching`, they need each other. */
function projectOf(parent: string, count: number, model: string, branching?: number): string {
  const folder = join(parent, `${model}-${count}`);
  const original = inPack(`examples/shop/suites/${model}.md`);
  const { recording } = readRecording(recordingPath(original, EXECUTOR));
  mkdirSync(folder);
  const suites = Array.from({ length: count }, (_, at) => {
    const path = join(folder, `${at}.md`);
    writeFileSync(path, readSuite(original).text.replace("\n", ` ${at}\n`));
    const identity = { suite: `${at}.md`, suite_hash: readSuite(path).hash };
    writeRecording(recordingPath(path, EXECUTOR), { ...recording, ...identity });
    const needs = branching && at > 0 ? [`s${Math.floor((at - 1) / branching)}`] : [];
    return { name: `s${at}`, path: `${at}.md`, needs };
  });
  writeFileSync(join(folder, "proofrun.yaml"), stringify({ scenario_name: "bench", suites }));
  return folder;
}

async function planMany(parent: string, rounds: number): Promise<void> {
  const folder = projectOf(parent, 1000, "checkout", 4);
  const plan = async (): Promise<void> => {
    const text = await proofrun(folder, "plan");
    if (text.match(/ replay$/gm)?.length !== 1000) throw badEnvironment(`The plan is wrong:\n${text}`);
  };
  const [seconds = 0] = await race(rounds, [plan]);
  console.log(`Planning 1,000 recorded suites: ${seconds.toFixed(2)} s (target: under 1 s)`);
}

async function growth(parent: string): Promise<void> {
  const shop = startShop({ bugs: [] });
  const replay = (count: number) => {
    const folder = projectOf(parent, count, "search");
    const run = () => proofrun(folder, "run", "--frozen", "--var", `base_url=${shop.url}`);
    return timed(() => peakMemory(folder, run));
  };
  try {
    const few = await replay(10);
    const many = await replay(100);
    console.log("100 replayed suites against 10 (target: at most 10×)");
    console.log(
      `  time: ${many.seconds.toFixed(1)} s against ${few.seconds.toFixed(1)} s, ${ratio(many.seconds, few.seconds)}`,
    );
    console.log(
      `  peak memory: ${many.result.toFixed(0)} MB against ${few.result.toFixed(0)} MB, ${ratio(many.result, few.result)}`,
    );
  } finally {
    await shop.stop();
  }
}

const PARTS = { replay: replayShop, plan: planMany, growth };

async function main(parts: string[], { rounds }: { rounds: number }): Promise<void> {
  using scratch = scratchFolder("bench-suites");
  for (const [name, measure] of Object.entries(PARTS)) {
    if (parts.length === 0 || parts.includes(name)) await measure(scratch.path, rounds);
  }
}

await runProgram(
  new Command("bench:suites")
    .addArgument(new Argument("[parts...]", "what to measure (default: all)").choices(Object.keys(PARTS)))
    .option("--rounds <n>", "how many times each is timed", wholeNumber, 5)
    .action(main),
);
