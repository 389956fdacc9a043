import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { z } from "zod";
import { messageOf } from "../../../../src/errors/failure.ts";
import { answerSchema, requestSchema } from "../../../../src/flow/driver-protocol.ts";
import { lineReader } from "../../../../src/process/lines.ts";
import { socketPath } from "./socket.ts";
import { Suites } from "./suites.ts";
import { callSchema } from "./wire.ts";

/** A suite that `suite next` opened and nobody finished lets go of the device after this long. */
const IDLE_MS = 60 * 60_000;

const anyRequest = z.union([requestSchema, callSchema]);

async function answer(suites: Suites, line: string, socket: Socket): Promise<void> {
  let id = 0;
  let outcome: object;
  try {
    const message: unknown = JSON.parse(line);
    id = answerSchema.parse(message).id;
    outcome = { result: await suites.handle(anyRequest.parse(message), socket) };
  } catch (error) {
    outcome = { error: messageOf(error) };
  }
  if (socket.writable) socket.write(`${JSON.stringify({ id, ...outcome })}\n`);
}

/** `mobile daemon KEY`: serves one run, for as long as it has a caller or an open suite. */
export async function serve(key: string): Promise<void> {
  const path = socketPath(key);
  const suites = new Suites(key);
  const callers = new Set<Socket>();
  // A device does one thing at a time.
  let turn = Promise.resolve();
  const inTurn = (work: () => Promise<void>): void => {
    turn = turn.then(work);
  };
  const leaveIfUnused = (): void => {
    if (callers.size > 0 || suites.isOpen) return;
    rmSync(path, { force: true });
    process.exit();
  };
  const idle = setTimeout(() => {
    if (callers.size > 0) idle.refresh();
    else inTurn(() => suites.drop().then(leaveIfUnused));
  }, IDLE_MS);

  const server = createServer((socket) => {
    callers.add(socket);
    idle.refresh();
    socket.on(
      "data",
      lineReader((line) => inTurn(() => answer(suites, line, socket))),
    );
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      callers.delete(socket);
      inTurn(() => suites.release(socket).then(leaveIfUnused));
    });
  });
  rmSync(path, { force: true });
  await once(server.listen(path), "listening");
}
