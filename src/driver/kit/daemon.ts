import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { z } from "zod";
import { badEnvironment, messageOf } from "../../errors/failure.ts";
import { answerSchema, requestSchema } from "../../flow/driver-protocol.ts";
import { lineReader } from "../../process/lines.ts";
import type { Driver } from "./driver.ts";
import { socketPath } from "./socket.ts";
import { Suites } from "./suites.ts";
import { type InTurn, takeTurns } from "./turns.ts";
import { callSchema } from "./wire.ts";

/** A suite that `suite next` opened and nobody finished is ended after this long. */
const IDLE_MS = 60 * 60_000;

const anyRequest = z.union([requestSchema, callSchema]);

async function answer(suites: Suites, line: string, socket: Socket, caller: AbortSignal): Promise<void> {
  let id = 0;
  let outcome: object;
  try {
    const message: unknown = JSON.parse(line);
    id = answerSchema.parse(message).id;
    outcome = { result: await suites.handle(anyRequest.parse(message), caller) };
  } catch (error) {
    outcome = { error: messageOf(error) };
  }
  if (socket.writable) socket.write(`${JSON.stringify({ id, ...outcome })}\n`);
}

/** `<driver> daemon KEY`: serves one run, for as long as it has a caller or an open suite. */
export async function serve(driver: Driver, key: string): Promise<void> {
  const path = socketPath(driver.name, key);
  const suites = new Suites(driver, key);
  const inTurn: InTurn = driver.isExclusive ? takeTurns() : (work) => work();
  let callers = 0;
  let jobs = 0;

  async function attend(work: () => Promise<void>): Promise<void> {
    jobs++;
    await inTurn(work);
    jobs--;
    if (callers > 0 || jobs > 0 || !suites.isEmpty) return;
    rmSync(path, { force: true });
    driver.tidy?.();
    process.exit();
  }

  const idle = setTimeout(() => {
    if (callers > 0) idle.refresh();
    else attend(() => suites.dropAll());
  }, IDLE_MS);

  const server = createServer((socket) => {
    const caller = new AbortController();
    callers++;
    idle.refresh();
    socket.on(
      "data",
      lineReader((line) => attend(() => answer(suites, line, socket, caller.signal))),
    );
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      callers--;
      caller.abort(badEnvironment("The caller has gone."));
      attend(() => suites.release(caller.signal));
    });
  });
  rmSync(path, { force: true });
  await once(server.listen(path), "listening");
}
