import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { writeJson } from "../../files/write.ts";
import { withNeeds } from "../../scenario/select.ts";
import { readStored } from "../../workspace/run-folder.ts";
import type { PlannedSuite } from "../planning/plan.ts";

const valuesSchema = z.object({ format_version: z.literal(1), values: z.record(z.string(), z.string()) });

/** What a suite leaves for those that need it: each driver's own state, and the values that a flow captured. */
export class Inheritance {
  constructor(
    readonly suites: PlannedSuite[],
    /** That of the Markdown suites. */
    readonly executor: string,
    readonly folder: string,
  ) {}

  #pathOf(suite: string, ...kind: string[]): string {
    return join(this.folder, ...kind, `${suite}.json`);
  }

  #isNeeded(suite: string): boolean {
    return this.suites.some(({ needs }) => needs.includes(suite));
  }

  /** Where the executor's driver is to save its state, if any suite needs this one. */
  stateToSave(suite: string, executor = this.executor): string | undefined {
    return this.#isNeeded(suite) ? this.#pathOf(suite, "drivers", executor) : undefined;
  }

  /** The states to start from, in the order in which they were left. A flow that did not use the executor hands on what it would have got. */
  statesFor(suite: PlannedSuite, executor: string): string[] {
    const needs = this.suites.filter(({ name }) => suite.needs.includes(name));
    return needs.flatMap((need) => {
      const path = this.#pathOf(need.name, "drivers", executor);
      if (need.flow) return existsSync(path) ? path : this.statesFor(need, executor);
      return executor === this.executor ? path : [];
    });
  }

  /** Notes that a suite is starting from what `need` left. Returns whether it is the first to. */
  take(need: string): boolean {
    const path = this.#pathOf(need, "taken");
    const isFirst = !existsSync(path);
    writeJson(path, { format_version: 1 });
    return isFirst;
  }

  saveValues(suite: string, values: Record<string, string>): void {
    if (this.#isNeeded(suite)) writeJson(this.#pathOf(suite, "values"), { format_version: 1, values }, 0o600);
  }

  /** What the flows among a suite's needs have captured. */
  valuesFor(suite: PlannedSuite): Record<string, string> {
    if (!this.suites.some(({ flow }) => flow)) return {};
    const needs = withNeeds(this.suites, [suite]).slice(0, -1);
    const paths = needs.map(({ name }) => this.#pathOf(name, "values")).filter(existsSync);
    return Object.assign({}, ...paths.map((path) => readStored(path, valuesSchema).values));
  }
}
