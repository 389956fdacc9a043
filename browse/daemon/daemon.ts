import { chmodSync, rmSync, statSync } from "node:fs";
import type { Socket } from "bun";
import { z } from "zod";
import { Exit, messageOf } from "../../src/errors/failure.ts";
import { requestSchema } from "../../src/flow/driver-protocol.ts";
import { lineReader } from "../../src/process/lines.ts";
import { BrowserHost } from "../browser/host.ts";
import type { Address } from "../client/address.ts";
import { Outbox } from "../client/outbox.ts";
import type { Settings } from "../client/settings.ts";
import type { CommandRequest, CommandResponse, DriverHello } from "../client/wire.ts";
import { Suites } from "../driver/driver.ts";
import { Session } from "../session/session.ts";
import { Trail } from "../trail/trail.ts";
import { respond } from "./respond.ts";

const IDLE_MS = (Number(process.env.PROOFRUN_IDLE_SECONDS) || 1800) * 1000;
const numbered = z.object({ id: z.int() });

interface Connection {
  outbox: Outbox;
  receive(chunk: Uint8Array): void;
  /** It is a runner's, and carries the driver protocol. */
  isDriver?: boolean;
}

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
    settings: Settings,
  ) {
    this.#path = `${address.base}.sock`;
    this.#suites = new Suites(this.#host, address.run ?? "", settings);
    this.#own = address.project === undefined ? undefined : new Session(this.#host, address.project);
    if (this.#own) this.#own.trail = new Trail();
    if (address.project !== undefined) this.#host.fence.allowFolder(address.project);
    if (crashed) {
      this.#own?.notices.push(
        "The browser's daemon had died and has been started again. Its cookies, storage, tabs and refs are gone.",
      );
    }
  }

  listen(): void {
    rmSync(this.#path, { force: true });
    Bun.listen<Connection>({
      unix: this.#path,
      socket: {
        open: (socket) => this.#accept(socket),
        data: ({ data }, chunk) => data.receive(chunk),
        drain: ({ data }) => data.outbox.flush(),
        close: ({ data }) => this.#part(data),
      },
    });
    chmodSync(this.#path, 0o600);
    this.#inode = statSync(this.#path).ino;
    this.#restartIdleClock();
  }

  #restartIdleClock(): void {
    clearTimeout(this.#idle);
    if (this.#connections === 0) this.#idle = setTimeout(() => this.shutDown(), IDLE_MS);
  }

  #accept(socket: Socket<Connection>): void {
    this.#connections++;
    this.#restartIdleClock();
    const connection: Connection = {
      outbox: new Outbox(socket),
      receive: lineReader((line) => {
        if (connection.isDriver) return void this.#serveDriver(connection, line);
        const first: CommandRequest | DriverHello = JSON.parse(line);
        if ("driver" in first) connection.isDriver = true;
        else void this.#serveCommand(connection, first);
      }),
    };
    socket.data = connection;
  }

  async #part(connection: Connection): Promise<void> {
    if (connection.isDriver) await this.#suites.release(connection);
    this.#connections--;
    this.#restartIdleClock();
    if (!this.#own && this.#suites.isEmpty && this.#connections === 0) await this.shutDown();
  }

  async #serveCommand({ outbox }: Connection, request: CommandRequest): Promise<void> {
    let response: CommandResponse & { stopped?: true };
    try {
      const session = this.#own ?? this.#suites.get(request.session);
      // `proofrun scrape` sends here what needs the browser, where a recipe finds it warm and logged in.
      const serve =
        request.argv[0] === "scrape"
          ? (await import("../../features/scrape/browse-module.ts")).serve
          : respond;
      response = await serve(session, request);
    } catch (error) {
      response = { code: Exit.environment, stdout: "", stderr: messageOf(error) };
    }
    if (response.stopped) this.#removeFiles();
    outbox.end(`${JSON.stringify(response)}\n`);
    if (response.stopped) process.exit();
  }

  async #serveDriver(connection: Connection, line: string): Promise<void> {
    let answer: { id?: number; result?: unknown; error?: string } = {};
    try {
      const message: unknown = JSON.parse(line);
      answer = numbered.parse(message);
      answer.result = await this.#suites.handle(requestSchema.parse(message), connection);
    } catch (error) {
      answer.error = messageOf(error);
    }
    connection.outbox.send(`${JSON.stringify(answer)}\n`);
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
