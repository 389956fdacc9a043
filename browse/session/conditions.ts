import type { BrowserContext, BrowserContextOptions, Page, Route } from "playwright";
import type { ProofEnvironment } from "../../src/flow/witness.ts";

export interface Mock {
  matches(url: URL): boolean;
  answer(route: Route): Promise<void>;
}

function machineLocale(): string {
  const { LC_ALL, LANG } = process.env;
  return /^[a-z]{2,3}_[A-Z]{2}/.exec(LC_ALL || LANG || "")?.[0].replace("_", "-") ?? "en-US";
}

/** What a session pretends: its device, its network. They outlast a change of context or browser. */
export class Conditions {
  device: BrowserContextOptions = {};
  viewport: { width: number; height: number } | undefined;
  colorScheme: "light" | "dark" | undefined;
  offline = false;
  /** The time zone and the locale of a proof. */
  place: Pick<BrowserContextOptions, "timezoneId" | "locale"> = {};
  readonly headers = new Map<string, string>();
  readonly mocks = new Map<string, Mock>();

  /** Takes on what is given. With `fixesAll` the rest is fixed too, as this machine has it, and all is returned. */
  adopt(given: ProofEnvironment, fixesAll: boolean): ProofEnvironment {
    const environment = fixesAll
      ? {
          timezone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
          locale: machineLocale(),
          viewport: "1280x720",
          ...given,
        }
      : given;
    const [width, height] = environment.viewport?.split("x").map(Number) ?? [];
    this.place = { timezoneId: environment.timezone, locale: environment.locale };
    if (width && height) this.device = { viewport: { width, height } };
    return environment;
  }

  contextOptions(): BrowserContextOptions {
    const { device, viewport = device.viewport, colorScheme } = this;
    return { ...this.place, ...device, viewport, colorScheme };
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
