// What the client does when no daemon answers. It is loaded only then.

import { existsSync, mkdirSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isInCodexSandbox, sandboxFailure } from "../../src/agents/sandbox.ts";
import { secureFolder } from "../../src/driver/secure-folder.ts";
import { badEnvironment, codeOf } from "../../src/errors/failure.ts";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import type { Address } from "./address.ts";
import { connect, type Listener } from "./connect.ts";
import type { Outbox } from "./outbox.ts";

const START_MS = 30_000;

/** How to run a file of `browse/` with the Bun that is compiled into this binary. */
function asBun(file: string): { argv: string[]; env: Record<string, string | undefined> } {
  const script = join(dirname(dirname(process.execPath)), file);
  if (!existsSync(script)) {
    throw badEnvironment(`${process.execPath} was moved away from the rest of proofrun. Link to it instead.`);
  }
  return {
    argv: [process.execPath, "--no-env-file", "--config=/dev/null", script],
    env: { ...without(process.env, MODEL_KEYS), BUN_BE_BUN: "1" },
  };
}

/** Runs one of the things that need the command table and no daemon, and returns its exit code. */
export function runHelp(words: string[]): number {
  const { argv, env } = asBun("cli/help-main.ts");
  return Bun.spawnSync([...argv, ...words], { env, stdout: "inherit", stderr: "inherit" }).exitCode;
}

const SETUP = join(process.execPath, "../../../setup");
const sandboxed = (): Error => sandboxFailure([process.execPath], SETUP);
const isRefusal = (error: unknown): boolean => ["EPERM", "EACCES", "EROFS"].includes(codeOf(error) ?? "");

/** Connects to a running daemon, or returns undefined when there is none. */
export async function connectIfRunning(address: Address, listener: Listener): Promise<Outbox | undefined> {
  try {
    secureFolder();
    return await connect(address, listener);
  } catch (error) {
    if (isRefusal(error) || isInCodexSandbox()) throw sandboxed();
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

/** Of several first calls at once, the one that makes this folder starts the daemon. */
function takeLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (isRefusal(error)) throw sandboxed();
    const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > START_MS / 2) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

export const hasSocket = ({ base }: Address): boolean => existsSync(`${base}.sock`);

function spawnDaemon(address: Address): Bun.Subprocess {
  // A daemon that ends properly removes its socket.
  const crashed = hasSocket(address);
  const { argv, env } = asBun("daemon/main.ts");
  const log = openSync(`${address.base}.log`, "w", 0o600);
  const daemon = Bun.spawn([...argv, JSON.stringify({ ...address, crashed })], {
    cwd: "/",
    env,
    stdio: ["ignore", log, log],
    detached: true,
  });
  daemon.unref();
  return daemon;
}

export async function connectOrStart(address: Address, listener: Listener): Promise<Outbox> {
  const lock = `${address.base}.lock`;
  const deadline = Date.now() + START_MS;
  let holdsLock = false;
  let daemon: Bun.Subprocess | undefined;
  try {
    while (Date.now() < deadline && daemon?.exitCode == null && daemon?.signalCode == null) {
      const connection = await connectIfRunning(address, listener);
      if (connection) return connection;
      // After taking the lock, go round once more: its last holder may have just finished.
      if (holdsLock) daemon ??= spawnDaemon(address);
      else holdsLock = takeLock(lock);
      if (daemon || !holdsLock) await Bun.sleep(10);
    }
  } finally {
    if (holdsLock) rmSync(lock, { recursive: true, force: true });
  }
  const log = daemon ? readFileSync(`${address.base}.log`, "utf8").trim().slice(-600) : "";
  if (/EPERM|EACCES/.test(log)) throw sandboxed();
  throw badEnvironment(`The browser's daemon did not start. ${log}\nRun: ${SETUP} --no-skills`);
}
