import { chmodSync, rmSync, statSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { z } from "zod";
import { Exit, messageOf } from "../../src/errors/failure.ts";
import { requestSchema } from "../../src/flow/driver-protocol.ts";
import { readLines } from "../../src/process/lines.ts";
import { BrowserHost } from "../browser/host.ts";
import type { Address } from "../client/address.ts";
import type { CommandRequest, CommandResponse, DriverHello } from "../client/wire.ts";
import { Session } from "../session/session.ts";
import { respond } from "./respond.ts";
import { Suites } from "./suites.ts";

const IDLE_MS = (Number(process.env.PROOFRUN_IDLE_SECONDS) || 1800) * 1000;

/** Serves one project's session, or the suites of one run, on a unix socket. */
export class Daemon {
  readonly #host = new BrowserHost();
  readonly #suites: Suites;
  readonly #own: Session | undefined;
  readonly #path: string;
  #inode: number | undefined;
  #connections = 0;
  #idle: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly address: Address,
    crashed: boolean,
  ) {
    this.#path = `${address.base}.sock`;
    this.#suites = new Suites(this.#host, address.run ?? "");
    this.#own = address.project === undefined ? undefined : new Session(this.#host, address.project);
    if (crashed) {
      this.#own?.notices.push(
        "The browser's daemon had died and has been started again. Its cookies, storage, tabs and refs are gone.",
      );
    }
  }

  listen(): void {
    rmSync(this.#path, { force: true });
    createServer((socket) => this.#accept(socket)).listen(this.#path, () => {
      chmodSync(this.#path, 0o600);
      this.#inode = statSync(this.#path).ino;
      this.#restartIdleClock();
    });
  }

  #restartIdleClock(): void {
    clearTimeout(this.#idle);
    if (this.#connections === 0) this.#idle = setTimeout(() => this.shutDown(), IDLE_MS);
  }

  #accept(socket: Socket): void {
    let isDriver = false;
    this.#connections++;
    this.#restartIdleClock();
    // A caller that is interrupted leaves its answer unread.
    socket.on("error", () => socket.destroy());
    socket.on("close", async () => {
      if (isDriver) await this.#suites.release(socket);
      this.#connections--;
      this.#restartIdleClock();
      if (!this.#own && this.#suites.isEmpty && this.#connections === 0) await this.shutDown();
    });
    readLines(socket, (line) => {
      if (isDriver) return void this.#serveDriver(socket, line);
      const first: CommandRequest | DriverHello = JSON.parse(line);
      if ("driver" in first) isDriver = true;
      else void this.#serveCommand(socket, first);
    });
  }

  async #serveCommand(socket: Socket, request: CommandRequest): Promise<void> {
    let response: CommandResponse & { command?: string };
    try {
      response = await respond(this.#own ?? this.#suites.get(request.session), request);
    } catch (error) {
      response = { code: Exit.environment, stdout: "", stderr: messageOf(error) };
    }
    const isStop = response.command === "stop";
    if (isStop) this.#removeFiles();
    socket.end(`${JSON.stringify(response)}\n`, () => isStop && process.exit());
  }

  async #serveDriver(socket: Socket, line: string): Promise<void> {
    let answer: { id?: number; result?: unknown; error?: string } = {};
    try {
      const message: unknown = JSON.parse(line);
      answer = z.object({ id: z.int() }).parse(message);
      answer.result = await this.#suites.handle(requestSchema.parse(message), socket);
    } catch (error) {
      answer.error = messageOf(error);
    }
    socket.write(`${JSON.stringify(answer)}\n`);
  }

  /** Frees the address at once, unless a newer daemon has already taken it. */
  #removeFiles(): void {
    if (statSync(this.#path, { throwIfNoEntry: false })?.ino !== this.#inode) return;
    for (const ending of ["sock", "log"]) rmSync(`${this.address.base}.${ending}`, { force: true });
  }

  async shutDown(): Promise<never> {
    this.#removeFiles();
    await this.#host.close();
    process.exit();
  }
}
