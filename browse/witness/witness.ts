// Notes what no check asks about: the writes that each step sends, and what goes wrong in the page.

import type { BrowserContext, ConsoleMessage, Request, Response } from "playwright-core";
import type { SuiteBrief } from "../../src/driver/kit/session.ts";
import { escapeReferences } from "../../src/driver/variables.ts";
import type { Observation } from "../../src/flow/witness.ts";
import { shorten } from "../../src/text/display.ts";
import { jsonIn } from "../../src/text/json.ts";
import { matchesAny } from "../../src/text/patterns.ts";
import { isRead } from "../browser/writes.ts";
import { WRITE_MARK, type WriteCause } from "../page/types.ts";
import type { Tree } from "../tree/tree.ts";
import { AppOrigins, isAnalytics } from "./app-origins.ts";
import { faultsIn, soundsLikeError } from "./faults.ts";
import { steadyMessage, steadyPath } from "./lines.ts";
import { type Action, WriteLog } from "./write-log.ts";

const FILES = new Set(["stylesheet", "script", "font", "image"]);
const WRITE_MS = 5000;
const FILE_MS = 2000;
/** How long a write that the recording has may be late. */
const LATE_MS = 3000;
/** What a page throws when it is left, or a request to some site fails. A failed write is reported as such. */
const CUT_SHORT = /Failed to fetch|AbortError|aborted|Load failed|NetworkError when|ResizeObserver loop/;

export class Witness {
  readonly #log = new WriteLog();
  readonly #faults = new Map<string, Observation>();
  readonly #open = new Map<Request, number>();
  readonly #app: AppOrigins;
  #showing = new Map<string, Observation>();
  #lastLook = "";

  constructor(
    readonly suite: SuiteBrief,
    readonly generalize: (text: string) => string,
  ) {
    this.#app = new AppOrigins(suite.variables);
  }

  /** What happens from now on is this action's doing, and so its step's. */
  beginAction(step: number, isLoad: boolean): Action {
    const action = { step, isLoad, began: performance.now() };
    this.#log.actions.push(action);
    return action;
  }

  get step(): number {
    return this.#log.actions.at(-1)?.step ?? 1;
  }

  #note(kind: Observation["kind"], line: string, detail: string): Observation {
    const key = `${this.step} ${kind} ${line}`;
    const observation = this.#faults.get(key) ?? {
      step: this.step,
      kind,
      line,
      detail: shorten(detail, 300),
    };
    if (this.#faults.size < 1000) this.#faults.set(key, observation);
    return observation;
  }

  /** The route of a request that changes the app's data. */
  routeOf(request: Request): string | undefined {
    const [method, url] = [request.method(), request.url()];
    if (["GET", "HEAD", "OPTIONS"].includes(method) || request.redirectedFrom() || !this.#app.has(url))
      return undefined;
    const isQuery = method === "POST" && isRead({ method, url, postData: request.postData() ?? "" });
    if (isQuery || isAnalytics(url) || !["fetch", "xhr", "document"].includes(request.resourceType()))
      return undefined;
    return `${method} ${steadyPath(url, this.generalize)}`;
  }

  watch(context: BrowserContext): void {
    context.on("request", (request) => {
      if (this.#app.isEmpty && request.isNavigationRequest()) this.#app.add(request.url());
      const isWrite = this.routeOf(request) !== undefined;
      if (isWrite) this.#log.writes.push({ request, sent: performance.now() });
      if (isWrite || this.#isFile(request))
        this.#open.set(request, performance.now() + (isWrite ? WRITE_MS : FILE_MS));
    });
    context.on("response", (response) => this.#answered(response));
    context.on("requestfailed", (request) => {
      const why = request.failure()?.errorText ?? "";
      this.#ended(request, /ABORTED|cancelled/i.test(why) ? "sent" : "failed");
    });
    context.on("console", (message) => this.#logged(message));
    context.on("weberror", (event) => {
      const { name, message, stack = "" } = event.error();
      const text = name ? `${name}: ${message}` : message;
      const sources = stack.replace(message, "").match(/https?:\/\/[^\s)]+/g) ?? [];
      const isOthers = sources.length > 0 && !sources.some((url) => this.#app.has(url));
      if (!isOthers && !CUT_SHORT.test(text))
        this.#note(
          "errors",
          steadyMessage(text, this.generalize),
          `${text}${sources[0] ? ` (${sources[0]})` : ""}`,
        );
    });
    context.on("dialog", (dialog) => {
      const text = dialog.message();
      if (dialog.type() === "alert" && soundsLikeError(text))
        this.#note("messages", steadyMessage(text, this.generalize), text);
    });
  }

  #isFile(request: Request): boolean {
    return (
      FILES.has(request.resourceType()) && this.#app.has(request.url()) && !request.url().includes("favicon")
    );
  }

  #logged(message: ConsoleMessage): void {
    const text = message.text();
    const cause = text.startsWith(WRITE_MARK)
      ? (jsonIn(text.slice(WRITE_MARK.length)) as WriteCause | undefined)
      : undefined;
    if (typeof cause?.url === "string") {
      this.#log.noteCause(cause);
    } else if (message.type() === "error" && !text.startsWith("Failed to load resource:")) {
      this.#note("console", steadyMessage(text, this.generalize), text);
    }
  }

  #answered(response: Response): void {
    const request = response.request();
    const status = response.status();
    // A server that answers every path with its app's page has lost the file just as well.
    const isPage =
      FILES.has(request.resourceType()) &&
      status === 200 &&
      response.headers()["content-type"]?.startsWith("text/html");
    this.#ended(request, isPage ? "is a page" : String(status));
    const write = this.suite.mutation?.kind === "none" ? this.#log.of(request) : undefined;
    if (!write) return;
    const headers = Object.fromEntries(
      Object.entries(response.headers()).filter(([name]) =>
        /^(content-type|location|etag|access-control-.*)$/.test(name),
      ),
    );
    const answer = { status, headers, body: "" };
    write.answer = answer;
    // A redirect has no body, and that of a page which has been left is gone.
    response.text().then(
      (body) => Object.assign(answer, { body: this.generalize(escapeReferences(body)) }),
      () => undefined,
    );
  }

  #ended(request: Request, outcome: string): void {
    if (!this.#open.delete(request)) return;
    const write = this.#log.of(request);
    if (write) write.outcome = outcome;
    else if (!/^([123]\d\d|sent)$/.test(outcome)) {
      const type = request.resourceType();
      this.#note(
        "missing",
        `${type} ${steadyPath(request.url(), this.generalize)}`,
        `${type} ${request.url()} ${outcome}`,
      );
    }
  }

  /** Notes the faults that a look at the page shows and the one before it did not. */
  saw(tree: Tree, stamps: Map<string, number>): void {
    const look = JSON.stringify([[...stamps], this.#log.actions.length]);
    if (look === this.#lastLook) return;
    const isSameAction = this.#lastLook.endsWith(`,${this.#log.actions.length}]`);
    this.#lastLook = look;
    const showing = new Map<string, Observation>();
    for (const { kind, text } of faultsIn(tree)) {
      const line = steadyMessage(text, this.generalize);
      showing.set(`${kind} ${line}`, this.#showing.get(`${kind} ${line}`) ?? this.#note(kind, line, text));
    }
    for (const [key, { step, kind }] of this.#showing) {
      // A value that goes by itself was one that had not arrived yet.
      if (kind === "leaks" && isSameAction && !showing.has(key)) this.#faults.delete(`${step} ${key}`);
    }
    this.#showing = showing;
  }

  /** The writes that an action has sent at once. */
  writesOf(action: Action): string[] | undefined {
    const ignore = this.suite.witness?.ignore ?? [];
    const lines = this.#log
      .attributed()
      .filter((each) => each.action === action && (each.by === "user" || each.by === "pause"))
      .map(({ write: { request } }) => `${request.method()} ${URL.parse(request.url())?.pathname}`)
      .filter((line) => !matchesAny(ignore, line));
    return lines.length > 0 ? lines : undefined;
  }

  /** Waits for the writes and files that are on their way, and a moment for `expected` writes to be sent. */
  async awaitRequests(expected = 0): Promise<void> {
    const start = performance.now();
    const isWaiting = (): boolean => {
      const all = this.#log.attributed();
      const isOwn = (request: Request): boolean =>
        all.some(({ write, by }) => write.request === request && by === "app");
      if ([...this.#open].some(([request, deadline]) => deadline > performance.now() && !isOwn(request)))
        return true;
      return all.filter(({ by }) => by !== "app").length < expected && performance.now() - start < LATE_MS;
    };
    while (isWaiting() && performance.now() - start < WRITE_MS) await Bun.sleep(10);
  }

  get observations(): Observation[] {
    const writes = this.#log
      .attributed()
      .map(({ write: { request, outcome = "sent", answer }, by, action }): Observation => {
        const { pathname = "", search = "" } = URL.parse(request.url()) ?? {};
        return {
          step: action?.step ?? 1,
          kind: by === "user" || by === "pause" ? "writes" : "background",
          line: `${this.routeOf(request)} ${outcome}`,
          detail: `${request.method()} ${shorten(pathname + search, 200)} ${outcome}`,
          deferred: by === "pause" || by === "debounce" || undefined,
          action: action && this.#log.actions.indexOf(action),
          answer,
        };
      });
    return [...writes, ...this.#faults.values()];
  }
}
