import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BrowserContext, Page } from "playwright/test";
import { settled } from "./watch.ts";

interface Run {
  /** Holds logins, so it is private, outside the project, and gone when the run ends. */
  folder: string;
  /** Was free when the run began. */
  port: number;
  unique: string;
}

type SavedStorage = Awaited<ReturnType<BrowserContext["storageState"]>>;

/** What a test leaves for those that need it. */
export interface State extends SavedStorage {
  url: string;
  perTab: Record<string, string>;
  values: Record<string, string>;
}

export const uniqueValue = (): string => `u${randomUUID().slice(0, 7)}`;

function freePort(): number {
  const probe = createServer().listen(0);
  const { port } = probe.address() as AddressInfo;
  probe.close();
  return port;
}

/** A further port that was free when the run began. */
export function portFor(purpose: string): string {
  process.env[`E2E_PORT_${purpose}`] ??= String(freePort());
  return String(process.env[`E2E_PORT_${purpose}`]);
}

/** The config calls this first, in the main process. Workers get the same through their environment. */
export function currentRun(): Run {
  if (process.env.E2E_RUN) return JSON.parse(process.env.E2E_RUN);
  const run = { folder: mkdtempSync(join(tmpdir(), "e2e-run-")), port: freePort(), unique: uniqueValue() };
  process.on("exit", () => rmSync(run.folder, { recursive: true, force: true }));
  process.env.E2E_RUN = JSON.stringify(run);
  return run;
}

/** The environment that the project's scripts and its server were written for. */
export function scriptEnvironment(variables: Record<string, string>): Record<string, string> {
  const { folder, unique } = currentRun();
  const entries = Object.entries({ unique, ...variables });
  const named = entries.map(([name, value]) => [`PROOFRUN_VAR_${name.toUpperCase()}`, value]);
  return { ...Object.fromEntries(named), PROOFRUN_RUN_DIR: folder };
}

export function secret(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`Set the environment variable ${name}.`);
  return value;
}

const statePath = (name: string): string => join(currentRun().folder, `${name}.state.json`);

/** What this worker has saved. A need that has run again for a test hands its state to that test alone. */
const ownStates = new Map<string, State>();

export async function stateOfPage(page: Page, values: State["values"]): Promise<State> {
  const url = /^(https?|file):/.test(page.url()) ? page.url() : "";
  const perTab = url ? await page.evaluate(() => ({ ...sessionStorage })) : {};
  return { ...(await page.context().storageState({ indexedDB: true })), url, perTab, values };
}

export function saveState(name: string, state: State): void {
  ownStates.set(name, state);
  writeFileSync(statePath(name), JSON.stringify(state), { mode: 0o600 });
}

export function readState(name: string): State {
  const own = ownStates.get(name);
  if (own) return own;
  if (!existsSync(statePath(name)))
    throw new Error(`This test needs "${name}", which has not passed in this run.`);
  return JSON.parse(readFileSync(statePath(name), "utf8"));
}

/** Where two states hold the same cookie or key, the later one wins. */
export function storageOf(states: State[]): SavedStorage {
  const sites = new Map<string, SavedStorage["origins"][number]>();
  for (const site of states.flatMap((state) => state.origins)) {
    const earlier = sites.get(site.origin);
    const localStorage = [...(earlier?.localStorage ?? []), ...site.localStorage];
    sites.set(site.origin, { ...earlier, ...site, localStorage });
  }
  return { cookies: states.flatMap((state) => state.cookies), origins: [...sites.values()] };
}

/** Opens the page on which the last of the states ended. */
export async function reopen(page: Page, states: State[]): Promise<void> {
  const last = states.filter((state) => state.url).at(-1);
  if (!last) return;
  const seeding = await page.addInitScript(
    ({ origin, perTab }) => {
      if (location.origin === origin) Object.assign(sessionStorage, perTab);
    },
    { origin: new URL(last.url).origin, perTab: last.perTab },
  );
  await page.goto(last.url);
  await seeding.dispose();
  await settled(page);
}
