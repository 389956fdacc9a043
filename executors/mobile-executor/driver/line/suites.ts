// The mobile driver's side of the driver protocol. There is one device, and so one session at a time.

import { readFileSync } from "node:fs";
import { z } from "zod";
import { checkCommands } from "../../../../src/driver/check.ts";
import { badEnvironment, messageOf } from "../../../../src/errors/failure.ts";
import { writeJson } from "../../../../src/files/write.ts";
import type { DriverRequest, RequestOf, ResultOf } from "../../../../src/flow/driver-protocol.ts";
import { Mask } from "../../../../src/secrets/mask.ts";
import { callLive, perform } from "../call/execute.ts";
import { parseCommand } from "../call/invocation.ts";
import { Session } from "../call/session.ts";
import { Device } from "../device/device.ts";
import { sessionEnded, sessionName } from "./socket.ts";
import type { CallRequest } from "./wire.ts";

/** All that a suite can hand on. What the app stored stays on the device. */
const stateSchema = z.object({ format_version: z.literal(1), captured: z.record(z.string(), z.string()) });

export class Suites {
  #open: { name: string; session: Session; owner: object | undefined } | undefined;

  constructor(readonly key: string) {}

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  /** `caller` is whatever tells one runner from another. */
  async handle(request: DriverRequest | CallRequest, caller: object): Promise<unknown> {
    if (request.op === "check") return checkCommands(request, parseCommand);
    if (request.op === "open") return this.#begin(request, caller);
    const session = this.#open?.name === request.session ? this.#open.session : undefined;
    if (request.op === "probe") return { alive: session !== undefined };
    if (!session) throw sessionEnded(request.session);
    if (request.op === "close") return this.#close(session, request);
    return request.op === "perform" ? perform(session, request) : callLive(session, request);
  }

  /** Ends the session of a runner that has gone, unless it asked us to keep it. */
  async release(caller: object): Promise<void> {
    if (this.#open?.owner === caller) await this.drop();
  }

  async drop(): Promise<void> {
    const device = this.#open?.session.device;
    this.#open = undefined;
    await device?.release();
  }

  async #begin(suite: RequestOf<"open">, caller: object): Promise<ResultOf<"open">> {
    await this.drop();
    const inherited = suite.inherit.flatMap((path) =>
      Object.entries(stateSchema.parse(JSON.parse(readFileSync(path, "utf8"))).captured),
    );
    const { platform, app = "", device } = { ...suite.secrets, ...suite.variables };
    const place = { session: `proofrun-${this.key}`, folder: suite.project_dir };
    const claimed = await Device.claim({ platform, app, device }, place).catch((error: unknown) => {
      throw badEnvironment(new Mask(suite.secrets).text(`${app} did not open: ${messageOf(error)}`));
    });
    const session = new Session(suite, claimed);
    for (const [name, value] of inherited) session.variables.captured.set(name, value);
    const name = sessionName(this.key, suite.suite);
    this.#open = { name, session, owner: suite.keep ? undefined : caller };
    return { session: name, captured: [...session.variables.captured.keys()] };
  }

  async #close(session: Session, { save_state, failed }: RequestOf<"close">): Promise<ResultOf<"close">> {
    try {
      const captured = Object.fromEntries(session.variables.captured);
      if (save_state !== undefined) writeJson(save_state, { format_version: 1, captured }, 0o600);
      return failed ? { screenshot: await session.screenshot("failure") } : {};
    } finally {
      await this.drop();
    }
  }
}
