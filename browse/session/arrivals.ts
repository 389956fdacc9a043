import { within } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { Logs } from "./logs.ts";

/** How long a reply waits for a download or a new tab that is on its way. */
const ARRIVAL_MS = 10_000;

/** Downloads and new tabs, which come a moment after the action that asked for them. */
export class Arrivals {
  readonly #underWay = new Set<Promise<unknown>>();
  lastBegan = 0;
  #next = Promise.withResolvers<void>();

  constructor(readonly logs: Logs) {}

  /** `work` resolves with the line that tells of it. */
  add(work: Promise<string | undefined>): void {
    const tracked = work
      .catch((error) => `download failed: ${causeOf(error)}`)
      .then((line) => line && this.logs.news.add(line))
      .finally(() => this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
    this.lastBegan = performance.now();
    this.#next.resolve();
    this.#next = Promise.withResolvers();
  }

  /** Waits for those under way, and up to `expectMs` for one to begin if none has since `since`. */
  async wait(since: number, expectMs: number): Promise<void> {
    if (expectMs > 0 && this.lastBegan < since) await within(expectMs, this.#next.promise);
    if (this.#underWay.size === 0) return;
    const done = await within(ARRIVAL_MS, Promise.all(this.#underWay));
    if (done) return;
    this.#underWay.clear();
    this.logs.news.add("a download is still under way; a later reply will name its file");
  }
}
