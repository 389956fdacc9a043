// One user of the app, with a browser context and settings of their own.
import { randomUUID } from "node:crypto";
import type { Browser, BrowserContext, Page } from "playwright/test";
import { allowCopying } from "../../../browse/context/clipboard.ts";
import { equip, optionsToOpen } from "../../../browse/context/equip.ts";
import { contextOptionsOf, type FilledSettings } from "../../../browse/context/options.ts";
import { type Passkey, passkeysOf } from "../../../browse/context/passkeys.ts";
import { findLockedKeys } from "../../../browse/session/login-limits.ts";
import { reopen, type State, stateOfPage, storageOf } from "./run.ts";
import { followTabs, type Tabs } from "./tabs.ts";

export interface PersonState extends State {
  /** The settings that it takes to reach the app. */
  access?: FilledSettings;
  passkeys?: Passkey[];
  /** Names their context among `keptContexts`. */
  kept?: string;
}

export interface Person {
  settings: FilledSettings;
  /** What their next context starts with. */
  parked: PersonState[];
  /** Each tab that they have had. A new context goes on with the numbering. */
  pages: Page[];
  /** Undefined while they have no context. */
  tabs?: Tabs;
}

const ACCESS = /^(origin|basic_auth|headers|proxy.*|ignore_https_errors|ca|client_.*|passkeys)$/;

/** A key that cannot be extracted exists only in its context, so that is what the worker's next test gets. */
export const keptContexts = new Map<string, BrowserContext>();

export function personFrom(settings: FilledSettings, parked: PersonState[]): Person {
  return { settings: Object.assign({}, settings, ...parked.map(({ access }) => access)), parked, pages: [] };
}

/** Opens their context with `settings`, and the page on which they were. `prepare` comes before any page. */
export async function openPerson(
  browser: Browser,
  person: Person,
  settings: FilledSettings,
  prepare: (context: BrowserContext) => Promise<void>,
): Promise<void> {
  const { parked, pages } = person;
  const name = parked.at(-1)?.kept ?? "";
  const kept = keptContexts.get(name);
  keptContexts.delete(name);
  const context =
    kept ??
    (await browser.newContext({ ...(await optionsToOpen(settings)), storageState: storageOf(parked) }));
  await prepare(context);
  if (!kept)
    await equip(
      context,
      settings,
      parked.flatMap(({ passkeys = [] }) => passkeys),
    );
  const page = await context.newPage();
  person.tabs = followTabs(page, pages);
  // This also asks the page for its context's id, which it could not tell while a request waits for headers.
  await allowCopying(context);
  await reopen(page, parked);
}

/** All that they would start again with, in this test or in one that needs it. */
async function statesOf({ tabs, parked, settings }: Person): Promise<PersonState[]> {
  if (!tabs) return parked;
  const access = Object.fromEntries(Object.entries(settings).filter(([name]) => ACCESS.test(name)));
  const passkeys = settings.passkeys === "true" ? await passkeysOf(tabs.page.context()) : [];
  return [{ ...(await stateOfPage(tabs.page, {})), access, passkeys }];
}

/** Their states for the tests that need this one. If their login cannot be copied, their context is kept. */
export async function handOnPerson(person: Person): Promise<PersonState[]> {
  const states = await statesOf(person);
  const page = states.at(-1)?.url ? person.tabs?.page : undefined;
  const hasDatabases = states.some(({ origins }) => origins.some((site) => "indexedDB" in site));
  if (!page || !hasDatabases || (await page.evaluate(findLockedKeys).catch(() => [])).length === 0)
    return states;
  const [context, kept] = [page.context(), randomUUID()];
  for (const event of ["page", "dialog", "console", "weberror", "request", "response"])
    context.removeAllListeners(event);
  await Promise.all([context.unrouteAll(), ...context.pages().map((each) => each.close())]);
  keptContexts.set(kept, context);
  return states.map((state) => ({ ...state, kept }));
}

export async function parkPerson(person: Person): Promise<void> {
  person.parked = await statesOf(person);
  await person.tabs?.page.context().close();
  person.tabs = undefined;
}

/** Gives an open context those of the settings that need no new one. */
export async function applyLive(context: BrowserContext, settings: FilledSettings): Promise<void> {
  const options = contextOptionsOf(settings);
  await context.clearPermissions();
  await context.setGeolocation(options.geolocation ?? null);
  if (options.permissions) await context.grantPermissions(options.permissions);
  await allowCopying(context);
  const media = { reducedMotion: options.reducedMotion ?? null, colorScheme: options.colorScheme };
  await Promise.all(context.pages().map((page) => page.emulateMedia(media)));
}
