import { readJournal } from "../../flow/journal.ts";
import { uniqueValue } from "../../flow/unique.ts";
import { withNeeds } from "../../scenario/select.ts";
import type { RunFolder } from "../../workspace/run-folder.ts";
import type { PlannedSuite } from "../planning/plan.ts";

const REFERENCE = /\$\{unique\}/;

/**
 * The value of `${unique}` for each suite. A sign-up that failed half way has used its value up, so
 * its retry gets a new one, and so do the suites that need it.
 */
export class UniqueValues {
  readonly #renewed = new Map<string, string>();

  constructor(
    readonly suites: PlannedSuite[],
    readonly folder: RunFolder,
    /** The run's own value, and the one that the user has fixed for every try. */
    readonly first: string,
    readonly fixed: string | undefined,
  ) {}

  of(suite: PlannedSuite): string {
    const inherited = [...suite.needs, suite.name].flatMap((name) => this.#renewed.get(name) ?? []).at(-1);
    if (inherited) this.#renewed.set(suite.name, inherited);
    return this.fixed ?? inherited ?? this.first;
  }

  /** A suite keeps its value if one of its needs made something with it, such as the account to log in to. */
  renew(suite: PlannedSuite): void {
    const { suites, folder } = this;
    const needs = withNeeds(suites, [suite]).slice(0, -1);
    const isShared = needs.some(({ name }) =>
      readJournal(folder.suite(name).journal).some(({ command }) => REFERENCE.test(JSON.stringify(command))),
    );
    if (!isShared) this.#renewed.set(suite.name, uniqueValue());
  }
}
