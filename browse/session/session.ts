import type { BrowserContext, Download, Page } from "playwright";
import { Session as BaseSession, type SuiteBrief } from "../../src/driver/kit/session.ts";
import { Setback } from "../../src/driver/setback.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import type { ResultOf } from "../../src/flow/driver-protocol.ts";
import type { TargetSettings } from "../../src/flow/target-settings.ts";
import type { Observation } from "../../src/flow/witness.ts";
import { within } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { BrowserHost } from "../browser/host.ts";
import { Ring } from "../browser/ring.ts";
import { allowCopying } from "../context/clipboard.ts";
import type { FilledSettings } from "../context/options.ts";
import type { App } from "../electron/app.ts";
import type { Gate } from "../gate/gate.ts";
import type { Inbox } from "../mail/inbox.ts";
import type { Trail } from "../trail/trail.ts";
import { Refs } from "../tree/refs.ts";
import type { Tree } from "../tree/tree.ts";
import { Witness } from "../witness/witness.ts";
import { Arrivals } from "./arrivals.ts";
import { Clock } from "./clock.ts";
import { Conditions, fillSettings, fixedEnvironment } from "./conditions.ts";
import { Dialogs } from "./dialogs.ts";
import { Downloads } from "./downloads.ts";
import { keepEvidence } from "./evidence.ts";
import { freePath } from "./files.ts";
import { Flashes } from "./flashes.ts";
import { Logs } from "./logs.ts";
import { look, type Selection, type View } from "./look.ts";
import type { Counts, Moment } from "./moment.ts";
import { openContext } from "./open-context.ts";
import { MAIN, Person } from "./person.ts";
import { runtimeSource } from "./runtime.ts";
import { currentState } from "./saved-state.ts";
import { settle } from "./settle.ts";
import type { SavedState, StorageState } from "./state-file.ts";
import { Tab } from "./tab.ts";
import { watchContext } from "./watch-context.ts";

/** Shorter values are what a password field holds on the way to a password. */
const SHORTEST_PASSWORD = 4;
const CLOSE_MS = 10_000;

/** The people who use an app, with their tabs, refs and logs: a project's own, or those of one suite. */
export class Session extends BaseSession<SuiteBrief | undefined> {
  readonly refs = new Refs();
  readonly logs = new Logs();
  readonly dialogs = new Dialogs(this.logs);
  readonly arrivals = new Arrivals(this.logs);
  readonly downloads = new Downloads(this.arrivals, (name) => freePath(this, "downloads", name));
  readonly flashes = new Flashes();
  readonly clock = new Clock();
  readonly people = new Map<string, Person>();
  /** The one whom commands act for. */
  person: Person;
  /** What the next reply must say whatever its command: a crash, and what it cost. */
  readonly notices: string[] = [];
  /** The command that is running, for `status`. */
  busyWith: string | undefined;
  /** A person has the browser, until `resume`. */
  isHandedOver = false;
  /** Takes the next download, in place of the session's own folder. */
  claimDownload: ((download: Download) => void) | undefined;
  /** The desktop app whose windows are this session's tabs, if a flow has launched one. */
  app: App | undefined;
  /** The journal of a project's own session. */
  trail: Trail | undefined;
  /** Keeps the session to reading, while a recipe runs or pages are followed. */
  gate: Gate | undefined;
  mail: Inbox | undefined;
  /** The last address that a command asked for, whether or not it opened. */
  lastAsked: string | undefined;
  /** Where the logs stood before the actions that the next check follows, and whether one has passed since. */
  stretch: Counts & { isChecked?: boolean } = { requests: 0, downloads: 0 };
  /** While a suite is being proven: the page as it was before each of the latest actions. */
  readonly earlierPages = new Ring<Tree>(60);
  /** And what has been typed, which will be on the page again when it replays. */
  readonly typed: string[] = [];
  /** And what the page had been through before the last action, if that was a press. */
  pressed: string | undefined;
  /** And the session before the last gesture, which the answer to a dialog completes. */
  lastMoment: Moment | undefined;
  readonly witness: Witness | undefined;

  constructor(
    readonly host: BrowserHost,
    readonly project: string,
    suite?: SuiteBrief,
  ) {
    super(suite);
    this.witness = suite?.proof && new Witness(suite, (text) => this.generalize(text));
    const { environment = {}, settings = {} } = suite ?? {};
    const fixed = fixedEnvironment(environment, settings);
    this.environment = this.witness ? fixed : environment;
    const viewport = this.environment.viewport && fixed.viewport;
    this.person = new Person(MAIN, new Conditions({ ...this.environment, ...settings, viewport }));
    this.people.set(MAIN, this.person);
    this.variables.calendar = () => {
      const { timezone, locale } = this.conditions.settings;
      return { time: this.clock.now, timezone, locale };
    };
  }

  get baseUrl(): string | undefined {
    return this.variables.get("base_url");
  }

  get conditions(): Conditions {
    return this.person.conditions;
  }

  get settings(): FilledSettings {
    return this.fill(this.conditions.settings);
  }

  fill(settings: TargetSettings): FilledSettings {
    return fillSettings(settings, (text) => this.variables.expand(text, true), this.project, this.baseUrl);
  }

  get tabs(): Tab[] {
    return this.person.tabs;
  }

  get current(): Tab | undefined {
    return this.person.current;
  }

  set current(tab: Tab | undefined) {
    this.person.current = tab;
  }

  /** Someone new has the main person's settings, and nothing else of theirs. */
  personNamed(name: string): Person {
    const settings = { ...this.people.get(MAIN)?.conditions.settings };
    const person = this.people.get(name) ?? new Person(name, new Conditions(settings));
    this.people.set(name, person);
    return person;
  }

  /** The context of the person at work. If it has to be made, it starts with `storageState`. */
  async context(storageState?: StorageState): Promise<BrowserContext> {
    const { person, app } = this;
    if (app) return app.context;
    if (person.wasLost) {
      this.#recover(
        "The browser was lost",
        `Its cookies, storage and tabs are gone; it was at ${person.lastUrl}`,
      );
      person.wasLost = false;
    }
    if (this.host.fence.hasOrigins) await this.host.enforceFence();
    person.context ??= await this.#open(person, storageState);
    return person.context;
  }

  async #open(person: Person, storageState: StorageState | undefined): Promise<BrowserContext> {
    const [browser] = await Promise.all([this.host.get(), runtimeSource()]);
    const mayBorrow = this.host.isAttached && !this.suite && !storageState && person.name === MAIN;
    const borrowed = mayBorrow ? browser.contexts()[0] : undefined;
    const context = borrowed ?? (await openContext(browser, person, this.settings, storageState));
    person.isBorrowed = borrowed !== undefined;
    await this.follow(context, person);
    return context;
  }

  /** Takes an app's windows for its tabs, numbered from 1. */
  async drive(app: App): Promise<void> {
    const { person } = this;
    this.app = app;
    person.lastTabId = 0;
    app.context.on("page", (page) => {
      person.current ??= this.#adopt(page, person);
    });
    await this.follow(app.context, person);
    person.current = person.tabs[0];
  }

  /** Makes `context` the person's, with the tabs that it has. */
  protected async follow(context: BrowserContext, person: Person): Promise<void> {
    await watchContext(this, context, person);
    for (const page of context.pages()) person.current = this.#adopt(page, person);
    context.on("page", (page) => this.#adopt(page, person));
    context.on("close", () => {
      if (person.context !== context) return;
      person.wasLost = true;
      person.context = undefined;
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
    const { person } = this;
    const context = await this.context();
    const tab = this.#adopt(await context.newPage(), person);
    person.current = tab;
    await Promise.all([
      person.conditions.applyToPage(tab.page),
      person.tabs.length === 1 && !person.isBorrowed && allowCopying(context),
    ]);
    return tab;
  }

  #adopt(page: Page, person: Person): Tab {
    const known = person.tabs.find((tab) => tab.page === page);
    if (known) return known;
    const tab = new Tab(++person.lastTabId, page);
    person.tabs.push(tab);
    this.logs.watchSockets(page);
    page.on("download", (download) => this.downloads.receive(download, this.claimDownload));
    page.on("popup", (popup) => this.arrivals.add(this.#announce(this.#adopt(popup, person))));
    page.once("close", () => this.#forget(tab, person));
    return tab;
  }

  #forget(tab: Tab, person: Person): void {
    const { tabs } = person;
    if (!tabs.includes(tab)) return;
    tabs.splice(tabs.indexOf(tab), 1);
    this.refs.retireAll(tab.sighting);
    if (person.current !== tab) return;
    person.lastUrl = tab.page.url();
    person.current = tabs.at(-1);
    if (person.current && person.context)
      this.logs.news.add(`tab ${tab.id} closed; now in tab ${person.current.id}`);
  }

  async #announce({ id, page }: Tab): Promise<string | undefined> {
    // A tab that was opened only to start a download closes again at once.
    await page.waitForLoadState("domcontentloaded", { timeout: 3000 }).catch(() => undefined);
    return page.isClosed() ? undefined : `new tab ${id}: ${page.url()} (to use it: browse tab ${id})`;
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

  /** Closes a person's context, unless it is borrowed. The next command that needs one makes another. */
  async close(person = this.person): Promise<void> {
    const { app } = this;
    const { context, isBorrowed } = person;
    this.app = undefined;
    person.context = undefined;
    for (const tab of [...person.tabs]) this.#forget(tab, person);
    await app?.end(false);
    if (isBorrowed) await context?.removeAllListeners(undefined, { behavior: "ignoreErrors" });
    else await context?.close();
  }

  override isUsable(): boolean {
    return this.current !== undefined;
  }

  /** An open dialog freezes its page, of which nothing could then be read. */
  async #dismissDialog(): Promise<void> {
    if (this.dialogs.open) await this.dialogs.answer(this.dialogs.open, { accept: false });
  }

  override async handOn(): Promise<SavedState | null> {
    await this.#dismissDialog();
    return this.app ? null : currentState(this);
  }

  async keepEvidence(): Promise<ResultOf<"close">> {
    await this.#dismissDialog();
    return this.suite ? keepEvidence(this, this.suite.evidence_dir) : {};
  }

  async end(): Promise<void> {
    const closeAll = (): Promise<unknown> =>
      Promise.all([...this.people.values()].map((each) => this.close(each)));
    await within(CLOSE_MS, Promise.allSettled([this.#dismissDialog().finally(closeAll)]));
  }
}
