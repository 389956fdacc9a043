// What the client does when no daemon answers, or a runner calls. It is loaded only then.

import { existsSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { proofrun } from "../../package.json";
import { connectIfRunning, connectOrStart, type Launch } from "../../src/driver/kit/launch.ts";
import { joinPipes } from "../../src/driver/kit/relay.ts";
import { isRefusal } from "../../src/driver/kit/socket.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import { type Environment, MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import type { Address } from "./address.ts";
import type { DriverHello } from "./wire.ts";

export { hasSocket } from "../../src/driver/kit/launch.ts";

const PACK = join(process.execPath, "../../..");

/** How to run a file of the pack with the Bun that is compiled into this binary. */
function asBun(file: string, ...words: string[]): { argv: string[]; env: Environment } {
  const script = join(PACK, file);
  if (!existsSync(script)) {
    throw badEnvironment(`${process.execPath} was moved away from the rest of proofrun. Link to it instead.`);
  }
  return {
    argv: [process.execPath, "--no-env-file", "--no-install", "--config=/dev/null", script, ...words],
    env: { ...without(process.env, MODEL_KEYS), BUN_BE_BUN: "1" },
  };
}

/** Help needs the command table and no daemon. Returns its exit code. */
export function runHelp(words: string[]): number {
  const { argv, env } = asBun("browse/cli/help-main.ts", ...words);
  return Bun.spawnSync(argv, { env, stdout: "inherit", stderr: "inherit" }).exitCode;
}

/** The way out of a sandbox depends on the host, so a program that package.json names says what it is. */
function sandboxed(): Error {
  const { argv, env } = asBun(proofrun.sandbox_advice, process.execPath);
  const advice = Bun.spawnSync(argv, { env }).stdout.toString().trim();
  return badEnvironment(advice || "A sandbox refuses the socket to the browser.");
}

const explain = (error: unknown): Promise<never> => Promise.reject(isRefusal(error) ? sandboxed() : error);

const launchOf = (address: Address): Launch => ({
  program: (crashed) => asBun("browse/daemon/main.ts", JSON.stringify({ ...address, crashed })),
  failure: (log) =>
    /EPERM|EACCES/.test(log)
      ? sandboxed()
      : badEnvironment(`The browser's daemon did not start. ${log}\nRun: ${PACK}/setup --no-skills`),
});

const start = (address: Address): Promise<Socket> =>
  connectOrStart(address.base, launchOf(address)).catch(explain);

/** As `askRunning`. Undefined means that there is no daemon, and none may be started. */
export async function ask(address: Address, line: string, mayStart: boolean): Promise<string | undefined> {
  const daemon = await (mayStart ? start(address) : connectIfRunning(address.base).catch(explain));
  if (!daemon) return undefined;
  const chunks: Buffer[] = [];
  daemon.on("data", (chunk: Buffer) => chunks.push(chunk)).write(line);
  await new Promise((resolve) => daemon.on("close", resolve));
  return Buffer.concat(chunks).toString();
}

/** `browse driver KEY`: the runner's way to the run's daemon. */
export async function relay(address: Address): Promise<void> {
  const daemon = await start(address);
  daemon.write(`${JSON.stringify({ driver: true } satisfies DriverHello)}\n`);
  await joinPipes(daemon);
}
