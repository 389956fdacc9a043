import { writeFileSync } from "node:fs";
import type { BrowserContext, Download, Page } from "playwright";
import { Session as BaseSession, type SuiteBrief } from "../../src/driver/kit/session.ts";
import { Setback } from "../../src/driver/setback.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import type { ResultOf } from "../../src/flow/driver-protocol.ts";
import type { Observation } from "../../src/flow/witness.ts";
import { within } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { BrowserHost } from "../browser/host.ts";
import { Ring } from "../browser/ring.ts";
import type { App } from "../electron/app.ts";
import type { Gate } from "../gate/gate.ts";
import type { Trail } from "../trail/trail.ts";
import { Refs } from "../tree/refs.ts";
import type { Tree } from "../tree/tree.ts";
import { interceptWrite } from "../witness/sabotage.ts";
import { Witness } from "../witness/witness.ts";
import { Arrivals } from "./arrivals.ts";
import { Conditions } from "./conditions.ts";
import { Dialogs } from "./dialogs.ts";
import { keepEvidence } from "./evidence.ts";
import { freePath } from "./files.ts";
import { Logs } from "./logs.ts";
import { look, type Selection, type View } from "./look.ts";
import { runtimeSource } from "./runtime.ts";
import { currentState, type StorageState } from "./saved-state.ts";
import { settle } from "./settle.ts";
import { Tab } from "./tab.ts";
import { startTrace } from "./trace.ts";

/** Shorter values are what a password field holds on the way to a password. */
const SHORTEST_PASSWORD = 4;
const CLOSE_MS = 10_000;

/** One browser context with its tabs, refs and logs: a project's own, or that of one suite. */
export class Session extends BaseSession<SuiteBrief | undefined> {
  readonly refs = new Refs();
  readonly logs = new Logs();
  readonly dialogs = new Dialogs(this.logs);
  readonly arrivals = new Arrivals(this.logs);
  readonly conditions = new Conditions();
  readonly tabs: Tab[] = [];
  /** What the next reply must say whatever its command: a crash, and what it cost. */
  readonly notices: string[] = [];
  current: Tab | undefined;
  /** The command that is running, for `status`. */
  busyWith: string | undefined;
  /** A person has the browser, until `resume`. */
  isHandedOver = false;
  /** Takes the next download, in place of the session's own folder. */
  claimDownload: ((download: Download) => void) | undefined;
  /** Where the last tab was when it closed. */
  lastUrl = "about:blank";
  /** The desktop app whose windows are this session's tabs, if a flow has launched one. */
  app: App | undefined;
  /** The journal of a project's own session. */
  trail: Trail | undefined;
  /** Keeps the session to reading, while a recipe runs or pages are followed. */
  gate: Gate | undefined;
  /** While a suite is being proven: the page as it was before each of the latest actions. */
  readonly earlierPages = new Ring<Tree>(60);
  /** And what has been typed, which will be on the page again when it replays. */
  readonly typed: string[] = [];
  /** And what the page had been through before the last action, if that was a press. */
  pressed: string | undefined;
  readonly witness: Witness | undefined;
  #context: BrowserContext | undefined;
  /** The context is that of a browser we attached to, with a person's own tabs and logins. */
  #isBorrowed = false;
  #wasLost = false;
  #lastTabId = 0;

  constructor(
    readonly host: BrowserHost,
    readonly project: string,
    suite?: SuiteBrief,
  ) {
    super(suite);
    this.witness = suite?.proof && new Witness(suite, (text) => this.generalize(text));
    this.environment = this.conditions.adopt(suite?.environment ?? {}, this.witness !== undefined);
  }

  get baseUrl(): string | undefined {
    return this.variables.get("base_url");
  }

  get hasContext(): boolean {
    return this.#context !== undefined;
  }

  /** The session's context. If it has to be made, it starts with `storageState`. */
  async context(storageState?: StorageState): Promise<BrowserContext> {
    if (this.app) return this.app.context;
    if (this.#wasLost) {
      this.#recover(
        "The browser was lost",
        `Its cookies, storage and tabs are gone; it was at ${this.lastUrl}`,
      );
      this.#wasLost = false;
    }
    if (this.host.fence.hasOrigins) await this.host.enforceFence();
    this.#context ??= await this.#open(storageState);
    return this.#context;
  }

  async #open(storageState: StorageState | undefined): Promise<BrowserContext> {
    const [browser] = await Promise.all([this.host.get(), runtimeSource()]);
    const borrowed = this.host.isAttached && !this.suite && !storageState ? browser.contexts()[0] : undefined;
    const context =
      borrowed ?? (await browser.newContext({ ...this.conditions.contextOptions(), storageState }));
    this.#isBorrowed = borrowed !== undefined;
    await this.#watch(context);
    return context;
  }

  /** Takes an app's windows for its tabs, numbered from 1. */
  async drive(app: App): Promise<void> {
    this.app = app;
    this.#lastTabId = 0;
    app.context.on("page", (page) => {
      this.current ??= this.#adopt(page);
    });
    await this.#watch(app.context);
    this.current = this.tabs[0];
  }

  async #watch(context: BrowserContext): Promise<void> {
    await Promise.all([
      context.addInitScript(await runtimeSource()),
      this.suite?.trace && startTrace(context),
    ]);
    if (this.witness) await this.#startWitness(context, this.witness);
    if (this.conditions.changeNetwork) await this.conditions.applyToNetwork(context);
    this.logs.watch(context);
    for (const page of context.pages()) this.current = this.#adopt(page);
    context.on("page", (page) => this.#adopt(page));
    context.on("dialog", (dialog) => this.dialogs.meet(dialog));
    context.on("close", () => {
      if (this.#context !== context) return;
      this.#wasLost = true;
      this.#context = undefined;
    });
  }

  async #startWitness(context: BrowserContext, witness: Witness): Promise<void> {
    witness.watch(context);
    await context.addInitScript(await runtimeSource("witness/main.ts"));
    const expand = (text: string): string => this.variables.expand(text, false);
    await interceptWrite(context, witness, expand, () => {
      this.isMutated = true;
    });
  }

  /** A proof waits for all that the page has under way, so that a replay meets nothing that is new only to it. */
  override async observe(writes: number | undefined): Promise<Observation[]> {
    const tab = this.dialogs.open ? undefined : this.current;
    if (tab && writes === undefined) await settle(tab, { since: 0, thoroughMs: 2500 });
    await this.witness?.awaitRequests(writes);
    if (tab && !this.dialogs.open) await within(CLOSE_MS, tab.unlessItCloses(this.look()));
    return this.witness?.observations ?? [];
  }

  /** A suite cannot go on from half a state, but a person at work wants the browser back. */
  #recover(what: string, cost: string): void {
    if (this.suite) throw badEnvironment(`${what} during the suite. Run the suite again.`);
    this.notices.push(`${what} and has been started again. ${cost}`);
  }

  /** The tab that commands act on, opened or restored if need be. */
  async tab(): Promise<Tab> {
    await this.context();
    const crashed = this.current?.crashed ? this.current : undefined;
    if (crashed) {
      this.#recover("The page crashed", "What was typed into it is gone; cookies and storage are kept.");
      const url = crashed.page.url();
      const fresh = await this.newTab();
      await crashed.page.close();
      await fresh.page.goto(url).catch((error) => this.notices.push(causeOf(error)));
    }
    return this.current ?? this.newTab();
  }

  async newTab(): Promise<Tab> {
    if (this.app) throw new Setback({ cause: "action", message: "The app has no window." });
    const context = await this.context();
    this.current = this.#adopt(await context.newPage());
    await this.conditions.applyToPage(this.current.page);
    return this.current;
  }

  #adopt(page: Page): Tab {
    const known = this.tabs.find((tab) => tab.page === page);
    if (known) return known;
    const tab = new Tab(++this.#lastTabId, page);
    this.tabs.push(tab);
    page.on("download", (download) => this.#receive(download));
    page.on("popup", (popup) => this.arrivals.add(this.#announce(this.#adopt(popup))));
    page.once("close", () => this.#forget(tab));
    return tab;
  }

  #forget(tab: Tab): void {
    if (!this.tabs.includes(tab)) return;
    this.tabs.splice(this.tabs.indexOf(tab), 1);
    this.refs.retireAll(tab.sighting);
    if (this.current !== tab) return;
    this.lastUrl = tab.page.url();
    this.current = this.tabs.at(-1);
    if (this.current && this.#context)
      this.logs.news.add(`tab ${tab.id} closed; now in tab ${this.current.id}`);
  }

  async #announce({ id, page }: Tab): Promise<string | undefined> {
    // A tab that was opened only to start a download closes again at once.
    await page.waitForLoadState("domcontentloaded", { timeout: 3000 }).catch(() => undefined);
    return page.isClosed() ? undefined : `new tab ${id}: ${page.url()} (to use it: browse tab ${id})`;
  }

  #receive(download: Download): void {
    if (this.claimDownload) {
      this.claimDownload(download);
      this.arrivals.add(Promise.resolve(undefined));
      return;
    }
    const path = freePath(this, "downloads", download.suggestedFilename());
    // Taking the name at once keeps a second download of the same name from choosing it too.
    writeFileSync(path, "");
    this.arrivals.add(download.saveAs(path).then(() => `downloaded: ${path}`));
  }

  /** Keeps a password out of all output from now on, unless the suite has made it public. */
  hidePassword(value: string): void {
    if (!this.variables.isPublic(value)) this.mask.add("password", value);
  }

  /** Scans the current tab and gives its elements their refs. */
  async look(selection: Selection = {}): Promise<View> {
    const tab = await this.tab();
    const view = await look(tab.page.mainFrame(), selection);
    for (const value of view.passwords) if (value.length >= SHORTEST_PASSWORD) this.hidePassword(value);
    tab.sighting = this.refs.assign(view.tree, view.removed, tab.sighting);
    tab.lastView = view;
    this.witness?.saw(view.tree, view.stamps);
    return view;
  }

  /** Closes the context, unless it is borrowed. The next command that needs one makes another. */
  async close(): Promise<void> {
    const { app } = this;
    const context = this.#context;
    this.app = undefined;
    this.#context = undefined;
    for (const tab of [...this.tabs]) this.#forget(tab);
    await app?.end(false);
    if (this.#isBorrowed) await context?.removeAllListeners(undefined, { behavior: "ignoreErrors" });
    else await context?.close();
  }

  override isUsable(): boolean {
    return this.current !== undefined;
  }

  /** An open dialog freezes its page, of which nothing could then be read. */
  async #dismissDialog(): Promise<void> {
    if (this.dialogs.open) await this.dialogs.answer(this.dialogs.open, { accept: false });
  }

  override async handOn(): Promise<object | null> {
    await this.#dismissDialog();
    return this.app ? null : currentState(this);
  }

  async keepEvidence(): Promise<ResultOf<"close">> {
    await this.#dismissDialog();
    return this.suite ? keepEvidence(this, this.suite.evidence_dir) : {};
  }

  async end(): Promise<void> {
    await within(CLOSE_MS, Promise.allSettled([this.#dismissDialog().finally(() => this.close())]));
  }
}
