// The people of one test, who take turns and share a clock.
import { EventEmitter } from "node:events";
import type { Browser, BrowserContext, FrameLocator, Page } from "playwright/test";
import type { FilledSettings } from "../../../browse/context/options.ts";
import { durationOf, instantOf } from "../../../src/text/dates.ts";
import {
  applyLive,
  handOnPerson,
  keptContexts,
  openPerson,
  type Person,
  type PersonState,
  parkPerson,
  personFrom,
} from "./person.ts";
import type { State } from "./run.ts";
import type { Tabs } from "./tabs.ts";
import { watch } from "./watch.ts";

/** `page`, `ui`, `context` and `tabs` are those of the person at work. */
export interface People {
  readonly page: Page;
  readonly ui: FrameLocator;
  readonly context: BrowserContext;
  readonly tabs: Tabs;
  /** Has the dialogs of them all. */
  readonly events: EventEmitter;
  as(name: string): Promise<void>;
  /** Headers are added to those there are. Most settings load the page again, and the login is kept. */
  set(changes: FilledSettings): Promise<void>;
  /** The clock runs on from there, for everyone. The first time, their pages load again. */
  setClock(time: string): Promise<void>;
  /** Beyond two minutes a repeating timer runs only once, unless `tick`. */
  advanceClock(by: string, options?: { tick?: boolean }): Promise<void>;
  states(): Promise<Record<string, PersonState[]>>;
  close(): Promise<void>;
}

export type GroupState = State & { people?: Record<string, PersonState[]> };

function offsetTo(time: string, { timezone }: FilledSettings): number {
  const instant = instantOf(time, timezone);
  if (instant === undefined)
    throw new Error(`"${time}" is not a time. Write it as 2030-01-31T09:00, or as now.`);
  return instant - Date.now();
}

export function gatherPeople(
  browser: Browser,
  start: FilledSettings,
  inherited: GroupState[],
  complete: (settings: FilledSettings) => FilledSettings,
): People {
  const inheritedBy = (name: string): Person =>
    personFrom(
      start,
      inherited.flatMap(({ people }) => people?.[name] ?? []),
    );
  const names = ["main", ...inherited.flatMap(({ people = {} }) => Object.keys(people))];
  const everyone = new Map(names.map((name) => [name, inheritedBy(name)]));
  const main = everyone.get("main") as Person;
  const events = new EventEmitter();
  const opened: BrowserContext[] = [];
  let person = main;
  let offset = start.clock ? offsetTo(start.clock, start) : undefined;
  const contexts = (): BrowserContext[] =>
    [...everyone.values()].flatMap(({ tabs }) => tabs?.page.context() ?? []);
  const tabsInUse = (): Tabs => person.tabs as Tabs;
  const begin = (): Promise<void> =>
    openPerson(browser, person, complete(person.settings), async (context) => {
      opened.push(context);
      // The clock comes first, so that its timers are followed as the real ones would be.
      if (offset !== undefined) await context.clock.install({ time: Date.now() + offset });
      await watch(context, opened[0]);
      context.on("dialog", (dialog) => events.emit("dialog", dialog));
    });
  return {
    get page() {
      return tabsInUse().page;
    },
    get ui() {
      return tabsInUse().ui;
    },
    get context() {
      return tabsInUse().page.context();
    },
    get tabs() {
      return tabsInUse();
    },
    events,
    async as(name) {
      person = everyone.get(name) ?? personFrom(main.settings, []);
      everyone.set(name, person);
      await (person.tabs?.page.bringToFront() ?? begin());
    },
    async set(changes) {
      const { headers } = person.settings;
      person.settings = { ...person.settings, ...changes };
      if (headers && changes.headers) person.settings.headers = `${headers}\n${changes.headers}`;
      const isLive = (name: string): boolean =>
        /^(geolocation|permissions|reduced_motion|color_scheme)$/.test(name);
      if (Object.keys(changes).every(isLive))
        return applyLive(tabsInUse().page.context(), complete(person.settings));
      await parkPerson(person);
      await begin();
    },
    async setClock(time) {
      const isFirst = offset === undefined;
      offset = offsetTo(time, person.settings);
      if (isFirst) return Promise.all([...everyone.values()].map(parkPerson)).then(begin);
      for (const { clock } of contexts()) await clock.setSystemTime(Date.now() + offset);
    },
    async advanceClock(by, { tick = false } = {}) {
      if (offset === undefined) throw new Error("The clock must be set before it is advanced.");
      const ms = durationOf(by) ?? 0;
      offset += ms;
      const method = tick || ms <= 120_000 ? "runFor" : "fastForward";
      // Playwright takes at most 24 days in one call.
      for (let left = ms; left > 0; left -= 2e9)
        await Promise.all(contexts().map(({ clock }) => clock[method](Math.min(left, 2e9))));
    },
    async states() {
      const entries = [...everyone].map(async ([name, each]) => [name, await handOnPerson(each)]);
      return Object.fromEntries(await Promise.all(entries));
    },
    async close() {
      const kept = new Set(keptContexts.values());
      await Promise.all(opened.map((context) => kept.has(context) || context.close()));
    },
  };
}
