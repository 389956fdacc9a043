import { readFileSync } from "node:fs";
import { chromium } from "playwright";
import { findChromium } from "../../browse/browser/find.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import { processTable } from "../../src/process/table.ts";
import type { Environment } from "../../src/secrets/model-keys.ts";
import { runIn } from "../../test/checkout.ts";

const BROWSER: Environment = { PROOFRUN_CHROMIUM: findChromium(chromium.executablePath()) ?? "" };

/** Runs a program in `cwd`, which is also its HOME. It must exit with one of `codes`. Returns what it printed. */
export async function output(
  argv: string[],
  cwd: string,
  { env = BROWSER, codes = [0] } = {},
): Promise<string> {
  const { stdout, stderr, code } = await runIn(cwd, { PATH: process.env.PATH, HOME: cwd, ...env }, argv);
  if (!codes.includes(code))
    throw badEnvironment(`${argv.join(" ")} exited with ${code}: ${stderr}${stdout}`);
  return stdout;
}

export async function timed<T>(work: () => Promise<T>): Promise<{ seconds: number; result: T }> {
  const start = performance.now();
  const result = await work();
  return { seconds: (performance.now() - start) / 1000, result };
}

/** A process may end while it is being read. */
function readProc(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

/** The proportional set size, in MB, of the processes that work in `folder` or name it. Linux only. */
function memoryOf(folder: string): number {
  const table = processTable();
  // Chromium's children overwrite their environment, and share the group of the one that keeps it.
  const groups = new Set(
    table.filter(({ pid }) => readProc(pid, "environ").includes(folder)).map(({ group }) => group),
  );
  const own = table.filter(({ pid, group }) => groups.has(group) && pid !== process.pid);
  const kilobytes = own.map(({ pid }) =>
    Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, "smaps_rollup"))?.[1] ?? 0),
  );
  return kilobytes.reduce((sum, each) => sum + each, 0) / 1024;
}

export async function peakMemory(folder: string, work: () => Promise<unknown>): Promise<number> {
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, memoryOf(folder));
  }, 500);
  await work().finally(() => clearInterval(sampler));
  return peak;
}
