import { once } from "node:events";
import { chmodSync, rmSync, statSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { z } from "zod";
import { badEnvironment, messageOf } from "../../errors/failure.ts";
import { answerSchema, requestSchema } from "../../flow/driver-protocol.ts";
import { lineReader } from "../../process/lines.ts";
import type { Driver } from "./driver.ts";
import type { AnySession } from "./session.ts";
import { socketBase } from "./socket.ts";
import { Suites } from "./suites.ts";
import { type InTurn, takeTurns } from "./turns.ts";
import { callSchema } from "./wire.ts";

/** A suite that `suite next` opened and nobody finished is ended after this long. */
const IDLE_MS = 60 * 60_000;

const anyRequest = z.discriminatedUnion("op", [requestSchema, callSchema]);

export interface Service {
  /** The daemon's files are this path with `.sock`, `.lock` and `.log` added. */
  base: string;
  suites: Suites<AnySession>;
  /** How long it waits with no caller before it leaves. */
  idleMs?: number;
  /** It has a session of its own, so it stays though no suite is open. */
  staysOpen?: boolean;
  /** Serves a line from a client of the driver's own, which has no `id`. */
  serveOwn?(message: object, socket: Socket): Promise<void>;
}

export interface Daemon {
  /** Frees the address at once, unless a newer daemon has already taken it. */
  vacate(): void;
  leave(): Promise<never>;
}

async function answer(service: Service, line: string, socket: Socket, caller: AbortSignal): Promise<void> {
  let id = 0;
  let outcome: object;
  try {
    const message: object = JSON.parse(line);
    if (service.serveOwn && !("id" in message)) return await service.serveOwn(message, socket);
    id = answerSchema.parse(message).id;
    outcome = { result: await service.suites.handle(anyRequest.parse(message), caller) };
  } catch (error) {
    outcome = { error: messageOf(error) };
  }
  if (socket.writable) socket.write(`${JSON.stringify({ id, ...outcome })}\n`);
}

/** Serves on a private socket, for as long as there is a caller or an open suite. */
export async function listen(service: Service): Promise<Daemon> {
  const { base, suites, idleMs = IDLE_MS, staysOpen } = service;
  const path = `${base}.sock`;
  const inTurn: InTurn = suites.driver.isExclusive ? takeTurns() : (work) => work();
  let callers = 0;
  let jobs = 0;

  function vacate(): void {
    if (statSync(path, { throwIfNoEntry: false })?.ino !== inode) return;
    for (const file of [path, `${base}.log`]) rmSync(file, { force: true });
  }

  async function leave(): Promise<never> {
    vacate();
    await suites.driver.tidy?.();
    process.exit();
  }

  async function attend(work: () => Promise<void>): Promise<void> {
    jobs++;
    await inTurn(work);
    jobs--;
    if (callers === 0 && jobs === 0 && suites.isEmpty && !staysOpen) await leave();
  }

  const idle = setTimeout(() => {
    if (callers > 0) return;
    vacate();
    inTurn(() => suites.dropAll()).then(leave);
  }, idleMs);

  const server = createServer((socket) => {
    const caller = new AbortController();
    callers++;
    socket.on(
      "data",
      lineReader((line) => attend(() => answer(service, line, socket, caller.signal))),
    );
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      callers--;
      idle.refresh();
      caller.abort(badEnvironment("The caller has gone."));
      attend(() => suites.release(caller.signal));
    });
  });
  rmSync(path, { force: true });
  await once(server.listen(path), "listening");
  chmodSync(path, 0o600);
  const inode = statSync(path).ino;
  return { vacate, leave };
}

/** `<driver> daemon KEY`: serves one run. */
export async function serve(driver: Driver, key: string): Promise<void> {
  await listen({ base: socketBase(driver.name, key), suites: new Suites(driver, key) });
}
