import { readJournal } from "../../flow/journal.ts";
import { uniqueValue } from "../../flow/unique.ts";
import { withNeeds } from "../../scenario/select.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";

const REFERENCE = /\$\{unique\}/;

/**
 * The value of `${unique}` for each suite. A sign-up that failed half way has used its value up, so
 * its retry gets a new one, and so do the suites that need it.
 */
export class Uniques {
  readonly #renewed = new Map<string, string>();

  constructor(readonly run: Run) {}

  of(suite: PlannedSuite): string {
    const inherited = [...suite.needs, suite.name].flatMap((name) => this.#renewed.get(name) ?? []).at(-1);
    if (inherited) this.#renewed.set(suite.name, inherited);
    return this.run.plan.variables.unique ?? inherited ?? this.run.state.unique;
  }

  /** A suite keeps its value if one of its needs made something with it, such as the account to log in to. */
  renew(suite: PlannedSuite): void {
    const { plan, folder } = this.run;
    const needs = withNeeds(plan.suites, [suite]).slice(0, -1);
    const isShared = needs.some(({ name }) =>
      readJournal(folder.suite(name).journal).some(({ command }) => REFERENCE.test(JSON.stringify(command))),
    );
    if (!isShared) this.#renewed.set(suite.name, uniqueValue());
  }
}
