import type { Driver } from "../../executor/driver.ts";
import type { ResultOf } from "../../flow/driver-protocol.ts";
import type { Order } from "../../flow/written.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";
import { CLOSE_MS, openingRequest } from "./attempt.ts";

/** A flow's sessions: one for each executor, opened when a step first needs it. */
export class FlowSessions {
  readonly #open = new Map<string, { driver: Driver; session: string }>();

  constructor(
    readonly run: Run,
    readonly suite: PlannedSuite,
    readonly variables: Record<string, string>,
  ) {}

  async perform(
    step: number,
    { executor, command, values }: Order,
    signal: AbortSignal,
  ): Promise<ResultOf<"perform">> {
    const { run, suite } = this;
    let opened = this.#open.get(executor);
    if (!opened) {
      const driver = run.driverOf(executor);
      const variables = { ...run.plan.scenario.variables[executor], ...this.variables };
      const request = { ...openingRequest(run, suite, executor), variables, keep: false, flow: true };
      opened = { driver, session: (await driver.ask("open", request, signal)).session };
      this.#open.set(executor, opened);
    }
    return opened.driver.ask("perform", { session: opened.session, step, command, values }, signal);
  }

  /** With `stay`, the sessions only give their evidence, and are there for the clean-up. */
  async close(outcome: "passed" | "failed" | "other", { stay = false } = {}): Promise<ResultOf<"close">> {
    const all = [...this.#open];
    if (!stay) this.#open.clear();
    const closing = all.map(([executor, { driver, session }]) => {
      const save_state =
        outcome === "passed" ? this.run.inheritance.stateToSave(this.suite.name, executor) : undefined;
      const request = { session, save_state, failed: outcome === "failed", stay };
      // A verdict against the flow stands without its screenshot. A pass cannot be handed on.
      return driver
        .ask("close", request, AbortSignal.timeout(CLOSE_MS))
        .catch((error: unknown) => (save_state ? Promise.reject(error) : {}));
    });
    return Object.assign({}, ...(await Promise.all(closing)));
  }
}
