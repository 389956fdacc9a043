import { existsSync, mkdirSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { BrowserContext, Download, Page } from "playwright";
import { badEnvironment, messageOf } from "../../src/errors/failure.ts";
import { projectOutput } from "../../src/files/places.ts";
import type { RequestOf } from "../../src/flow/driver-protocol.ts";
import { Mask } from "../../src/secrets/mask.ts";
import type { BrowserHost } from "../browser/host.ts";
import { Refs } from "../tree/refs.ts";
import { Dialogs } from "./dialogs.ts";
import { Logs } from "./logs.ts";
import { look, type Selection, type View } from "./look.ts";
import { runtimeSource } from "./runtime.ts";
import type { StorageState } from "./saved-state.ts";
import { Tab } from "./tab.ts";
import { Variables } from "./variables.ts";

export type SuiteBrief = RequestOf<"open">;

/** Shorter values are what a password field holds on the way to a password. */
const SHORTEST_PASSWORD = 4;

/** One browser context with its tabs, refs and logs: a project's own, or that of one suite. */
export class Session {
  readonly refs = new Refs();
  readonly logs = new Logs();
  readonly dialogs = new Dialogs(this.logs);
  readonly variables: Variables;
  readonly mask: Mask;
  readonly tabs: Tab[] = [];
  /** What the next reply must say whatever its command: a crash, and what it cost. */
  readonly notices: string[] = [];
  /** Downloads and new tabs that a reply should wait for. */
  readonly arriving = new Set<Promise<unknown>>();
  /** The step of the suite that commands are filed under. */
  step = 1;
  current: Tab | undefined;
  /** The command that is running, for `status`. */
  busyWith: string | undefined;
  storageState: StorageState | undefined;
  #context: BrowserContext | undefined;
  #lostAt: string | undefined;
  #lastUrl = "about:blank";
  #lastTabId = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly host: BrowserHost,
    readonly project: string,
    readonly suite?: SuiteBrief,
  ) {
    this.variables = new Variables({
      given: suite?.variables,
      secrets: suite?.secrets,
      suiteText: suite?.text,
    });
    this.mask = new Mask(suite?.secrets);
  }

  get baseUrl(): string | undefined {
    return this.variables.get("base_url");
  }

  /** Commands of one session run one after another, in the order in which they came. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async context(): Promise<BrowserContext> {
    if (this.#context) return this.#context;
    if (this.#lostAt !== undefined) {
      this.#recover(
        "The browser was lost",
        `Its cookies, storage and tabs are gone; it was at ${this.#lostAt}.`,
      );
      this.#lostAt = undefined;
    }
    const [browser, source] = await Promise.all([this.host.get(), runtimeSource()]);
    const context = await browser.newContext({ storageState: this.storageState });
    await context.addInitScript(source);
    this.logs.watch(context);
    context.on("page", (page) => this.#adopt(page));
    context.on("dialog", (dialog) => this.dialogs.meet(dialog));
    context.on("close", () => {
      if (this.#context !== context) return;
      this.#lostAt = this.#lastUrl;
      this.#context = undefined;
    });
    this.#context = context;
    return context;
  }

  /** A suite cannot go on from half a state, but a person at work wants the browser back. */
  #recover(what: string, cost: string): void {
    if (this.suite) throw badEnvironment(`${what} during the suite. Run the suite again.`);
    this.notices.push(`${what} and has been started again. ${cost}`);
  }

  /** The tab that commands act on, opened or restored if need be. */
  async tab(): Promise<Tab> {
    const crashed = this.current?.crashed ? this.current : undefined;
    if (crashed) {
      this.#recover("The page crashed", "What was typed into it is gone; cookies and storage are kept.");
      const url = crashed.page.url();
      await crashed.page.close();
      const fresh = await this.newTab();
      await fresh.page.goto(url).catch((error) => this.notices.push(messageOf(error).split("\n")[0] ?? ""));
    }
    return this.current ?? this.newTab();
  }

  async newTab(): Promise<Tab> {
    const context = await this.context();
    this.current = this.#adopt(await context.newPage());
    return this.current;
  }

  #adopt(page: Page): Tab {
    const known = this.tabs.find((tab) => tab.page === page);
    if (known) return known;
    const tab = new Tab(++this.#lastTabId, page);
    this.tabs.push(tab);
    page.on("download", (download) => this.expect(this.#save(download)));
    page.on("popup", (popup) => this.expect(this.#announce(this.#adopt(popup))));
    page.once("close", () => {
      this.tabs.splice(this.tabs.indexOf(tab), 1);
      if (this.current !== tab) return;
      this.#lastUrl = page.url();
      this.current = this.tabs.at(-1);
      if (this.current) this.logs.news.add(`tab ${tab.id} closed; now in tab ${this.current.id}`);
    });
    return tab;
  }

  /** Makes the next reply wait for `work`. */
  expect(work: Promise<unknown>): void {
    const tracked = work
      .catch((error) => this.logs.news.add(messageOf(error).split("\n")[0] ?? ""))
      .finally(() => this.arriving.delete(tracked));
    this.arriving.add(tracked);
  }

  async #announce(tab: Tab): Promise<void> {
    await tab.page.waitForLoadState("domcontentloaded", { timeout: 3000 }).catch(() => undefined);
    if (tab.page.isClosed()) return;
    this.logs.news.add(`new tab ${tab.id}: ${tab.page.url()} (to use it: browse tab ${tab.id})`);
  }

  async #save(download: Download): Promise<void> {
    const path = this.freePath("downloads", basename(download.suggestedFilename()));
    await download.saveAs(path);
    this.logs.news.add(`downloaded: ${path}`);
  }

  /** A path for a new file of this session: a suite's evidence, or else under `.proofrun/`. */
  freePath(kind: string, fileName: string): string {
    const folder = this.suite ? this.suite.evidence_dir : projectOutput(this.project, kind);
    mkdirSync(folder, { recursive: true });
    const { name, ext } = parse(fileName);
    for (let copy = 1; ; copy++) {
      const path = join(folder, copy === 1 ? fileName : `${name}-${copy}${ext}`);
      if (!existsSync(path)) return path;
    }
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
    return view;
  }

  async close(): Promise<void> {
    const context = this.#context;
    this.#context = undefined;
    await context?.close();
  }
}
