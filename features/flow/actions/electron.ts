import { z } from "zod";
import { byPath, patternsByPath } from "./api.ts";
import { action, type FlowType, WAIT_MS, web } from "./define.ts";
import { codesOf, exitKeys, programKeys, settingOf } from "./programs.ts";
import { atLeastOne } from "./texts.ts";
import { filled, flag, phrase, some, text, whole } from "./values.ts";

const types: FlowType[] = ["electron"];
const window = whole(1).optional().describe("From 1, in the order of opening (default: the one in use)");
const pixels = whole(1).optional();

const launch = action({
  names: ["launch"],
  summary: "Start the app, or attach to the debugging address of one that is running",
  types,
  keys: {
    target: filled.describe("A packaged app, the folder or main script of one, or an http:// address"),
    ...programKeys,
    wait_for_window: flag,
  },
  build: (given, situation) =>
    web("app launch", {
      program: given.target,
      args: given.args,
      ...settingOf(given, situation),
      no_window: given.wait_for_window === false || undefined,
    }),
});

const windowCheck = (name: string, patience?: number) =>
  action({
    names: [name],
    summary: "Check how many windows there are, or the state of one",
    types,
    keys: {
      window,
      count: whole(0).optional(),
      title: text.optional(),
      title_contains: phrase.optional(),
      ...{ visible: flag, focused: flag, minimized: flag, maximized: flag },
      ...{ width: pixels, height: pixels, tolerance: whole(0).optional() },
    },
    patience,
    build(given, situation) {
      const asksSomething = patience || Object.keys(given).some((key) => key !== "tolerance");
      return atLeastOne(
        asksSomething ? [web("expect window", given)] : [],
        situation,
        "count, title or a state",
      );
    },
  });

const windowAction = action({
  names: ["window_action"],
  summary: "Do something to a window. The one that is focused is the one that later steps use",
  types,
  keys: {
    window_action_type: z.enum(["focus", "minimize", "maximize", "restore", "resize", "close"]),
    window,
    width: pixels,
    height: pixels,
  },
  build({ window_action_type: move, ...rest }, { misuse }) {
    if ((move === "resize") !== Boolean(rest.width && rest.height))
      throw misuse("takes a width and a height when it resizes, and only then.");
    return web("app window", { move, ...rest });
  },
});

const menuClick = action({
  names: ["menu_click"],
  summary: "Choose an item of the application menu",
  types,
  keys: { path: some(filled) },
  build: (given) => web("app menu", given),
});

const KINDS = { open_file: "open", save_file: "save", message_box: "message", confirm: "message" };

const dialogAction = action({
  names: ["dialog_action"],
  summary: "Answer the native dialog that is open",
  types,
  keys: {
    type: z.enum(Object.keys(KINDS) as (keyof typeof KINDS)[]),
    select: some(filled).optional().describe("The files to open"),
    filename: filled.optional().describe("The file to save as"),
    button: filled.optional().describe("The label of a message box's button"),
    cancel: flag,
    next: flag.describe("Answer the next dialog, when it opens. One that blocks the app needs this"),
  },
  build({ type, select = [], filename, ...answer }, { misuse }) {
    const files = [...select, ...(filename ? [filename] : [])];
    if (KINDS[type] !== "message" && files.length === 0 && !answer.cancel)
      throw misuse("needs select, filename or cancel: true.");
    return web("app dialog", { kind: KINDS[type], files, ...answer });
  },
});

const ipcSend = action({
  names: ["ipc_send"],
  summary: "Send the main process a message, as the window in use would",
  types,
  keys: { channel: filled, data: z.unknown().optional() },
  typed: ["data"],
  build: ({ channel, data }) => web("app send", { channel, data: JSON.stringify(data) }),
});

const ipcExpect = action({
  names: ["ipc_expect"],
  summary: "Wait for a message between the app's processes, in either direction",
  types,
  keys: { channel: filled },
  build: (given) => web("expect message", given),
});

const verifyIpcPayload = action({
  names: ["verify_ipc_payload"],
  summary: "Check the message of the last ipc_expect",
  types,
  keys: {
    equals: z.unknown().optional().describe("The whole payload"),
    contains: byPath.optional().describe("The value at each path"),
    matches: patternsByPath.optional(),
  },
  typed: ["equals", "contains"],
  build({ equals, contains = {}, matches = {} }, situation) {
    const checks = [
      ...(equals === undefined ? [] : [{ path: "$", value: JSON.stringify(equals), exact: true }]),
      ...Object.entries(contains).map(([path, value]) => ({ path, value: JSON.stringify(value) })),
      ...Object.entries(matches).map(([path, pattern]) => ({ path, matches: pattern })),
    ];
    return atLeastOne(
      checks.map((check) => web("expect payload", check)),
      situation,
      "equals, contains or matches",
    );
  },
});

const verifyExitCode = action({
  names: ["verify_exit_code"],
  summary: "Wait for the app to end, and check its exit code",
  types,
  keys: exitKeys,
  patience: WAIT_MS,
  build: (given, situation) => web("expect exit", { codes: codesOf(given, situation) }),
});

const stop = action({
  names: ["stop_application"],
  summary: "Quit the app",
  types,
  keys: { force: flag },
  build: (given) => web("app stop", given),
});

export const ELECTRON_ACTIONS = [
  ...[
    launch,
    windowCheck("verify_window"),
    windowCheck("wait_for_window", WAIT_MS),
    windowAction,
    menuClick,
    dialogAction,
  ],
  ...[ipcSend, ipcExpect, verifyIpcPayload, verifyExitCode, stop],
];
