// Times the dashboard's lists over 5,000 stored runs, beside the same lists over a page's worth.
import { loadavg } from "node:os";
import { join } from "node:path";
import { asCommand } from "../../src/command-line/top-level.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { writeJson } from "../../src/files/write.ts";
import { median } from "../../src/text/median.ts";
import { table } from "../../src/text/table.ts";
import { RunFolder } from "../../src/workspace/run-folder.ts";
import type { RunMeta, SuiteResult } from "../../src/workspace/schemas.ts";
import { summarize } from "../../src/workspace/summary.ts";
import { timed } from "./measure.ts";

const MANY = 5000;
const FEW = 25;
const ROUNDS = 21;
const TARGET_MS = 200;

interface Case {
  title: string;
  path: string;
  suites: number;
  /** How many projects share the many runs. */
  projects: number;
}

const CASES: Case[] = [
  { title: "A project's runs and history", path: "/projects/app-0", suites: 7, projects: 1 },
  { title: "Its runs as JSON", path: "/api/projects/app-0/runs?limit=25", suites: 7, projects: 1 },
  { title: "The projects, with the runs in one", path: "/", suites: 7, projects: 1 },
  { title: "The projects, with the runs in 200", path: "/", suites: 7, projects: 200 },
  { title: "A project with 300 suites a run", path: "/projects/app-0", suites: 300, projects: 1 },
];

function storeRuns(base: string, runs: number, projects: number, size: number): void {
  const names = Array.from({ length: size }, (_, at) => `suite-${at}`);
  for (let run = 0; run < runs; run++) {
    const scenario_name = `app-${run % projects}`;
    const folder = new RunFolder(
      join(base, scenario_name, `20260101-000000-${String(run).padStart(7, "0")}`),
    );
    writeJson(folder.meta, {
      ...{ format_version: 1, run_id: folder.id },
      ...{ scenario_name, scenario_path: "proofrun.yaml", started_at: new Date().toISOString(), pid: null },
      ...{ executor: "web-executor", agent: null, git_commit: Bun.SHA1.hash(String(run), "hex") },
      dag_nodes: names,
      dag_edges: names.slice(1).map((to) => ({ from: "suite-0", to })),
    } satisfies RunMeta);
    const suites = names.map(
      (name, at): SuiteResult => ({
        ...{ name, mode: "replay", reason: null, failed_step: null, duration: 1 + ((run + at) % 5) / 10 },
        status: (run + at) % 40 === 0 ? "FAILED" : "PASS",
      }),
    );
    const about = { run_id: folder.id, run_dir: folder.path, scenario_name };
    writeJson(
      folder.summary,
      summarize({ ...about, reason: null, stage_durations: { suites: size }, suites }),
    );
  }
}

async function startDashboard(home: string): Promise<{ url: string } & AsyncDisposable> {
  const env = { PATH: process.env.PATH, HOME: home, PROOFRUN_HOME: home };
  const child = Bun.spawn([inPack("bin/proofrun"), "ui", "--ui-port", "0"], {
    cwd: home,
    env,
    stderr: "ignore",
  });
  const { value } = await child.stdout.getReader().read();
  return {
    url: new TextDecoder().decode(value).trim(),
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.exited;
    },
  };
}

async function milliseconds(url: string): Promise<number> {
  const { seconds, result } = await timed(async () => (await fetch(url)).text());
  if (!result.includes("app-") || /is-unreadable|"unreadable"/.test(result))
    throw badEnvironment(`${url} did not list the runs: ${result.slice(-500)}`);
  return seconds * 1000;
}

async function measure({ title, path, suites, projects }: Case): Promise<string[]> {
  using scratch = scratchFolder("bench-ui");
  storeRuns(join(scratch.path, "many/runs"), MANY, projects, suites);
  storeRuns(join(scratch.path, "few/runs"), FEW, Math.min(projects, FEW), suites);
  await using many = await startDashboard(join(scratch.path, "many"));
  await using few = await startDashboard(join(scratch.path, "few"));
  const rounds: [number, number][] = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push([await milliseconds(many.url + path), await milliseconds(few.url + path)]);
  const [ofMany, ofFew] = [median(rounds.map(([time]) => time)), median(rounds.map(([, time]) => time))];
  const times = [ofMany, ofFew, rounds[0]?.[0] ?? 0].map((time) => `${time.toFixed(0)} ms`);
  return [title, ...times, `${(ofMany / ofFew).toFixed(1)}×`, ofMany <= TARGET_MS ? "met" : "missed"];
}

await asCommand(async () => {
  const rows = [["", `${MANY} runs`, `${FEW} runs`, "first request", "ratio", `${TARGET_MS} ms`]];
  for (const each of CASES) rows.push(await measure(each));
  console.log(table(rows).join("\n"));
  console.log(`Load average: ${loadavg()[0]?.toFixed(1)}`);
});
