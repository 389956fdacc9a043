import { resolve } from "node:path";
import type { BrowserContext, Page, Route } from "playwright";
import { FILE_SETTINGS, type TargetSettings } from "../../src/flow/target-settings.ts";
import type { ProofEnvironment } from "../../src/flow/witness.ts";
import { type FilledSettings, loginIn, proxyIn } from "../context/options.ts";
import { headersIn } from "../context/origin-headers.ts";

export interface Mock {
  matches(url: URL): boolean;
  answer(route: Route): Promise<void>;
}

function machineLocale(): string {
  const { LC_ALL, LANG } = process.env;
  return /^[a-z]{2,3}_[A-Z]{2}/.exec(LC_ALL || LANG || "")?.[0].replace("_", "-") ?? "en-US";
}

/** What a proof runs under: what is given, and the rest as this machine has it. A device has its own window. */
export function fixedEnvironment(
  given: ProofEnvironment,
  { device, viewport }: TargetSettings,
): ProofEnvironment {
  const timezone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const size = device ? viewport : (given.viewport ?? "1280x720");
  return { timezone, locale: machineLocale(), ...given, viewport: size };
}

/** Credentials go to `origin`, or else to that of the app's own `address`. */
export function fillSettings(
  settings: TargetSettings,
  expand: (text: string) => string,
  project: string,
  address: string | undefined,
): FilledSettings {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  const filled: FilledSettings = Object.fromEntries(entries.map(([name, value]) => [name, expand(value)]));
  for (const name of FILE_SETTINGS) filled[name] &&= resolve(project, filled[name]);
  return { ...filled, origin: URL.parse(filled.origin ?? address ?? "")?.origin };
}

export const CREDENTIAL_HEADER = /auth|cookie|token|key|secret|session/i;

/** The passwords and tokens among settings. */
export function secretsAmong(settings: FilledSettings): string[] {
  const { basic_auth, headers, client_passphrase } = settings;
  const tokens = headersIn(headers).flatMap(({ name, value }) => (CREDENTIAL_HEADER.test(name) ? value : []));
  const passwords = [loginIn(basic_auth ?? "").password, proxyIn(settings)?.password, client_passphrase];
  return [...tokens, ...passwords].flatMap((secret) => secret || []);
}

/** What one person's browser pretends: its settings, its network. They outlast a change of context or browser. */
export class Conditions {
  /** What commands have made of an open page, where the settings would not. */
  viewport: { width: number; height: number } | undefined;
  colorScheme: "light" | "dark" | undefined;
  offline = false;
  readonly headers = new Map<string, string>();
  readonly mocks = new Map<string, Mock>();

  /** `settings` are as they were written, with variables by name. */
  constructor(public settings: TargetSettings = {}) {}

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
