import type { BrowserContext, Page, Request } from "playwright";
import { shorten } from "../../src/text/display.ts";
import { Ring } from "../browser/ring.ts";

const CAPACITY = 1000;
const MAX_TEXT = 2000;
/** Our scripts in the page report through its console. */
const OWN_LINE = /^proofrun\.(write|copy|flash) /;
/** An app often expects a 4xx from its own calls (a wrong password), but never from its files. */
const MAY_BE_REFUSED = new Set(["fetch", "xhr", "document"]);

export interface ConsoleEntry {
  /** A console method, or `uncaught`. */
  level: string;
  text: string;
  source?: string;
}

export interface RequestEntry {
  method: string;
  url: string;
  type: string;
  status?: number;
  failure?: string;
  ms?: number;
  retryAfter?: string;
  /** For a WebSocket: how many messages have gone each way, and whether it has closed. */
  socket?: { sent: number; received: number; closed: boolean };
}

export const isError = ({ level }: ConsoleEntry): boolean => ["error", "uncaught", "assert"].includes(level);

export const hasFailed = ({ status = 0, failure }: RequestEntry): boolean =>
  status >= 400 || (failure !== undefined && !/ABORTED|cancelled/i.test(failure));

export const formatConsole = ({ level, text, source }: ConsoleEntry): string =>
  `${level}: ${text}${source ? ` (${source})` : ""}`;

export function formatRequest({ method, url, type, status, failure, socket }: RequestEntry): string {
  if (socket)
    return `WebSocket ${url} ${socket.closed ? "closed" : "open"}, ${socket.sent} sent, ${socket.received} received`;
  return `${method} ${url} ${failure ?? status ?? "pending"}${type === "eventsource" ? " (event stream)" : ""}`;
}

function isPageLoad(request: Request): boolean {
  try {
    return request.isNavigationRequest() && request.frame().parentFrame() === null;
  } catch {
    // The first request of a new tab has no frame yet.
    return false;
  }
}

/** What the pages of one session logged and requested. */
export class Logs {
  readonly console = new Ring<ConsoleEntry>(CAPACITY);
  readonly requests = new Ring<RequestEntry>(CAPACITY);
  /** What `expect no-errors` objects to. */
  readonly errors = new Ring<string>(100);
  /** What the next reply has to mention. */
  readonly news = new Ring<string>(100);
  /** Where the logs stood when a page last began to load, and that request. */
  lastLoad: { console: number; requests: number; entry?: RequestEntry } = { console: 0, requests: 0 };
  #reported = 0;
  readonly #open = new WeakMap<Request, { entry: RequestEntry; started: number }>();

  watch(context: BrowserContext): void {
    context.on("console", (message) => {
      // The browser's own line about a request repeats what the request log says better.
      if (message.text().startsWith("Failed to load resource:")) return;
      if (OWN_LINE.test(message.text())) return;
      const { url, lineNumber } = message.location();
      const source = url ? `${shorten(url, 200)}:${lineNumber + 1}` : undefined;
      this.#log({ level: message.type(), text: shorten(message.text(), MAX_TEXT), source });
      for (const argument of message.args()) argument.dispose().catch(() => undefined);
    });
    context.on("weberror", (event) => {
      const { name, message, stack } = event.error();
      const source = /\(?((?:https?|file):\S+:\d+):\d+\)?$/m.exec(stack ?? "")?.[1];
      this.#log({
        level: "uncaught",
        text: shorten(name ? `${name}: ${message}` : message, MAX_TEXT),
        source,
      });
    });
    context.on("request", (request) => {
      const entry = {
        method: request.method(),
        url: shorten(request.url(), 500),
        type: request.resourceType(),
      };
      this.#open.set(request, { entry, started: performance.now() });
      if (isPageLoad(request))
        this.lastLoad = { console: this.console.total, requests: this.requests.total, entry };
      this.requests.add(entry);
    });
    context.on("response", (response) => {
      const status = response.status();
      const retryAfter = status >= 400 ? response.headers()["retry-after"] : undefined;
      this.#end(response.request(), { status, retryAfter });
    });
    context.on("requestfailed", (request) => this.#end(request, { failure: request.failure()?.errorText }));
  }

  watchSockets(page: Page): void {
    page.on("websocket", (connection) => {
      const socket = { sent: 0, received: 0, closed: false };
      const entry: RequestEntry = {
        method: "GET",
        url: shorten(connection.url(), 500),
        type: "websocket",
        socket,
      };
      const count = (way: "sent" | "received") => (): void => {
        socket[way]++;
        entry.status = 101;
      };
      connection.on("framesent", count("sent"));
      connection.on("framereceived", count("received"));
      connection.once("close", () => Object.assign(socket, { closed: true }));
      this.requests.add(entry);
    });
  }

  #log(entry: ConsoleEntry): void {
    this.console.add(entry);
    if (!isError(entry)) return;
    this.errors.add(formatConsole(entry));
    this.news.add(formatConsole(entry));
  }

  #end(request: Request, outcome: Partial<RequestEntry>): void {
    const open = this.#open.get(request);
    if (!open) return;
    this.#open.delete(request);
    const entry = Object.assign(open.entry, outcome, { ms: Math.round(performance.now() - open.started) });
    if (!hasFailed(entry) || entry.url.endsWith("/favicon.ico")) return;
    const line = `request failed: ${formatRequest(entry)}`;
    this.news.add(line);
    const isRefusal = entry.status !== undefined && entry.status < 500 && MAY_BE_REFUSED.has(entry.type);
    if (!isRefusal) this.errors.add(line);
  }

  /** What has happened since this was last asked, with repeats counted. */
  takeNews(): string[] {
    const counts = Map.groupBy(this.news.since(this.#reported), (line) => line);
    this.#reported = this.news.total;
    return [...counts].map(([line, all]) => shorten(line, 400) + (all.length > 1 ? ` ×${all.length}` : ""));
  }
}
