import { readFileSync } from "node:fs";
import { badEnvironment } from "../../src/errors/failure.ts";
import { processTable } from "../../src/process/table.ts";

/** Runs a program that must exit with one of `codes`, and returns what it printed. */
export async function output(
  argv: string[],
  cwd: string,
  env: Record<string, string>,
  codes = [0],
): Promise<string> {
  const child = Bun.spawn(argv, { cwd, env: { PATH: process.env.PATH, HOME: cwd, ...env }, stderr: "pipe" });
  const [stdout, stderr, code] = await Promise.all([
    new Response(child.stdout).text(),
    new Response(child.stderr).text(),
    child.exited,
  ]);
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
