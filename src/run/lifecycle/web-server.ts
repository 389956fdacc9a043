// The scenario's `web_server`: started before the suites, and stopped after them.
import { join } from "node:path";
import type { Subprocess } from "bun";
import { badEnvironment } from "../../errors/failure.ts";
import { proofrunHome } from "../../files/places.ts";
import { type Family, followFamily } from "../../process/family.ts";
import { identify, isRunning, type ProcessId } from "../../process/identity.ts";
import { howItEnded, type Job, startJob } from "../../process/job.ts";
import { takeLock } from "../../process/lock.ts";
import type { OutputLog } from "../../process/output-log.ts";
import { awaitServer, isAnswering } from "../../process/server.ts";
import type { WebServer } from "../../scenario/schema.ts";
import type { Surroundings } from "./reporter.ts";

const DEFAULT_START_SECONDS = 120;

interface Launch extends Pick<Job, "cwd" | "env"> {
  /** A free port was picked for it, so no other run has its address. */
  hasOwnPort: boolean;
}

export class AppServer {
  #started: { child: Subprocess; family: Family; log: OutputLog } | undefined;
  #unlock: (() => void) | undefined;

  constructor(
    readonly around: Surroundings,
    /** Where its process is noted. A run that `suite next` began is ended by another process. */
    readonly note: { server?: ProcessId },
    readonly name = "web server",
  ) {}

  /** Another run's server would stop under this one's feet, so runs that share an address take turns. */
  async #awaitTurn(url: string): Promise<void> {
    const { reporter, signal } = this.around;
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

  async start(server: WebServer, launch: Launch, openLog: () => OutputLog): Promise<void> {
    const { url, command, reuse, timeout: seconds = DEFAULT_START_SECONDS } = server;
    const { reporter, signal } = this.around;
    if (!launch.hasOwnPort) await this.#awaitTurn(url);
    if (signal.aborted) return;
    if (await isAnswering(url)) {
      this.#unlock?.();
      if (reuse) return;
      throw badEnvironment(
        `Something answers at ${url} already, and it may not be this code. Stop it, or set "reuse: true" under web_server to test it as it is.`,
      );
    }
    reporter.busy(`Starting the ${this.name === "web server" ? `app at ${url}` : this.name}`);
    const log = openLog();
    const { child, family } = startJob({ ...launch, run: { command }, log });
    this.#started = { child, family, log };
    this.note.server = identify(child.pid);
    const isUp = (status: number): boolean => status < 500;
    const down = await awaitServer(url, child, { signal, seconds, isUp, mayDetach: true });
    if (!down) return;
    await this.#end();
    const what = down.status === undefined ? "did not answer" : `still answered with ${down.status}`;
    const fault =
      down.ended ?? `${what} at ${url} after ${seconds} s. Check web_server's url, or raise its timeout`;
    throw badEnvironment(log.explain(`The ${this.name} (${command}) ${fault}.`));
  }

  async #end(): Promise<void> {
    const { server } = this.note;
    const family =
      this.#started?.family ?? (server && isRunning(server) ? followFamily(server.pid) : undefined);
    this.#started = undefined;
    this.note.server = undefined;
    await family?.end();
    this.#unlock?.();
  }

  /** How the server that this process started has failed, if it has. */
  explainEnding(): string | undefined {
    const { child, log } = this.#started ?? {};
    if (!log || !child || !(child.exitCode || child.signalCode)) return undefined;
    return log.explain(`The ${this.name} ${howItEnded(child)} during the run.`);
  }

  async stop(): Promise<void> {
    const ending = this.explainEnding();
    if (ending) this.around.reporter.warn(ending);
    await this.#end();
  }

  /** Leaves the server running for the next `suite next`. */
  letGo(): void {
    this.#started?.family.letGo();
    this.#started?.child.unref();
    this.#started = undefined;
  }
}
