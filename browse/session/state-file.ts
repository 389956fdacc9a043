// The file in which a login is saved, or handed on to the suites that need it.
import type { BrowserContext } from "playwright";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { readText } from "../../src/files/read.ts";
import { jsonIn } from "../../src/text/json.ts";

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
const texts = z.record(z.string(), z.string());
const credential = z.object({
  ...{ id: z.string(), rpId: z.string(), userHandle: z.string() },
  ...{ privateKey: z.string(), publicKey: z.string(), signCount: z.number() },
});

/** Playwright's storage state, with the page that was open and what only that page knew. */
export const ownStateSchema = z.object({
  cookies: z.array(cookie),
  origins: z.array(z.looseObject({ origin: z.string(), localStorage: z.array(item) })),
  url: z.string().optional(),
  session_storage: texts.default({}),
  /** The settings that it takes to reach the app, with secrets by name. */
  settings: texts.optional(),
  passkeys: z.array(z.object({ credential, at: z.number() })).optional(),
  /** The IndexedDB databases that hold a key which cannot be copied. */
  locked: z.array(z.string()).optional(),
});
export type OwnState = z.infer<typeof ownStateSchema>;

/** That of the main person, with those of the others. */
const savedStateSchema = z.object({
  format_version: z.literal(1).default(1),
  ...ownStateSchema.shape,
  captured: texts.default({}),
  people: z.record(z.string(), ownStateSchema).optional(),
  /** Names the context itself, which the daemon keeps for the first suite to come, where a copy would not do. */
  context: z.string().optional(),
  /** When the mailbox last had a message that was not meant for these suites. */
  mail_after: z.number().optional(),
});
export type SavedState = z.infer<typeof savedStateSchema>;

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

function mergeOwn(states: OwnState[]): OwnState {
  const cookies = states.flatMap((state) => state.cookies);
  const sites = Map.groupBy(
    states.flatMap((state) => state.origins),
    (site) => site.origin,
  );
  const last = states.findLast((state) => state.url !== undefined);
  return {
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
    settings: Object.assign({}, ...states.map(({ settings }) => settings)),
    passkeys: states.flatMap(({ passkeys = [] }) => passkeys),
    locked: states.flatMap(({ locked = [] }) => locked),
  };
}

/** Joins states. Where two hold the same cookie or key, the later one wins. */
export function mergeStates(states: SavedState[]): SavedState {
  const people = Map.groupBy(
    states.flatMap(({ people = {} }) => Object.entries(people)),
    ([name]) => name,
  );
  const mailTimes = states.flatMap(({ mail_after }) => mail_after ?? []);
  return {
    format_version: 1,
    ...mergeOwn(states),
    captured: Object.assign({}, ...states.map((state) => state.captured)),
    people: Object.fromEntries(
      [...people].map(([name, own]) => [name, mergeOwn(own.map(([, state]) => state))]),
    ),
    context: states.findLast(({ context }) => context)?.context,
    mail_after: mailTimes.length > 0 ? Math.min(...mailTimes) : undefined,
  };
}
