import type { Page } from "playwright";
import { z } from "zod";
import { flag, typedArguments } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { textToType } from "../call/typing.ts";
import { defineAction, defineRead } from "./define.ts";

export const MAX_VALUE = 200;

/** The page, which has to be on a site for cookies and storage to belong anywhere. */
export async function sitePage({ session }: Call): Promise<Page> {
  const { page } = await session.tab();
  if (/^(https?|file):/.test(page.url())) return page;
  throw failed("No site is open. Run: browse goto URL");
}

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
  deed: { shortcut: "plant" },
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
  deed: { shortcut: "erase" },
  summary: "Empty the page's local and session storage",
  args: z.object({}),
  example: "storage clear",
  offPage: true,
  async run(call) {
    await (await sitePage(call)).evaluate("localStorage.clear(); sessionStorage.clear()");
    return { text: "storage is empty" };
  },
});
