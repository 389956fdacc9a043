import type { Page } from "playwright";
import type { Sighting } from "../../../browse/audit/finding.ts";
import { fromLogs } from "../../../browse/audit/logged.ts";
import type { BrowserHost } from "../../../browse/browser/host.ts";
import { parseWords } from "../../../browse/cli/parse.ts";
import { execute, type Outcome } from "../../../browse/driver/execute.ts";
import { runtimeSource } from "../../../browse/session/runtime.ts";
import { restoreState } from "../../../browse/session/saved-state.ts";
import { Session } from "../../../browse/session/session.ts";
import { settle } from "../../../browse/session/settle.ts";
import type { SavedState } from "../../../browse/session/state-file.ts";
import { summarize } from "../../../src/driver/kit/invocation.ts";
import { relativeUrl } from "../../../src/driver/urls.ts";
import type { Stop } from "./frontier.ts";

/** Playwright and the browser both hold on to a little of every page that a tab has shown. */
const PAGES_PER_TAB = 20;
const LOAD_MS = 10_000;
const SETTLE_MS = 2500;

/** One of the audit's browser sessions. It acts through the same commands as an agent does. */
export class Visitor {
  readonly session: Session;
  /** The commands since the last page was opened, as a person would type them. */
  steps: string[] = [];
  #opened = 0;
  #marks = { console: 0, requests: 0 };

  constructor(
    host: BrowserHost,
    readonly origin: string,
    readonly project: string,
  ) {
    this.session = new Session(host, project);
  }

  /** `scripts` are entry points of `browse/page` to run in each new document. */
  async start(login: SavedState, scripts: string[]): Promise<void> {
    await restoreState(this.session, { ...login, url: undefined });
    const context = await this.session.context();
    for (const script of ["vitals.ts", ...scripts]) await context.addInitScript(await runtimeSource(script));
    await context.addInitScript((items) => {
      for (const [key, value] of items)
        if (sessionStorage.getItem(key) === null) sessionStorage.setItem(key, value);
    }, Object.entries(login.session_storage));
    // Whatever a page asks, the answer is no.
    this.session.dialogs.standing = { accept: false };
    this.session.claimDownload = (download) => void download.cancel();
  }

  async page(): Promise<Page> {
    return (await this.session.tab()).page;
  }

  /** Runs a browse command. An action that succeeds becomes one of the steps. */
  async do(...words: string[]): Promise<Outcome> {
    const invocation = parseWords(words);
    invocation.options.quiet = true;
    if (invocation.command.name !== "goto") invocation.options.timeout = 300;
    const outcome = await execute(this.session, invocation, { cwd: this.project, env: {}, chained: true });
    if (!outcome.problem && invocation.command.kind === "action") {
      const { url } = invocation.args;
      const args = typeof url === "string" ? { url: relativeUrl(url, this.origin) } : invocation.args;
      this.steps.push(summarize(invocation.command, args));
    }
    return outcome;
  }

  /** Waits until the page has done all that it does by itself. */
  async letSettle(): Promise<void> {
    const tab = await this.session.tab();
    await tab.page.waitForLoadState("load", { timeout: LOAD_MS }).catch(() => undefined);
    await settle(tab, { since: 0, thoroughMs: SETTLE_MS });
  }

  async #freshTab(url: string): Promise<void> {
    const { session } = this;
    const current = session.current?.page.url().split("#")[0];
    // Going to another fragment of the open page would not load it anew.
    const isSpent = ++this.#opened % PAGES_PER_TAB === 0 || current === url.split("#")[0];
    if (isSpent || session.current?.crashed) await session.newTab();
    for (const tab of session.tabs.filter((each) => each !== session.current)) await tab.page.close();
  }

  /** Loads the page afresh. Returns its HTTP status, or why it did not load. */
  async open(stop: Stop): Promise<{ status: number } | { failure: string }> {
    const first = stop.click === undefined ? stop.url : (stop.from?.url ?? stop.url);
    await this.#freshTab(first);
    this.steps = [];
    this.takeLogged();
    const { problem, reply } = await this.do("goto", first);
    if (problem) return { failure: problem.message };
    if (reply.text?.includes("download")) return { status: 204 };
    const status = this.session.logs.lastLoad.entry?.status ?? 200;
    if (status < 400) await this.letSettle();
    if (stop.click === undefined) return { status };
    this.takeLogged();
    const clicked = await this.do("click", stop.click);
    if (clicked.problem) return { failure: clicked.problem.message };
    await this.letSettle();
    return { status: this.session.logs.lastLoad.entry?.status ?? 200 };
  }

  /** What is wrong in the logs since this was last asked. */
  takeLogged({ mayRefuse = false } = {}): Sighting[] {
    const { console, requests } = this.session.logs;
    const logged = {
      console: console.since(this.#marks.console),
      requests: requests.since(this.#marks.requests),
    };
    this.#marks = { console: console.total, requests: requests.total };
    return fromLogs({ ...logged, origin: this.origin, mayRefuse });
  }
}
