import { z } from "zod";
import { mismatch, Setback } from "../../../src/driver/setback.ts";
import { option, text } from "../../../src/driver/table.ts";
import { quote } from "../../../src/text/display.ts";
import type { Call } from "../../call/call.ts";
import { operate, stateOf } from "../../electron/main-process.ts";
import type { Tab } from "../../session/tab.ts";
import { defineAction, defineCheck } from "../define.ts";
import { appOf } from "./app.ts";

const window = option(
  z.int().min(1),
  "Which window, from 1 in the order of opening (default: the one in use)",
);
const pixels = z.int().min(0).optional();

function windowNumbered(call: Call, number: number | undefined): Tab {
  const { tabs, current } = call.session;
  const found = number === undefined ? current : tabs.find(({ id }) => id === number);
  if (found) return found;
  const open = tabs.map(({ id }) => id).join(", ") || "none";
  throw new Setback({ cause: "action", message: `There is no window ${number ?? "in use"}. Open: ${open}` });
}

const act = defineAction({
  name: "app window",
  summary: "Focus, minimize, maximize, restore, resize or close a window",
  args: z.object({
    move: z.enum(["focus", "minimize", "maximize", "restore", "resize", "close"]),
    window,
    width: pixels,
    height: pixels,
  }),
  positional: ["move"],
  example: "app window focus --window 2",
  offPage: true,
  async run(call, { move, window: number, width = 0, height = 0 }) {
    const app = appOf(call);
    const tab = await call.retry(async () => windowNumbered(call, number));
    if (move === "focus") call.session.current = tab;
    if (move === "close") await tab.page.close();
    else if (move === "focus" && !app.launched) await tab.page.bringToFront();
    else
      await (await app.windowOf(tab.page)).evaluate(
        operate,
        move === "resize" ? ["setSize", width, height] : [move],
      );
    return { text: `window ${tab.id}: ${move}` };
  },
});

const state = z.boolean().optional();

const expectWindow = defineCheck({
  name: "expect window",
  summary: "The app has this many windows, or a window is in this state",
  args: z.object({
    window,
    count: z.int().min(0).optional(),
    title: text.optional(),
    title_contains: text.optional(),
    ...{ visible: state, focused: state, minimized: state, maximized: state },
    ...{ width: pixels, height: pixels, tolerance: pixels },
  }),
  example: "expect window --count 2",
  run(call, { window: number, count, tolerance = 0, ...wanted }) {
    const app = appOf(call);
    const onlyTitles = Object.keys(wanted).every((key) => key.startsWith("title"));
    return call.retry(async () => {
      const { length } = call.session.tabs;
      if (count !== undefined && length !== count)
        throw mismatch("The app has another number of windows.", String(count), String(length));
      if (count !== undefined && Object.keys(wanted).length === 0) return { text: `ok: ${length} open` };
      const { page, id } = windowNumbered(call, number);
      const actual: Record<string, unknown> =
        onlyTitles && !app.launched
          ? { title: await page.title() }
          : await (await app.windowOf(page)).evaluate(stateOf);
      for (const [key, value] of Object.entries(wanted)) {
        const found = actual[key.replace("_contains", "")];
        const isNear = typeof value === "number" && Math.abs(value - Number(found)) <= tolerance;
        const isPart = key === "title_contains" && String(found).includes(String(value));
        if (found === value || isNear || isPart) continue;
        const show = (each: unknown): string => (typeof each === "string" ? quote(each) : String(each));
        throw mismatch(`Window ${id} is not as expected.`, `${key}: ${show(value)}`, show(found));
      }
      return { text: `ok: window ${id} is as expected` };
    });
  },
});

export const WINDOW_COMMANDS = [act, expectWindow];
