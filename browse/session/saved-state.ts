// Takes a session's logins out of the browser, and puts them back.
import { writeJson } from "../../src/files/write.ts";
import { ACCESS_SETTINGS } from "../../src/flow/target-settings.ts";
import { passkeysOf } from "../context/passkeys.ts";
import { lockedDatabases } from "./login-limits.ts";
import { MAIN, type Person } from "./person.ts";
import type { Session } from "./session.ts";
import { settle } from "./settle.ts";
import { type OwnState, ownStateSchema, type SavedState, type StorageState } from "./state-file.ts";
import { PAGE_LOAD_MS } from "./traffic.ts";

async function stateOf({ context, current, conditions, parked, passkeys }: Person): Promise<OwnState> {
  const access = Object.entries(conditions.settings).filter(([name]) =>
    ACCESS_SETTINGS.some((each) => each === name),
  );
  const settings = access.length > 0 ? Object.fromEntries(access) : undefined;
  if (!context) return parked ?? { cookies: [], origins: [], session_storage: {}, settings };
  const page = current && /^(https?|file):/.test(current.page.url()) ? current.page : undefined;
  const storage = await context.storageState({ indexedDB: true });
  const held = conditions.settings.passkeys === "true" ? await passkeysOf(context) : passkeys;
  const locked =
    page && storage.origins.some((site) => "indexedDB" in site) ? await lockedDatabases(page) : [];
  return ownStateSchema.parse({
    ...storage,
    url: page?.url(),
    session_storage: await page?.evaluate(() => ({ ...sessionStorage })),
    settings,
    passkeys: held.length > 0 ? held : undefined,
    locked: locked.length > 0 ? locked : undefined,
  });
}

const withValues = (session: Session, own: OwnState): SavedState => ({
  format_version: 1,
  ...own,
  captured: Object.fromEntries(session.variables.captured),
});

/** That of everyone in the session. */
export async function currentState(session: Session): Promise<SavedState> {
  await session.tab();
  const others: Record<string, OwnState> = {};
  for (const person of session.people.values())
    if (person.name !== MAIN) others[person.name] = await stateOf(person);
  const people = Object.keys(others).length > 0 ? others : undefined;
  return {
    ...withValues(session, await stateOf(session.personNamed(MAIN))),
    people,
    mail_after: session.mail?.sharedAfter,
  };
}

/** Saves the login of the person at work. The file is for its owner alone. */
export async function saveState(session: Session, path: string): Promise<SavedState> {
  await session.tab();
  const state = withValues(session, { ...(await stateOf(session.person)), settings: undefined });
  writeJson(path, state, 0o600);
  return state;
}

/** Opens the page on which the state was saved, with the session storage that it had. */
async function reopenPage(session: Session, state: OwnState): Promise<void> {
  if (state.url === undefined) return;
  const tab = await session.tab();
  if (state.url.startsWith("file:")) await session.host.enforceFence();
  const seed = { origin: new URL(state.url).origin, items: Object.entries(state.session_storage) };
  const seeding = await tab.page.addInitScript(({ origin, items }) => {
    if (location.origin === origin) for (const [key, value] of items) sessionStorage.setItem(key, value);
  }, seed);
  const since = performance.now();
  await tab.page.goto(state.url, { waitUntil: "domcontentloaded", timeout: PAGE_LOAD_MS });
  await seeding.dispose();
  await settle(tab, { since });
}

/** Opens a context for the person at work with what was kept for them, if anything was. */
export async function unpark(session: Session): Promise<void> {
  const { person } = session;
  const state = person.parked;
  if (!state) return;
  person.passkeys = state.passkeys ?? [];
  await session.context({ cookies: state.cookies, origins: state.origins } as unknown as StorageState);
  person.parked = undefined;
  await session.tab();
  await reopenPage(session, state);
}

/** Replaces the cookies, storage and tabs of the person at work with those of `state`. Others in it get theirs when they come. */
export async function restoreState(
  session: Session,
  state: SavedState,
  beforeOpening?: () => Promise<void>,
): Promise<void> {
  await session.close();
  for (const [name, value] of Object.entries(state.captured)) session.variables.captured.set(name, value);
  for (const [name, own] of [[session.person.name, state] as const, ...Object.entries(state.people ?? {})]) {
    const person = session.personNamed(name);
    person.parked = own;
    // Only a suite's needs bring settings. A file that a command names could send the browser through any proxy.
    if (session.suite) Object.assign(person.conditions.settings, own.settings);
  }
  await beforeOpening?.();
  await unpark(session);
}

interface Move {
  /** Whose logins. By default, that of the person at work. */
  people?: Person[];
  /** Takes the change back, if their page does not open after it. */
  undo?(): void;
}

/** Carries logins across a change that only a new context or browser can have. */
export async function moveState(
  session: Session,
  change: () => Promise<void> | void,
  { people = [session.person], undo }: Move = {},
): Promise<void> {
  for (const person of people) {
    person.parked = await stateOf(person);
    await session.close(person);
  }
  const { parked } = session.person;
  await change();
  await unpark(session).catch(async (error: unknown) => {
    if (!undo) throw error;
    await session.close();
    undo();
    session.person.parked = parked;
    await unpark(session);
    throw error;
  });
}
