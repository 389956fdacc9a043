import { resolve } from "node:path";
import { z } from "zod";
import { mismatch, Setback } from "../../../src/driver/setback.ts";
import { flag, option, text } from "../../../src/driver/table.ts";
import { withSettings } from "../../../src/driver/variables.ts";
import { failed } from "../../../src/errors/failure.ts";
import type { Call } from "../../call/call.ts";
import { App } from "../../electron/app.ts";
import { answerDialog, clickMenu } from "../../electron/main-process.ts";
import { defineAction, defineCheck } from "../define.ts";

const LAUNCH_MS = 30_000;

export function appOf({ session: { app } }: Call): App {
  if (!app) throw failed("No app has been launched.");
  return app;
}

/** The handle of the window in use, if there is one. */
export async function windowInUse(call: Call): Promise<unknown> {
  const page = call.session.current?.page;
  return page && appOf(call).windowOf(page);
}

/** Tries something in the main process until it names no obstacle. */
export function untilDone(call: Call, attempt: () => Promise<string | undefined>): Promise<undefined> {
  return call.retry(async () => {
    const obstacle = await attempt();
    if (obstacle) throw new Setback({ cause: "action", message: obstacle });
    return undefined;
  });
}

const launch = defineAction({
  name: "app launch",
  summary: "Start an Electron app, or attach to the debugging address of one, and use its first window",
  args: z.object({
    program: text,
    args: z.array(text).optional(),
    cwd: option(text, "Its folder"),
    env: option(z.array(z.string()), "A variable of its environment", { value: "NAME=VALUE" }),
    no_window: flag("Do not wait for a window"),
  }),
  positional: ["program", "args"],
  example: "app launch dist/notes",
  offPage: true,
  async run(call, { program, args = [], cwd = ".", env = [], no_window }) {
    const { session } = call;
    call.defaultTimeout = LAUNCH_MS;
    const all = withSettings({ ...process.env, ...session.suite?.secrets }, env, session.variables);
    await session.close();
    await session.drive(
      await App.open({ program, args, cwd: resolve(session.project, cwd), env: all, timeout: call.timeout }),
    );
    await untilDone(call, async () => {
      session.app?.ensureAlive();
      return no_window || session.current ? undefined : "The app opened no window.";
    });
    return { text: "launched" };
  },
});

const stop = defineAction({
  name: "app stop",
  summary: "Quit the app, if one is running",
  args: z.object({ force: flag("Kill it") }),
  example: "app stop",
  offPage: true,
  whileDialog: true,
  async run({ session }, { force = false }) {
    await session.app?.end(force);
    return { text: "stopped" };
  },
});

const expectExit = defineCheck({
  name: "expect exit",
  summary: "The app has ended with one of these codes",
  args: z.object({ codes: z.array(z.int()).min(1) }),
  positional: ["codes"],
  example: "expect exit 0",
  async run(call, { codes }) {
    const app = appOf(call);
    if (!app.launched) throw failed("The exit code of an app that was only attached to cannot be known.");
    const wanted = `exit code ${codes.join(" or ")}`;
    const code = await call.retry(
      async () => app.exitCode ?? Promise.reject(mismatch("The app has not ended.", wanted, "still running")),
    );
    if (codes.includes(code)) return { text: `ok: the exit code is ${code}` };
    throw mismatch("The app ended with another code.", wanted, `exit code ${code}`);
  },
});

const menu = defineAction({
  name: "app menu",
  summary: "Choose an item of the application menu",
  args: z.object({ path: z.array(text).min(1) }),
  positional: ["path"],
  example: "app menu File Save",
  offPage: true,
  run: (call, { path }) =>
    untilDone(call, async () => appOf(call).inMain(clickMenu, [path, await windowInUse(call)])),
});

const dialog = defineAction({
  name: "app dialog",
  summary: "Answer a native dialog",
  args: z.object({
    kind: z.enum(["open", "save", "message"]),
    files: z.array(text).optional(),
    button: option(text, "The label of a message box's button"),
    cancel: flag("Cancel it"),
    next: flag("Answer the next one, when it opens"),
  }),
  positional: ["kind", "files"],
  example: "app dialog save notes.txt",
  offPage: true,
  run(call, { files = [], ...answer }) {
    const paths = files.map((file) => resolve(call.session.project, file));
    return untilDone(call, () => appOf(call).inMain(answerDialog, { ...answer, files: paths }));
  },
});

export const APP_COMMANDS = [launch, stop, expectExit, menu, dialog];
