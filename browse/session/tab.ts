import type { CDPSession, Page } from "playwright";
import { messageOf } from "../../src/errors/failure.ts";
import { within } from "../../src/process/time-limit.ts";
import type { Sighting } from "../tree/refs.ts";
import type { View } from "./look.ts";
import { useShortcut } from "./runtime.ts";
import { Traffic } from "./traffic.ts";

const CLOSING_MS = 2000;

/** One page of a session, and what we remember of it. */
export class Tab {
  readonly traffic: Traffic;
  lastView: View | undefined;
  sighting: Sighting | undefined;
  /** The snapshot that the agent knows, against which a reply says what changed. */
  shown: { document: string; url: string; lines: string[] } | undefined;
  crashed = false;
  /** When the page last answered us or moved. */
  lastHeard = 0;
  /** Chromium only. Opened at once, since a page that is stuck in a script lets nobody new attach. */
  readonly #devtools: Promise<CDPSession | undefined>;
  readonly #closed: Promise<unknown>;
  readonly #awaitingPage = new Set<(error: Error) => void>();

  constructor(
    readonly id: number,
    readonly page: Page,
  ) {
    this.traffic = new Traffic(page);
    this.#closed = new Promise((resolve) => page.once("close", resolve));
    this.#devtools = page
      .context()
      .newCDPSession(page)
      .catch(() => undefined);
    page.once("crash", () => {
      this.crashed = true;
      for (const reject of this.#awaitingPage) reject(new Error("Page crashed"));
    });
    page.on("framenavigated", () => {
      this.lastHeard = performance.now();
    });
    useShortcut(page.mainFrame(), (expression) => this.#evaluate(expression));
  }

  /** Playwright's own `evaluate` first puts a large script into each new document. This needs none. */
  async #evaluate(expression: string): Promise<unknown> {
    const devtools = await this.#devtools;
    if (!devtools || this.crashed) return this.page.evaluate(expression);
    const { promise: crash, reject } = Promise.withResolvers<never>();
    this.#awaitingPage.add(reject);
    try {
      const sent = devtools.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
      const { result, exceptionDetails: thrown } = await Promise.race([sent, crash]);
      this.lastHeard = performance.now();
      if (thrown) throw new Error(thrown.exception?.description ?? thrown.text);
      return result.value;
    } finally {
      this.#awaitingPage.delete(reject);
    }
  }

  /** Resolves as `work` does, or with undefined if the page closes itself meanwhile, as a pop-up may. */
  async unlessItCloses<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!/has been closed|Target closed/.test(messageOf(error))) throw error;
      await within(CLOSING_MS, this.#closed);
      // A lost browser closes its pages too, and only a browser that is still there answers.
      await this.page.context().cookies();
      if (this.page.isClosed()) return undefined;
      throw error;
    }
  }

  /** Throws if the page is gone. The browser answers in order, so news of that comes before its reply. */
  async assertAlive(): Promise<void> {
    await this.page
      .context()
      .cookies()
      .catch(() => undefined);
    if (this.crashed || this.page.isClosed()) throw new Error("The page has been closed, or has crashed");
  }

  /** Ends whatever script the page is stuck in. Its DOM, cookies and storage stay as they are. */
  async interruptScript(): Promise<void> {
    const devtools = await this.#devtools;
    await devtools?.send("Runtime.terminateExecution");
  }
}
