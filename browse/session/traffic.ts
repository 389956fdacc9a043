import type { Page, Request } from "playwright";

/** Requests that the page's content may be waiting for. Pictures and streams are not among them. */
const AWAITED = new Set(["document", "fetch", "xhr", "script", "stylesheet"]);

export const PAGE_LOAD_MS = 30_000;

export interface Flight {
  request: Request;
  started: number;
  /** It loads a new document into the tab itself. */
  isPageLoad: boolean;
  landed: Promise<void>;
}

const routeOf = (request: Request): string => `${request.method()} ${request.url().split("?")[0]}`;

/** The requests that one tab has under way. */
export class Traffic {
  readonly #flights = new Map<Request, Flight & { land(): void }>();
  /** Routes that stay open by design, as long polls do. */
  readonly #lingering = new Set<string>();
  #lastPageLoad = 0;
  #arrived = -Infinity;
  readonly #earlyRoutes = new Set<string>();
  /** When the page, while it was young, last got something that it had not asked for before. Polling is no progress. */
  lastProgress = -Infinity;
  /** When a page load last came to nothing, as it does when it turns out to be a download. */
  lastAbandonedLoad = 0;
  /** How many requests that matter have been made, and how many have ended. */
  total = 0;
  landed = 0;

  constructor(page: Page) {
    page.on("request", (request) => {
      if (!AWAITED.has(request.resourceType())) return;
      const { promise: landed, resolve: land } = Promise.withResolvers<void>();
      const isPageLoad = request.isNavigationRequest() && request.frame() === page.mainFrame();
      this.#flights.set(request, { request, started: performance.now(), isPageLoad, landed, land });
      this.total++;
    });
    page.on("requestfinished", (request) => this.#land(request));
    page.on("requestfailed", (request) => {
      if (this.#flights.get(request)?.isPageLoad) this.lastAbandonedLoad = performance.now();
      this.#land(request);
    });
    page.on("response", (response) => {
      const flight = this.#flights.get(response.request());
      if (flight?.isPageLoad) this.#lastPageLoad = flight.started;
      if (response.headers()["content-type"]?.startsWith("text/event-stream")) this.#land(response.request());
    });
    page.on("close", () => this.#landAll(() => true));
    // The requests of a document that is gone do not always report an end.
    page.on("framedetached", (frame) => this.#landAll(({ request }) => request.frame() === frame));
    page.on("domcontentloaded", () => {
      this.#arrived = performance.now();
      this.#earlyRoutes.clear();
      this.#landAll(({ started }) => started < this.#lastPageLoad);
    });
  }

  /** How many milliseconds ago the page's document arrived. */
  get age(): number {
    return performance.now() - this.#arrived;
  }

  #land(request: Request): void {
    this.#flights.get(request)?.land();
    if (!this.#flights.delete(request)) return;
    this.landed++;
    if (this.age > PAGE_LOAD_MS || this.#earlyRoutes.has(routeOf(request))) return;
    this.#earlyRoutes.add(routeOf(request));
    this.lastProgress = performance.now();
  }

  #landAll(applies: (flight: Flight) => boolean): void {
    for (const flight of this.#flights.values()) if (applies(flight)) this.#land(flight.request);
  }

  /** The requests made since `since` that are still open and worth waiting for. */
  open(since: number): Flight[] {
    return [...this.#flights.values()].filter(
      (flight) =>
        flight.started >= since && (flight.isPageLoad || !this.#lingering.has(routeOf(flight.request))),
    );
  }

  /** Notes that a request outlasted our patience, so that its like is not waited for again. */
  giveUpOn({ request }: Flight): void {
    if (this.#lingering.size < 100) this.#lingering.add(routeOf(request));
  }
}
