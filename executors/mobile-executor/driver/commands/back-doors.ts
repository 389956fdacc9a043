// Actions that go round what the screen offers. They replay, and no repair may use them.
import { z } from "zod";
import { flag, text } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { shorten } from "../../../../src/text/display.ts";
import { define } from "./define.ts";

/** Those that act on the one device and then end. A flag in their place could pick another device. */
const ADB_COMMANDS = ["shell", "push", "install", "reverse", "emu"];
const MAX_OUTPUT = 8000;

export const open = define({
  name: "open",
  kind: "action",
  deed: { manner: "load" },
  summary: "Bring the app to the front, or open a deep link in it",
  args: z.object({
    url: text.regex(/^[a-z$][\w+.${}-]*(:|\}$)/i, "a link has a scheme, as in shop://cart").optional(),
  }),
  positional: ["url"],
  example: "open shop://cart",
  async run({ device, timeout }, { url }) {
    await device.run("open", device.app, ...(url === undefined ? [] : [url]));
    await device.settle(timeout);
  },
});

export const relaunch = define({
  name: "relaunch",
  kind: "action",
  deed: { manner: "load", purpose: "reload" },
  summary: "End the app and start it again",
  args: z.object({ clear: flag("Erase the app's data first") }),
  example: "relaunch --clear",
  async run({ device, timeout }, { clear }) {
    if (clear) await device.run("settings", "clear-app-state", device.app);
    await device.run("open", device.app, "--relaunch");
    await device.settle(timeout);
  },
});

export const tapAt = define({
  name: "tap-at",
  kind: "action",
  deed: { manner: "gesture" },
  summary: "Tap a point, for a control with no ref. It replays only on a screen of the same size",
  args: z.object({ x: z.int().min(0), y: z.int().min(0) }),
  positional: ["x", "y"],
  example: "tap-at 540 1200",
  run: ({ device }, { x, y }) => device.run("press", x, y, "--settle"),
});

export const adb = define({
  name: "adb",
  kind: "action",
  deed: { shortcut: "link" },
  summary: `Run adb (${ADB_COMMANDS.join(", ")}) on the suite's Android device`,
  args: z.object({
    words: z
      .array(text)
      .refine(([first = ""]) => ADB_COMMANDS.includes(first), `begin with ${ADB_COMMANDS.join(", ")}`)
      .refine((words) => words.length > 1, "say what it is to do"),
  }),
  positional: ["words"],
  example: "adb -- shell pm grant com.example.shop android.permission.CAMERA",
  async run(call, { words }) {
    if (/\binput\b.*\btext\b/s.test(words.join(" "))) {
      const elements = await call.retry((screen) => screen.elements);
      if (elements.some(({ isPassword, raw }) => isPassword && raw.focused)) {
        throw badInput("A password field has the focus. Use: mobile fill TARGET --var NAME");
      }
    }
    const output = await call.device.adb(words);
    await call.device.settle(call.timeout);
    return { content: output ? [...shorten(output, MAX_OUTPUT).split("\n"), ""] : [] };
  },
});
