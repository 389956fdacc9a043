// One user of the app, with a browser context and settings of their own.
import type { Browser, BrowserContext, Page } from "playwright/test";
import { allowCopying } from "../../../browse/context/clipboard.ts";
import { equip, optionsToOpen } from "../../../browse/context/equip.ts";
import { contextOptionsOf, type FilledSettings } from "../../../browse/context/options.ts";
import { keychainOf, type Passkey } from "../../../browse/context/passkeys.ts";
import { reopen, type State, stateOf, storageOf } from "./run.ts";
import { followTabs, type Tabs } from "./tabs.ts";

export interface PersonState extends State {
  /** The settings that it takes to reach the app. */
  access?: FilledSettings;
  passkeys?: Passkey[];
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
  const context = await browser.newContext({
    ...(await optionsToOpen(settings)),
    storageState: storageOf(parked),
  });
  await prepare(context);
  await equip(
    context,
    settings,
    parked.flatMap(({ passkeys = [] }) => passkeys),
  );
  const page = await context.newPage();
  person.tabs = followTabs(page, pages);
  await keychainOf(context)?.ready(page);
  await reopen(page, parked);
}

/** All that they would start again with, in this test or in one that needs it. */
export async function statesOf({ tabs, parked, settings }: Person): Promise<PersonState[]> {
  if (!tabs) return parked;
  const access = Object.fromEntries(Object.entries(settings).filter(([name]) => ACCESS.test(name)));
  const passkeys = [...(keychainOf(tabs.page.context())?.passkeys.values() ?? [])];
  return [{ ...(await stateOf(tabs.page, {})), access, passkeys }];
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
