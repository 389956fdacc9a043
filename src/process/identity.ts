import { readFileSync } from "node:fs";
import { z } from "zod";
import { codeOf } from "../errors/failure.ts";

/** One process for good: its number alone is given out again, and means nothing on another machine. */
export const processIdSchema = z.object({ pid: z.int(), started: z.string() });
export type ProcessId = z.infer<typeof processIdSchema>;

function startFromProc(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8").slice(0, 8);
    return /[ZX]/.test(fields[0] ?? "") ? undefined : `${boot}-${fields[19]}`;
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ESRCH") return undefined;
    throw error;
  }
}

function startFromPs(pid: number): string | undefined {
  const env = { LC_ALL: "C", TZ: "UTC" };
  const { stdout } = Bun.spawnSync(["/bin/ps", "-o", "lstart=", "-p", String(pid)], { env });
  return stdout.toString().trim() || undefined;
}

const startOf = process.platform === "linux" ? startFromProc : startFromPs;

export const identify = (pid: number): ProcessId => ({ pid, started: startOf(pid) ?? "" });

export const isRunning = ({ pid, started }: ProcessId): boolean => startOf(pid) === started;
