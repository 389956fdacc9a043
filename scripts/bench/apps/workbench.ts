// A copy of an app's folder, and the ways to replay its suites there.
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from "node:fs";
import { join, relative } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { badEnvironment } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { startJob } from "../../../src/process/job.ts";
import { awaitServer, freePort } from "../../../src/process/server.ts";
import type { Summary } from "../../../src/workspace/schemas.ts";
import type { Release } from "../../real-apps.ts";
import { replay } from "../replay/trial.ts";
import type { App } from "./serving/app.ts";
import type { Fault } from "./serving/fault.ts";

const START_SECONDS = 120;

const scenarioSchema = z.object({
  secrets: z.array(z.string()).default([]),
  mail: z.boolean().default(false),
  reset: z.unknown().optional(),
});

export interface WorkbenchOptions {
  /** Where to keep the runs, with their screenshots and traces. By default they are removed. */
  runBaseDir?: string;
  signal?: AbortSignal;
}

export interface Workbench {
  /** Replays every suite on a fresh server. */
  replay(release: Release): Promise<Summary>;
  /** Replays every suite so many times on the older release. */
  replayAgainAndAgain(times: number): AsyncGenerator<Summary>;
  /** Replays the suite that a fault breaks, on a fresh server of the older release. */
  replayWith(fault: Fault): Promise<{ run: Summary; hasFired: boolean }>;
}

/** The copy is as deep as the original and links to its programs, so the scenario's commands work as they are. */
function copyAppFolder(name: string, root: string): string {
  const original = join(import.meta.dir, name);
  const copy = join(root, relative(inPack(), original));
  mkdirSync(copy, { recursive: true });
  symlinkSync(inPack("bin"), join(root, "bin"));
  for (const entry of readdirSync(original).filter((each) => !each.startsWith("."))) {
    if (entry.endsWith(".ts")) symlinkSync(join(original, entry), join(copy, entry));
    else cpSync(join(original, entry), join(copy, entry), { recursive: true });
  }
  return copy;
}

/** Starts a `server.ts` that outlasts a run. */
async function startServer(
  folder: string,
  env: Record<string, string>,
  signal: AbortSignal,
): Promise<AsyncDisposable & { url: string }> {
  const port = freePort();
  const url = `http://127.0.0.1:${port}`;
  const log = join(folder, "server.log");
  const descriptor = openSync(log, "w");
  const { child, family } = startJob({
    run: { command: "exec ../../../../bin/bun server.ts" },
    cwd: folder,
    env: { ...env, PATH: process.env.PATH, HOME: folder, PORT: String(port) },
    log: { descriptor },
  });
  closeSync(descriptor);
  const isUp = (status: number): boolean => status < 500;
  const down = await awaitServer(url, child, { signal, seconds: START_SECONDS, isUp, mayDetach: false });
  if (!down) return { url, [Symbol.asyncDispose]: family.end };
  await family.end();
  throw badEnvironment(`The server ${down.ended ?? "did not start"}:\n${readFileSync(log, "utf8")}`);
}

/** `root` is an empty folder, which becomes the HOME of the runs. */
export function openWorkbench(app: App, root: string, options: WorkbenchOptions): Workbench {
  const { runBaseDir, signal = new AbortController().signal } = options;
  const folder = copyAppFolder(app.name, root);
  const scenario = join(folder, "proofrun.yaml");
  const { secrets, mail, reset } = scenarioSchema.parse(parse(readFileSync(scenario, "utf8")));
  const passwords = Object.fromEntries(secrets.map((name) => [name, crypto.randomUUID()]));
  const flags = ["--retries", "0", ...(runBaseDir ? ["--run-base-dir", runBaseDir] : ["--no-trace"])];

  async function run(words: string[], env: Record<string, string> = {}): Promise<Summary> {
    const summary = await replay(root, scenario, [...words, ...flags], { ...passwords, ...env });
    signal.throwIfAborted();
    if (summary.suites.some(({ mode }) => mode !== null)) return summary;
    throw badEnvironment(
      `No suite of ${app.name} was replayed: ${summary.reason ?? summary.suites[0]?.reason}`,
    );
  }

  return {
    replay: (release) => run([], { BENCH_RELEASE: release }),
    async *replayAgainAndAgain(times) {
      // An app reads the address of its mail server as it starts, and each run has a catcher of its own.
      await using server = reset && !mail ? await startServer(folder, passwords, signal) : undefined;
      for (let round = 0; round < times; round++)
        yield run(server ? ["--var", `base_url=${server.url}`] : []);
    },
    async replayWith({ name, suite }) {
      const sign = join(root, `${name}.fired`);
      const faulty = await run([suite], { BENCH_FAULT: name, BENCH_FIRED_FILE: sign });
      return { run: faulty, hasFired: existsSync(sign) };
    },
  };
}
