import { existsSync, mkdirSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import type { Socket } from "node:net";
import type { Environment } from "../../secrets/model-keys.ts";
import { connectTo, isRefusal, secureFolder } from "./socket.ts";

const START_MS = 30_000;
const POLL_MS = 10;

export interface Launch {
  /** `crashed` says that the last daemon at this address did not end properly. */
  program(crashed: boolean): { argv: string[]; env?: Environment };
  /** What to say if it does not start, given the end of what it printed. */
  failure(log: string): Error;
}

/** A line to the daemon whose files begin with `base`, if it runs. A sandbox's refusal is thrown. */
export async function connectIfRunning(base: string): Promise<Socket | undefined> {
  secureFolder();
  const found = await connectTo(`${base}.sock`);
  if (isRefusal(found)) throw found;
  return found instanceof Error ? undefined : found;
}

/** A daemon that ends properly removes its socket. */
export const hasSocket = (base: string): boolean => existsSync(`${base}.sock`);

/** Of several first calls at once, the one that makes this folder starts the daemon. */
function takeLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (isRefusal(error)) throw error;
    const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > START_MS / 2) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

function spawnDaemon(base: string, launch: Launch): Bun.Subprocess {
  const { argv, env } = launch.program(hasSocket(base));
  const log = openSync(`${base}.log`, "w", 0o600);
  const daemon = Bun.spawn(argv, { cwd: "/", env, stdio: ["ignore", log, log], detached: true });
  daemon.unref();
  return daemon;
}

export async function connectOrStart(base: string, launch: Launch): Promise<Socket> {
  const lock = `${base}.lock`;
  const deadline = Date.now() + START_MS;
  let holdsLock = false;
  let daemon: Bun.Subprocess | undefined;
  try {
    while (Date.now() < deadline && daemon?.exitCode == null && daemon?.signalCode == null) {
      const connection = await connectIfRunning(base);
      if (connection) return connection;
      // After taking the lock, go round once more: its last holder may have just finished.
      if (holdsLock) daemon ??= spawnDaemon(base, launch);
      else holdsLock = takeLock(lock);
      if (daemon || !holdsLock) await Bun.sleep(POLL_MS);
    }
  } finally {
    if (holdsLock) rmSync(lock, { recursive: true, force: true });
  }
  throw launch.failure(daemon ? readFileSync(`${base}.log`, "utf8").trim().slice(-600) : "");
}
