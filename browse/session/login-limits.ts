// Logins that cannot be handed from suite to suite, and how to tell that one is why a suite failed.
import type { BrowserContext, Page } from "playwright";
import { within } from "../../src/process/time-limit.ts";
import { quote } from "../../src/text/display.ts";
import type { RequestEntry } from "./logs.ts";
import type { OwnState } from "./state-file.ts";

const SEARCH_MS = 3000;
const REMEDY =
  'To log in again for each suite that needs it, give the login\'s entry in the scenario "share: false".';

export async function findLockedKeys(): Promise<string[]> {
  const resultOf = <Result>(request: IDBRequest<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const isLocked = (value: unknown, depth = 0): boolean =>
    value instanceof CryptoKey ||
    (depth < 4 &&
      (Array.isArray(value) || value?.constructor === Object) &&
      Object.values(value as object).some((inner) => isLocked(inner, depth + 1)));
  const found = new Set<string>();
  for (const { name = "" } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    for (const store of Array.from(database.objectStoreNames))
      if (isLocked(await resultOf(database.transaction(store).objectStore(store).getAll(null, 50))))
        found.add(name);
    database.close();
  }
  return [...found];
}

/** The page's databases that hold a CryptoKey. A saved state loses every one. */
export const lockedDatabases = async (page: Page): Promise<string[]> =>
  (await within(SEARCH_MS, page.evaluate(findLockedKeys)).catch(() => undefined)) ?? [];

/** Each cookie and stored value, by a name for it. */
const credentialsIn = ({ cookies, origins }: OwnState): Map<string, string> =>
  new Map([
    ...cookies.map(({ name, value }) => [`the cookie ${quote(name)}`, value] as const),
    ...origins.flatMap(({ localStorage }) =>
      localStorage.map(({ name, value }) => [`the stored value ${quote(name)}`, value] as const),
    ),
  ]);

/** What a run's daemon knows of the logins that its suites hand on. */
export class Logins {
  /** The contexts whose login cannot be copied, until a suite takes one over. */
  readonly kept = new Map<string, BrowserContext>();
  /** The inherited values that the app has replaced or taken back, each with the suite that saw it. */
  readonly #spent = new Map<string, string>();

  note(suite: string, inherited: OwnState, now: OwnState): void {
    const after = credentialsIn(now);
    for (const [name, value] of credentialsIn(inherited))
      if (after.get(name) !== value && !this.#spent.has(name + value)) this.#spent.set(name + value, suite);
  }

  /** `wasTurnedAway` says that the suite did not get the page on which its needs ended. */
  explain(
    suite: string,
    inherited: OwnState,
    requests: RequestEntry[],
    wasTurnedAway: boolean,
  ): string | undefined {
    const [database] = inherited.locked ?? [];
    if (database !== undefined) {
      return `Its login may be why: the app keeps a non-extractable key in the IndexedDB database ${quote(database)}, which can be handed on to one suite only. ${REMEDY}`;
    }
    const isRefused = requests.some(
      ({ status = 0, url }) =>
        [401, 403, 419].includes(status) || (status === 400 && /token|refresh|auth/i.test(url)),
    );
    if (!isRefused && !wasTurnedAway) return undefined;
    for (const [name, value] of credentialsIn(inherited)) {
      const user = this.#spent.get(name + value);
      if (user !== undefined && user !== suite)
        return `Its login may be why: it inherited ${name}, which the app had replaced during ${quote(user)}, as it does a refresh token that works once. ${REMEDY}`;
    }
    return undefined;
  }
}
