import { z } from "zod";
import { Setback } from "../../src/driver/setback.ts";
import { text } from "../../src/driver/table.ts";
import { within } from "../../src/process/time-limit.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import type { Tab } from "../session/tab.ts";
import { defineAction, defineGesture, defineRead } from "./define.ts";
import { addressOf, navigate } from "./navigate.ts";

const id = z.int().min(1).meta({ value: "N" });
/** A tab that is frozen or still loading does not answer. */
const TITLE_MS = 500;

function tabNumbered(call: Call, number: number): Promise<Tab> {
  return call.retry(async () => {
    const { tabs: open } = call.session;
    const found = open.find((each) => each.id === number);
    if (found) return found;
    const message = `There is no tab ${number}. Open: ${open.map((each) => each.id).join(", ") || "none"}`;
    throw new Setback({ cause: "action", message }, "brief");
  });
}

export const tabs = defineRead({
  name: "tabs",
  summary: "List the tabs. The one in use has a *",
  args: z.object({}),
  example: "tabs",
  whileDialog: true,
  async run({ session }) {
    const current = await session.tab();
    const describe = async (each: Tab) => {
      const title = await within(
        TITLE_MS,
        each.page.title().catch(() => ""),
      );
      return { id: each.id, current: each === current, url: each.page.url(), title: title ?? "" };
    };
    const data = await Promise.all(session.tabs.map(describe));
    const lines = data.map(
      (each) =>
        `${each.current ? "*" : " "}${each.id} ${shorten(each.url, 300)} ${quote(shorten(each.title, 120))}`,
    );
    return { page: lines, data };
  },
});

export const newtab = defineAction({
  name: "newtab",
  deed: { manner: "load" },
  summary: "Open a tab and use it",
  args: z.object({ url: text.optional() }),
  positional: ["url"],
  example: "newtab /orders",
  leavesPage: true,
  async run(call, args) {
    const url = args.url === undefined ? undefined : await addressOf(call, args.url);
    const opened = await call.session.newTab();
    const loaded = url && (await navigate(call, url, (page, options) => page.goto(url, options)));
    return { text: `opened tab ${opened.id}${loaded ? `; ${loaded.text}` : ""}` };
  },
});

export const tab = defineGesture({
  name: "tab",
  deed: { manner: "look" },
  summary: "Use another tab",
  args: z.object({ id }),
  positional: ["id"],
  example: "tab 2",
  leavesPage: true,
  async run(call, args) {
    const chosen = await tabNumbered(call, args.id);
    call.session.current = chosen;
    chosen.shown = undefined;
    await chosen.page.bringToFront();
    await call.session.conditions.applyToPage(chosen.page);
    return { text: `now in tab ${chosen.id}` };
  },
});

export const closetab = defineGesture({
  name: "closetab",
  summary: "Close a tab, or the one in use",
  args: z.object({ id: id.optional() }),
  positional: ["id"],
  example: "closetab 2",
  whileDialog: true,
  async run(call, args) {
    const chosen = args.id === undefined ? await call.session.tab() : await tabNumbered(call, args.id);
    await chosen.page.close();
    return { text: `closed tab ${chosen.id}` };
  },
});
