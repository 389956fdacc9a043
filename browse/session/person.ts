import type { BrowserContext } from "playwright";
import type { Passkey } from "../context/passkeys.ts";
import type { Conditions } from "./conditions.ts";
import type { OwnState } from "./state-file.ts";
import type { Tab } from "./tab.ts";

export const MAIN = "main";

/** One user of the app, with a browser context and so a login of their own. */
export class Person {
  readonly tabs: Tab[] = [];
  current: Tab | undefined;
  context: BrowserContext | undefined;
  /** The context is that of a browser we attached to, with somebody's own tabs and logins. */
  isBorrowed = false;
  wasLost = false;
  lastTabId = 0;
  /** Where the last tab was when it closed. */
  lastUrl = "about:blank";
  /** What they had, until a context is opened for them again. */
  parked: OwnState | undefined;
  /** Those that their next context starts with. */
  passkeys: Passkey[] = [];
  /** What their pages have copied, the latest last. */
  readonly copies: string[] = [];

  constructor(
    readonly name: string,
    readonly conditions: Conditions,
  ) {}
}
