// A driver's side of the driver protocol: one session for each suite of a run.
import type { DriverRequest, RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import { checkCommands } from "../check.ts";
import type { Driver } from "./driver.ts";
import { callLive, perform } from "./execute.ts";
import { parseCommand } from "./invocation.ts";
import type { Session } from "./session.ts";
import { sessionEnded, sessionName } from "./socket.ts";
import { inheritedBy, saveState } from "./state.ts";
import { type InTurn, takeTurns } from "./turns.ts";
import type { CallRequest } from "./wire.ts";

/** Tells one connection from another, and is aborted when it closes. */
type Caller = AbortSignal;

interface Open {
  session: Session;
  owner: Caller | undefined;
  inTurn: InTurn;
  closing: AbortController;
}

export class Suites {
  readonly #open = new Map<string, Open>();

  constructor(
    readonly driver: Driver,
    readonly key: string,
  ) {}

  get isEmpty(): boolean {
    return this.#open.size === 0;
  }

  async handle(request: DriverRequest | CallRequest, caller: Caller): Promise<unknown> {
    const { driver } = this;
    if (request.op === "check") return checkCommands(request, (command) => parseCommand(driver, command));
    if (request.op === "open") return this.#begin(request, caller);
    const open = this.#open.get(request.session);
    if (request.op === "probe") return { alive: open !== undefined };
    if (!open) throw sessionEnded(request.session);
    if (request.op === "close" && request.stay) return open.inTurn(() => open.session.keepEvidence());
    if (request.op === "close") return this.#close(open.session, request);
    const invocation = parseCommand(driver, request.command, { isLive: request.op === "call" });
    const signal = AbortSignal.any([open.closing.signal, caller]);
    return open.inTurn<unknown>(() => {
      signal.throwIfAborted();
      const call = driver.call(open.session, invocation, signal);
      return request.op === "perform" ? perform(call, request) : callLive(call, request.step);
    });
  }

  /** Ends the sessions of a runner that has gone, except those that it asked us to keep. */
  async release(caller: Caller): Promise<void> {
    const owned = [...this.#open].filter(([, { owner }]) => owner === caller);
    await Promise.allSettled(owned.map(([name]) => this.#drop(name)));
  }

  async dropAll(): Promise<void> {
    await Promise.allSettled([...this.#open.keys()].map((name) => this.#drop(name)));
  }

  /** Interrupts the command that is running, does `last`, and ends the session. */
  async #drop<Result>(name: string, last?: () => Promise<Result>): Promise<Result | undefined> {
    const open = this.#open.get(name);
    this.#open.delete(name);
    open?.closing.abort(sessionEnded(name));
    return open?.inTurn(async () => {
      try {
        return await last?.();
      } finally {
        await open.session.end();
      }
    });
  }

  async #begin(suite: RequestOf<"open">, caller: Caller): Promise<ResultOf<"open">> {
    const name = sessionName(this.key, suite.suite);
    await (this.driver.isExclusive ? this.dropAll() : this.#drop(name));
    const inherited = inheritedBy(suite).flatMap(({ captured }) => Object.entries(captured));
    const session = await this.driver.open(suite, this.key);
    const { captured } = session.variables;
    for (const [key, value] of inherited) captured.set(key, session.inherit?.(value) ?? value);
    const owner = suite.keep ? undefined : caller;
    this.#open.set(name, { session, owner, inTurn: takeTurns(), closing: new AbortController() });
    if (owner?.aborted) await this.#drop(name);
    return { session: name, captured: [...captured.keys()] };
  }

  #close(session: Session, request: RequestOf<"close">): Promise<ResultOf<"close"> | undefined> {
    return this.#drop(request.session, async () => {
      if (request.save_state !== undefined) await saveState(session, request.save_state);
      return request.failed ? session.keepEvidence() : {};
    });
  }
}
