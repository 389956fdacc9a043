import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { writeAtomic } from "../files/write.ts";
import { followFamily } from "../process/family.ts";
import type { Mask } from "../secrets/mask.ts";
import type { Environment } from "../secrets/model-keys.ts";

const KEPT_BYTES = 1_000_000;

export interface ScriptJob {
  path: string;
  cwd: string;
  env: Environment;
  log: string;
  mask: Mask;
  signal?: AbortSignal;
}

export interface ScriptResult {
  /** Why the script failed, with the end of its output. */
  failure?: string;
  /** Brings the log up to date with what the script's server has printed since, and lets go of it. */
  closeLog(): void;
}

/** A script works without its executable bit too, which git on Windows and zip files lose. */
function commandFor(path: string): string[] {
  const [, interpreter] = /^#!(.*)/.exec(readFileSync(path, "latin1").slice(0, 300)) ?? [];
  if (interpreter !== undefined) return [...interpreter.trim().split(/\s+/), path];
  try {
    accessSync(path, constants.X_OK);
    return /\.(ba)?sh$/.test(path) ? ["bash", path] : [path];
  } catch {
    return ["bash", path];
  }
}

/** A file with no name: output waits there, out of everyone's sight, until it has been masked. */
function hiddenFile(): number {
  const folder = mkdtempSync(join(tmpdir(), "proofrun-script-"));
  const descriptor = openSync(join(folder, "output"), "a+", 0o600);
  rmSync(folder, { recursive: true });
  return descriptor;
}

function readEnd(descriptor: number): string {
  const { size } = fstatSync(descriptor);
  const bytes = Buffer.alloc(Math.min(size, KEPT_BYTES));
  readSync(descriptor, bytes, 0, bytes.length, size - bytes.length);
  const text = bytes.toString();
  return size > KEPT_BYTES ? text.slice(text.indexOf("\n") + 1) : text;
}

/**
 * Runs a set-up or clean-up script to its exit. Its output goes to a file, not a pipe, so a server
 * that it leaves running neither holds the run up nor dies with the runner.
 */
export async function runScript({ path, cwd, env, log, mask, signal }: ScriptJob): Promise<ScriptResult> {
  const output = hiddenFile();
  const saveLog = (): string => {
    const text = mask.text(readEnd(output));
    writeAtomic(log, text);
    return text;
  };
  let ending: string | undefined;
  try {
    const child = Bun.spawn(commandFor(path), {
      cwd,
      env,
      stdio: ["ignore", output, output],
      detached: true,
    });
    const end = (): Promise<void> => followFamily(child.pid)();
    signal?.addEventListener("abort", end);
    const code = await child.exited;
    signal?.removeEventListener("abort", end);
    if (code !== 0) ending = child.signalCode ? `was ended by ${child.signalCode}` : `exited with ${code}`;
  } catch (error) {
    ending = `could not be started: ${messageOf(error)}`;
  }
  const tail = saveLog().trimEnd().split("\n").slice(-8).join("\n");
  return {
    failure:
      ending && [`${displayPath(path)} ${ending}.`, tail, `Its log: ${log}`].filter(Boolean).join("\n"),
    closeLog() {
      saveLog();
      closeSync(output);
    },
  };
}
