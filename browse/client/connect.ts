import { existsSync, mkdirSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Socket } from "bun";
import { badEnvironment, codeOf } from "../../src/errors/failure.ts";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import { type Address, secureFolder } from "./address.ts";

const START_MS = 30_000;

export interface Listener {
  data(chunk: Buffer): void;
  close(): void;
}

export interface Connection {
  send(data: string | Uint8Array): void;
  end(): void;
}

/** Runs a file of `browse/` with the Bun that is compiled into this binary. */
export function asBun(file: string): { argv: string[]; env: Record<string, string> } {
  const script = join(dirname(dirname(process.execPath)), file);
  if (!existsSync(script)) {
    throw badEnvironment(`${process.execPath} was moved away from the rest of proofrun. Link to it instead.`);
  }
  return {
    argv: [process.execPath, "--no-env-file", "--config=/dev/null", script],
    env: { BUN_BE_BUN: "1" },
  };
}

function sandboxed(code: string): Error {
  const isCodex = process.env.CODEX_SANDBOX_NETWORK_DISABLED || process.env.CODEX_SANDBOX;
  return badEnvironment(
    isCodex
      ? `Codex's sandbox does not let browse reach its browser (${code}). Run the command with escalated permissions, or allow it for good with this line in ~/.codex/rules/proofrun.rules:\nprefix_rule(pattern=[${JSON.stringify(process.execPath)}], decision="allow")`
      : `A sandbox does not let browse reach its browser (${code}). Allow unix sockets under /tmp/proofrun-*, or run ${process.execPath} outside the sandbox.`,
  );
}

const isRefusal = (code: string | undefined): code is string =>
  ["EPERM", "EACCES", "EROFS"].includes(code ?? "");

/** Connects to a running daemon, or returns undefined when there is none. */
export async function connect({ base }: Address, listener: Listener): Promise<Connection | undefined> {
  let unsent = Buffer.alloc(0);
  const flush = (socket: Socket): void => {
    unsent = unsent.subarray(Math.max(socket.write(unsent), 0));
  };
  try {
    secureFolder();
    const socket = await Bun.connect({
      unix: `${base}.sock`,
      socket: { data: (_socket, chunk) => listener.data(chunk), close: () => listener.close(), drain: flush },
    });
    return {
      send(data) {
        unsent = Buffer.concat([unsent, Buffer.from(data)]);
        flush(socket);
      },
      end: () => socket.end(),
    };
  } catch (error) {
    const code = codeOf(error);
    if (isRefusal(code)) throw sandboxed(code);
    if (process.env.CODEX_SANDBOX_NETWORK_DISABLED) throw sandboxed("EPERM");
    if (code === undefined) throw error;
    return undefined;
  }
}

/** Of several first calls at once, the one that makes this folder starts the daemon. */
function takeLock(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    const code = codeOf(error);
    if (isRefusal(code)) throw sandboxed(code);
    const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > START_MS / 3) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

function spawnDaemon(address: Address): Bun.Subprocess {
  // A daemon that ends properly removes its socket.
  const crashed = existsSync(`${address.base}.sock`);
  const { argv, env } = asBun("daemon/main.ts");
  const log = openSync(`${address.base}.log`, "w", 0o600);
  const daemon = Bun.spawn([...argv, JSON.stringify({ ...address, crashed })], {
    cwd: "/",
    env: { ...without(process.env, MODEL_KEYS), ...env },
    stdio: ["ignore", log, log],
    detached: true,
  });
  daemon.unref();
  return daemon;
}

export async function connectOrStart(address: Address, listener: Listener): Promise<Connection> {
  const lock = `${address.base}.lock`;
  const deadline = Date.now() + START_MS;
  let holdsLock = false;
  let daemon: Bun.Subprocess | undefined;
  try {
    while (Date.now() < deadline && daemon?.exitCode == null && daemon?.signalCode == null) {
      const connection = await connect(address, listener);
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
  if (/EPERM|EACCES/.test(log)) throw sandboxed("EPERM");
  const setup = join(process.execPath, "../../../setup");
  throw badEnvironment(`The browser's daemon did not start. ${log}\nRun: ${setup} --no-skills`);
}
