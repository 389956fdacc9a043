import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../errors/failure.ts";
import { identify, isRunning, type ProcessId } from "./identity.ts";

function holderNamed(name: string): ProcessId {
  const [pid, started = ""] = name.split("@");
  return { pid: Number(pid), started };
}

/**
 * Takes the lock at `path`, or returns the process that has it. A dead process's lock is taken over.
 * The lock is a folder with one file, named after its holder: a rename replaces only an empty folder,
 * so of two that clear away the same dead holder, only one gets in.
 */
export function takeLock(path: string): { release(): void } | { holder: ProcessId } {
  const { pid, started } = identify(process.pid);
  const own = `${pid}@${started}`;
  const draft = `${path}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  writeFileSync(join(draft, own), "");
  for (;;) {
    try {
      renameSync(draft, path);
      return { release: () => rmSync(join(path, own), { force: true }) };
    } catch (error) {
      if (codeOf(error) !== "ENOTEMPTY" && codeOf(error) !== "EEXIST") throw error;
    }
    for (const name of readdirSync(path)) {
      const holder = holderNamed(name);
      if (isRunning(holder)) {
        rmSync(draft, { recursive: true });
        return { holder };
      }
      rmSync(join(path, name), { force: true });
    }
  }
}
