import type { CDPSession, Page } from "playwright";
import type { Sighting } from "../tree/refs.ts";
import { Traffic } from "./traffic.ts";

/** One page of a session, and what we remember of it. */
export class Tab {
  readonly traffic: Traffic;
  /** `traffic.total` when the page was last waited for. */
  settledTraffic = 0;
  sighting: Sighting | undefined;
  /** The snapshot that the agent knows, against which a reply says what changed. */
  shown: { document: string; url: string; lines: string[] } | undefined;
  crashed = false;
  /** Opened at once, since a page that is stuck in a script lets nobody new attach. */
  readonly #devtools: Promise<CDPSession | undefined>;

  constructor(
    readonly id: number,
    readonly page: Page,
  ) {
    this.traffic = new Traffic(page);
    this.#devtools = page
      .context()
      .newCDPSession(page)
      .catch(() => undefined);
    page.once("crash", () => {
      this.crashed = true;
    });
  }

  /** Ends whatever script the page is stuck in. Its DOM, cookies and storage stay as they are. */
  async interruptScript(): Promise<void> {
    const devtools = await this.#devtools;
    await devtools?.send("Runtime.terminateExecution");
  }
}
