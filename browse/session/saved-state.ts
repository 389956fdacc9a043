import type { BrowserContext } from "playwright";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { readText } from "../../src/files/read.ts";
import { writeJson } from "../../src/files/write.ts";
import { jsonIn } from "../../src/text/json.ts";
import type { Session } from "./session.ts";
import { PAGE_LOAD_MS, settle } from "./settle.ts";

export type StorageState = Awaited<ReturnType<BrowserContext["storageState"]>>;

/** A state holds whole IndexedDB databases. */
const MAX_STATE_BYTES = 200_000_000;

const cookie = z.looseObject({
  name: z.string(),
  value: z.string(),
  domain: z.string(),
  path: z.string(),
  expires: z.number().optional(),
});
const item = z.object({ name: z.string(), value: z.string() });

/** Playwright's storage state, with the page that was open and what only that page knew. */
const savedStateSchema = z.object({
  format_version: z.literal(1).default(1),
  cookies: z.array(cookie),
  origins: z.array(z.looseObject({ origin: z.string(), localStorage: z.array(item) })),
  url: z.string().optional(),
  session_storage: z.record(z.string(), z.string()).default({}),
  captured: z.record(z.string(), z.string()).default({}),
});
export type SavedState = z.infer<typeof savedStateSchema>;

export async function currentState(session: Session): Promise<SavedState> {
  const { page } = await session.tab();
  const isSite = /^(https?|file):/.test(page.url());
  const storage = await page.context().storageState({ indexedDB: true });
  return savedStateSchema.parse({
    ...storage,
    url: isSite ? page.url() : undefined,
    session_storage: isSite ? await page.evaluate(() => ({ ...sessionStorage })) : {},
    captured: Object.fromEntries(session.variables.captured),
  });
}

/** The file holds a login, so it is for its owner alone. */
export async function saveState(session: Session, path: string): Promise<SavedState> {
  const state = await currentState(session);
  writeJson(path, state, 0o600);
  return state;
}

export function readState(path: string): SavedState {
  const json = jsonIn(readText(path, MAX_STATE_BYTES));
  const { data, error } = savedStateSchema.safeParse(json);
  if (data) return data;
  const cause =
    json === undefined ? "it is not JSON" : `"${error.issues[0]?.path.join(".")}" is missing or wrong`;
  throw badInput(`${path} is not a saved state: ${cause}. Make one with: browse state save NAME`);
}

const lastOfEach = <T>(items: T[], keyOf: (item: T) => string): T[] => [
  ...new Map(items.map((each) => [keyOf(each), each])).values(),
];

/** Joins states. Where two hold the same cookie or key, the later one wins. */
export function mergeStates(states: SavedState[]): SavedState {
  const cookies = states.flatMap((state) => state.cookies);
  const sites = Map.groupBy(
    states.flatMap((state) => state.origins),
    (site) => site.origin,
  );
  const last = states.findLast((state) => state.url !== undefined);
  return {
    format_version: 1,
    cookies: lastOfEach(cookies, ({ name, domain, path }) => `${domain}\n${path}\n${name}`),
    origins: [...sites].map(([origin, copies]) => ({
      ...Object.assign({}, ...copies),
      origin,
      localStorage: lastOfEach(
        copies.flatMap((copy) => copy.localStorage),
        ({ name }) => name,
      ),
    })),
    url: last?.url,
    session_storage: last?.session_storage ?? {},
    captured: Object.assign({}, ...states.map((state) => state.captured)),
  };
}

const storageOf = ({ cookies, origins }: SavedState): StorageState =>
  ({ cookies, origins }) as unknown as StorageState;

/** Opens the page on which the state was saved, with the session storage that it had. */
async function reopenPage(session: Session, state: SavedState): Promise<void> {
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

/** Replaces the session's cookies, storage and tabs with those of `state`. */
export async function restoreState(session: Session, state: SavedState): Promise<void> {
  await session.close();
  for (const [name, value] of Object.entries(state.captured)) session.variables.captured.set(name, value);
  await session.context(storageOf(state));
  await session.tab();
  await reopenPage(session, state);
}

/** Carries the session's state across a change that only a new context or browser can have. */
export async function moveState(session: Session, change: () => Promise<void> | void): Promise<void> {
  const state = session.hasContext ? await currentState(session) : mergeStates([]);
  await session.close();
  await change();
  await restoreState(session, state);
}
