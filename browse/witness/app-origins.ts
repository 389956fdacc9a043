// Tells the app's requests from those to other sites.

const ANALYTICS =
  /(^|[/_.-])(analytics|telemetry|track(ing)?|collect|beacon|metrics|rum|sentry|envelope|vitals|heartbeat|ping|pageviews?|__nextjs\w*)(\.\w+)?(\/(v\d+|events?|track|collect|batch|click))*\/?$|^\/(api\/)?(analytics|telemetry)\//i;
const API = /\/(api|graphql|rest|trpc|rpc|v\d+)(\/|$)/i;

/** It stands for the registrable domain, which takes a list to know for sure. */
const siteOf = (host: string): string =>
  host
    .split(".")
    .slice(/\.(co|com|org|net|ac|gov)\.\w\w$/.test(host) ? -3 : -2)
    .join(".");

const isNamed = (host: string): boolean => /\.[a-z]+$/i.test(host);

export const isAnalytics = (url: string): boolean => ANALYTICS.test(URL.parse(url)?.pathname ?? "");

export class AppOrigins {
  readonly #origins = new Set<string>();

  /** Any variable that is an address names a part of the app. */
  constructor(variables: Record<string, string>) {
    for (const value of Object.values(variables)) if (/^https?:\/\//.test(value)) this.add(value);
  }

  add(url: string): void {
    const origin = URL.parse(url)?.origin;
    if (origin) this.#origins.add(origin);
  }

  get isEmpty(): boolean {
    return this.#origins.size === 0;
  }

  /** Another subdomain is the app's. Another port of its host is, where the path is that of an API. */
  has(url: string): boolean {
    const { origin, hostname = "", pathname = "" } = URL.parse(url) ?? {};
    if (origin === undefined) return false;
    return [...this.#origins].some((own) => {
      const host = URL.parse(own)?.hostname ?? "";
      if (own === origin) return true;
      return isNamed(host) ? siteOf(host) === siteOf(hostname) : host === hostname && API.test(pathname);
    });
  }
}
