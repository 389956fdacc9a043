import type { BrowserContext, BrowserContextOptions, Page, Route } from "playwright";

export interface Mock {
  matches(url: URL): boolean;
  answer(route: Route): Promise<void>;
}

/** What a session pretends: its device, its network. They outlast a change of context or browser. */
export class Conditions {
  device: BrowserContextOptions = {};
  viewport: { width: number; height: number } | undefined;
  colorScheme: "light" | "dark" | undefined;
  offline = false;
  readonly headers = new Map<string, string>();
  readonly mocks = new Map<string, Mock>();

  contextOptions(): BrowserContextOptions {
    const { device, viewport = device.viewport, colorScheme } = this;
    return { ...device, viewport, colorScheme };
  }

  async applyToPage(page: Page): Promise<void> {
    if (this.viewport) await page.setViewportSize(this.viewport);
    if (this.colorScheme) await page.emulateMedia({ colorScheme: this.colorScheme });
  }

  get changeNetwork(): boolean {
    return this.offline || this.headers.size > 0 || this.mocks.size > 0;
  }

  async applyToNetwork(context: BrowserContext): Promise<void> {
    await context.setOffline(this.offline);
    await context.setExtraHTTPHeaders(Object.fromEntries(this.headers));
    await context.unrouteAll({ behavior: "ignoreErrors" });
    for (const { matches, answer } of this.mocks.values()) await context.route(matches, answer);
  }
}
