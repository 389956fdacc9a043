// The scenario's `web_server`: started before the suites, and stopped after them.
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { join } from "node:path";
import type { Subprocess } from "bun";
import { badEnvironment } from "../../errors/failure.ts";
import { proofrunHome } from "../../files/places.ts";
import { type Family, followFamily } from "../../process/family.ts";
import { identify, isRunning } from "../../process/identity.ts";
import { howItEnded, startJob } from "../../process/job.ts";
import { takeLock } from "../../process/lock.ts";
import type { OutputLog } from "../../process/output-log.ts";
import type { WebServer } from "../../scenario/schema.ts";
import type { Run } from "./run.ts";

const DEFAULT_START_SECONDS = 120;
const POLL_MS = 25;
const PROBE_MS = 2000;

export function freePort(): number {
  const listener = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data: () => undefined } });
  const { port } = listener;
  listener.stop(true);
  return port;
}

/** The status with which `url` answers, if it does. A development server's certificate is its own. */
export function statusOf(url: string, signal: AbortSignal): Promise<number | undefined> {
  const request = url.startsWith("https:") ? secureRequest : plainRequest;
  return new Promise((resolve) => {
    request(url, { signal, rejectUnauthorized: false, agent: false }, (response) => {
      resolve(response.statusCode);
      response.destroy();
    })
      .on("error", () => resolve(undefined))
      .end();
  });
}

export class AppServer {
  #started: { child: Subprocess; family: Family; log: OutputLog } | undefined;
  #unlock: (() => void) | undefined;

  constructor(readonly run: Run) {}

  /** Another run's server would stop under this one's feet, so runs that share an address take turns. */
  async #awaitTurn(url: string): Promise<void> {
    const { reporter, signal } = this.run;
    const { port, protocol } = new URL(url);
    const path = join(proofrunHome(), "locks", `web-server-${port || protocol.slice(0, -1)}`);
    for (let tries = 0; !signal.aborted; tries++) {
      const lock = takeLock(path);
      if ("release" in lock) {
        this.#unlock = lock.release;
        return;
      }
      if (tries === 0) reporter.busy(`Waiting for another run (process ${lock.holder.pid}) to leave ${url}`);
      await Bun.sleep(200);
    }
  }

  async start(server: WebServer): Promise<void> {
    const { run } = this;
    const url = run.withPort(server.url);
    const command = run.withPort(server.command);
    if (run.state.port === undefined) await this.#awaitTurn(url);
    if (run.signal.aborted) return;
    if ((await statusOf(url, AbortSignal.timeout(PROBE_MS))) !== undefined) {
      this.#unlock?.();
      if (server.reuse) return;
      throw badEnvironment(
        `Something answers at ${url} already, and it may not be this code. Stop it, or set "reuse: true" under web_server to test it as it is.`,
      );
    }
    run.reporter.busy(`Starting the app at ${url}`);
    const log = run.openLog("web-server");
    const env = { ...run.environment, ...(run.state.port && { PORT: String(run.state.port) }) };
    const { child, family } = startJob({ run: { command }, cwd: run.plan.scenario.folder, env, log });
    this.#started = { child, family, log };
    run.state.server = identify(child.pid);
    const fault = await this.#awaitAnswer(url, child, server.timeout ?? DEFAULT_START_SECONDS);
    if (fault === undefined) return;
    await this.#end();
    throw badEnvironment(log.explain(`The web server (${command}) ${fault}.`));
  }

  /** A command that exits with 0 may have left the server in the background, so it is waited for too. */
  async #awaitAnswer(url: string, child: Subprocess, seconds: number): Promise<string | undefined> {
    const signal = AbortSignal.any([this.run.signal, AbortSignal.timeout(seconds * 1000)]);
    let last: number | undefined;
    while (!signal.aborted) {
      const status = await statusOf(url, signal);
      if (status !== undefined && status < 500) return undefined;
      if (child.exitCode || child.signalCode) return `${howItEnded(child)} before ${url} answered`;
      last = status ?? last;
      await Bun.sleep(POLL_MS);
    }
    const what = last === undefined ? "did not answer" : `still answered with ${last}`;
    return `${what} at ${url} after ${seconds} s. Check web_server's url, or raise its timeout`;
  }

  async #end(): Promise<void> {
    const { server } = this.run.state;
    // A run that `suite next` began is ended by another process than the one that started its server.
    const family =
      this.#started?.family ?? (server && isRunning(server) ? followFamily(server.pid) : undefined);
    this.#started = undefined;
    this.run.state.server = undefined;
    await family?.end();
    this.#unlock?.();
  }

  async stop(): Promise<void> {
    const { child, log } = this.#started ?? {};
    if (log && child && (child.exitCode || child.signalCode)) {
      this.run.reporter.warn(log.explain(`The web server ${howItEnded(child)} during the run.`));
    }
    await this.#end();
  }

  /** Leaves the server running for the next `suite next`. */
  letGo(): void {
    this.#started?.family.letGo();
    this.#started?.child.unref();
    this.#started = undefined;
  }
}
