import type { BrowserContext } from "playwright";

/** The time that a session's pages are told. It keeps running, and is the same for all its people. */
export class Clock {
  /** How far it is from the real time. Undefined while pages have the browser's own clock. */
  offset: number | undefined;

  get now(): number {
    return Date.now() + (this.offset ?? 0);
  }

  /** It must come before our own scripts, which then follow its timers as they would the real ones. */
  async installIn(context: BrowserContext): Promise<void> {
    if (this.offset !== undefined) await context.clock.install({ time: this.now });
  }
}
