import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright";
import { z } from "zod";
import { flag, text, typedArguments } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import { projectOutput } from "../../src/files/places.ts";
import { readText } from "../../src/files/read.ts";
import { plural, quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { inputFile } from "../call/input-file.ts";
import { textToType } from "../call/typing.ts";
import { type Cookie, parseCookieFile } from "../session/cookie-file.ts";
import { readState, restoreState, saveState } from "../session/saved-state.ts";
import { defineAction, defineRead } from "./define.ts";

const MAX_VALUE = 200;

/** The page, which has to be on a site for cookies and storage to belong anywhere. */
async function sitePage({ session }: Call): Promise<Page> {
  const { page } = await session.tab();
  if (/^(https?|file):/.test(page.url())) return page;
  throw failed("No site is open. Run: browse goto URL");
}

export const cookies = defineRead({
  name: "cookies",
  summary: "List the cookies",
  args: z.object({}),
  example: "cookies",
  async run({ session }) {
    const data = await (await session.context()).cookies();
    const lines = data.map(({ name, value, domain, path, httpOnly, secure, sameSite, expires }) => {
      const until = expires > 0 ? `until ${new Date(expires * 1000).toISOString().slice(0, 10)}` : "session";
      const marks = [
        domain + path,
        httpOnly && "httpOnly",
        secure && "secure",
        `sameSite=${sameSite}`,
        until,
      ];
      return `${name}=${shorten(value, MAX_VALUE)} ${marks.filter(Boolean).join(" ")}`;
    });
    return data.length > 0 ? { page: lines, data } : { text: "no cookies", data };
  },
});

export const cookiesClear = defineAction({
  name: "cookies clear",
  summary: "Remove all cookies",
  args: z.object({}),
  example: "cookies clear",
  offPage: true,
  async run({ session }) {
    if (session.host.isAttached && !session.suite) {
      throw badInput(
        "That would log the owner of the attached browser out of every site. Use: browse js, or --session NAME without the endpoint",
      );
    }
    await (await session.context()).clearCookies();
    return { text: "removed all cookies" };
  },
});

export const cookie = defineAction({
  name: "cookie",
  summary: "Set a cookie for the site that is open",
  args: z.object({
    pair: text
      .regex(/^[^=\s;]+=[^;]*$/, "write it as NAME=VALUE")
      .meta({ holds: "text", value: "NAME=VALUE" }),
  }),
  positional: ["pair"],
  example: "cookie consent=yes",
  offPage: true,
  async run(call, { pair }) {
    const [name = "", value = ""] = pair.split(/=(.*)/s);
    const page = await sitePage(call);
    await page.context().addCookies([{ name, value, url: new URL("/", page.url()).href }]);
    return { text: `set the cookie ${name}` };
  },
});

export const cookieImport = defineAction({
  name: "cookie-import",
  summary: "Load cookies from a JSON export or a Netscape cookies.txt",
  args: z.object({ file: z.string().min(1) }),
  positional: ["file"],
  example: "cookie-import cookies.json",
  offPage: true,
  async run(call, { file }) {
    const { page } = await call.session.tab();
    // Exports land in the Downloads folder, and nothing of a file that is not one is ever shown.
    const content = readText(inputFile(call, "file", file, { fenced: false }), 20_000_000);
    const all = parseCookieFile(content, file, URL.parse(page.url())?.hostname);
    const current = all.filter(({ expires = -1 }) => expires < 0 || expires > Date.now() / 1000);
    const add = (each: Cookie): Promise<unknown> => page.context().addCookies([each]);
    const outcomes = await Promise.allSettled(current.map(add));
    const taken = current.filter((_, index) => outcomes[index]?.status === "fulfilled");
    const refused = current.filter((each) => !taken.includes(each)).map(({ name }) => quote(name));
    const losses = [
      ...(current.length < all.length ? [`${all.length - current.length} had expired`] : []),
      ...(refused.length > 0 ? [`the browser refused ${refused.slice(0, 10).join(", ")}`] : []),
    ];
    if (taken.length === 0) throw failed(`No cookie was imported: ${losses.join("; ")}. Export them again.`);
    const sites = [...new Set(taken.map(({ domain }) => domain))];
    const done = `imported ${plural(taken.length, "cookie")} for ${shorten(sites.join(", "), MAX_VALUE)}`;
    return { text: [done, ...losses].join("; ") };
  },
});

const perTab = flag("Session storage, not local storage");

export const storage = defineRead({
  name: "storage",
  summary: "List the page's local and session storage, or print one key whole",
  args: z.object({ key: z.string().optional() }),
  positional: ["key"],
  example: "storage",
  async run(call, { key }) {
    const page = await sitePage(call);
    const data = await page.evaluate(() => ({ local: { ...localStorage }, session: { ...sessionStorage } }));
    if (key !== undefined) {
      const value: string | undefined = data.local[key] ?? data.session[key];
      if (value === undefined) throw failed(`Neither storage has the key ${quote(key)}.`);
      return { page: value.split("\n"), data: value };
    }
    const lines = Object.entries(data).flatMap(([kind, items]) =>
      Object.entries(items).map(
        ([name, value]) => `${kind} ${quote(name)}: ${quote(shorten(String(value), MAX_VALUE))}`,
      ),
    );
    return lines.length > 0 ? { page: lines, data } : { text: "storage is empty", data };
  },
});

export const storageSet = defineAction({
  name: "storage set",
  summary: "Set a key of the page's storage",
  args: z.object({ key: z.string().min(1), ...typedArguments, per_tab: perTab }),
  positional: ["key", "text"],
  example: "storage set theme dark",
  offPage: true,
  async run(call, args) {
    const item = { key: args.key, value: textToType(call, args), perTab: args.per_tab };
    await (await sitePage(call)).evaluate(
      (it) => (it.perTab ? sessionStorage : localStorage).setItem(it.key, it.value),
      item,
    );
    return { text: `set ${quote(args.key)}` };
  },
});

export const storageClear = defineAction({
  name: "storage clear",
  summary: "Empty the page's local and session storage",
  args: z.object({}),
  example: "storage clear",
  offPage: true,
  async run(call) {
    await (await sitePage(call)).evaluate("localStorage.clear(); sessionStorage.clear()");
    return { text: "storage is empty" };
  },
});

const stateName = z.string().min(1).meta({ value: "NAME|FILE" });

/** A plain name is kept under `.proofrun/`, out of git. Anything else is a path. */
const statePath = (call: Call, name: string): string =>
  /^[\w-]+$/.test(name)
    ? join(projectOutput(call.session.project, "states"), `${name}.json`)
    : call.path(name);

export const stateSave = defineRead({
  name: "state save",
  summary: "Save the login: cookies, storage and the open page",
  args: z.object({ name: stateName }),
  positional: ["name"],
  example: "state save admin",
  async run(call, { name }) {
    const path = statePath(call, name);
    const state = await saveState(call.session, path);
    return {
      text: `saved ${plural(state.cookies.length, "cookie")} and the storage of ${plural(state.origins.length, "site")} to ${path}`,
      data: path,
    };
  },
});

export const stateLoad = defineAction({
  name: "state load",
  summary: "Replace the cookies, storage and tabs with a saved state, or with Playwright's storageState",
  args: z.object({ name: stateName }),
  positional: ["name"],
  example: "state load admin",
  async run(call, { name }) {
    if (call.isRecording)
      throw badInput(
        "A saved state expires and is not committed, so it would not replay. Log in with a suite, and list that under `needs`.",
      );
    const path = statePath(call, name);
    if (!existsSync(path))
      throw badInput(`There is no saved state at ${path}. Make one with: browse state save ${name}`);
    await restoreState(call.session, readState(path));
    return { text: `loaded ${name}` };
  },
});
