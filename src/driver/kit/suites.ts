// A driver's side of the driver protocol: one session for each suite of a run.
import { messageOf } from "../../errors/failure.ts";
import type { DriverRequest, RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import type { Backend } from "./driver.ts";
import { callLive, perform } from "./execute.ts";
import { parseCommand } from "./invocation.ts";
import type { AnySession, Session } from "./session.ts";
import { sessionEnded, sessionName } from "./socket.ts";
import { inheritedBy, saveState } from "./state.ts";
import type { CallRequest } from "./wire.ts";

/** Tells one connection from another, and is aborted when it closes. */
type Caller = AbortSignal;

export class Suites<Own extends AnySession = Session> {
  /** A session that was opened to be kept has an owner that never leaves. */
  readonly #open = new Map<string, { session: Own; owner: Caller }>();

  constructor(
    readonly driver: Backend<Own>,
    readonly key: string,
  ) {}

  get isEmpty(): boolean {
    return this.#open.size === 0;
  }

  get(name: string): Own {
    const open = this.#open.get(name);
    if (!open) throw sessionEnded(name);
    return open.session;
  }

  async handle(request: DriverRequest | CallRequest, caller: Caller): Promise<unknown> {
    if (request.op === "check") return this.#check(request);
    if (request.op === "open") return this.#begin(request, caller);
    if (request.op === "probe") {
      const session = this.#open.get(request.session)?.session;
      return { alive: session !== undefined && (session.isUsable?.() ?? true) };
    }
    const session = this.get(request.session);
    if (request.op === "close") return this.#close(session, request);
    if (request.op === "witness") return session.inTurn(() => this.#witness(session, request));
    const isLive = request.op === "call";
    const isFlow = !isLive && session.suite?.flow;
    const invocation = parseCommand(this.driver, request.command, { isLive, isFlow });
    const signal = AbortSignal.any([session.closure.signal, caller]);
    return session.inTurn<unknown>(() => {
      const call = this.driver.call(session, invocation, signal);
      return isLive ? callLive(call, request.step) : perform(call, request);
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
    const session = this.#open.get(name)?.session;
    this.#open.delete(name);
    session?.closure.abort(sessionEnded(name));
    return session?.inTurn(async () => {
      try {
        return await last?.();
      } finally {
        await session.end();
      }
    });
  }

  #check(request: RequestOf<"check">): ResultOf<"check"> {
    const repairable: boolean[] = [];
    for (const [index, given] of request.commands.entries()) {
      try {
        repairable.push(
          parseCommand(this.driver, given, { isFlow: request.flow }).command.isGesture === true,
        );
      } catch (error) {
        return { bad: { index, message: messageOf(error).split("\n")[0] ?? "" }, repairable: [] };
      }
    }
    this.driver.prepare?.(request);
    return { repairable };
  }

  async #begin(suite: RequestOf<"open">, caller: Caller): Promise<ResultOf<"open">> {
    const name = sessionName(this.key, suite.suite);
    await (this.driver.isExclusive ? this.dropAll() : this.#drop(name));
    const inherited = inheritedBy(suite).flatMap(({ captured }) => Object.entries(captured));
    const owner = suite.keep ? new AbortController().signal : caller;
    const session = await this.driver.open(suite, this.key, owner);
    const { captured } = session.variables;
    for (const [key, value] of inherited) captured.set(key, session.inherit?.(value) ?? value);
    this.#open.set(name, { session, owner });
    if (owner.aborted) await this.#drop(name);
    const { environment, observe } = session;
    return { session: name, captured: [...captured.keys()], witnesses: observe && true, environment };
  }

  async #witness(session: Own, { writes }: RequestOf<"witness">): Promise<ResultOf<"witness">> {
    const seen = (await session.observe?.(writes)) ?? [];
    const observations = seen.map((each) => ({
      ...each,
      ...session.mask.value({ line: each.line, detail: each.detail }),
    }));
    return { observations, mutated: session.isMutated };
  }

  #close(session: Own, request: RequestOf<"close">): Promise<ResultOf<"close"> | undefined> {
    if (request.stay) return session.inTurn(() => session.keepEvidence());
    return this.#drop(request.session, async () => {
      if (request.save_state !== undefined) await saveState(session, request.save_state);
      return request.failed ? session.keepEvidence() : {};
    });
  }
}
