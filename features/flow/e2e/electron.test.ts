// No Electron binary is used here. The main process is a stand-in, reached through Playwright's real
// Electron support, and the windows are a real Chromium's.
import { afterAll, describe, expect, test } from "bun:test";
import { inPack } from "../../../src/files/pack.ts";
import { background } from "../../../test/background.ts";
import { CHROMIUM } from "../../../test/chromium.ts";
import { makeProject, serve } from "../../../test/project.ts";
import { runFlows, testSteps, untried } from "../../../test/support/flow-cases.ts";
import { ACTION_GROUPS } from "../actions/index.ts";

const launch = `launch, target: ${JSON.stringify(inPack("test/fixtures/desktop/notes"))}, args: [world]`;
const menu = (item) => `menu_click, path: [File, ${item}]`;

const STEPS = [
  ["verify_window, count: 1", "No app has been launched"],
  ["launch, target: dist/none", "dist/none does not exist"],
  ["launch, target: .", "has no Electron to run it"],
  launch,
  "verify_window, count: 1, title: Notes, visible: true, focused: true, width: 790, height: 600, tolerance: 10",
  ["verify_window, title: Note", 'title: "Note" | "Notes"'],
  ["verify_window, width: 780, tolerance: 10", "width: 780 | 800"],
  "click, text: Do",
  "verify_element, selector: button, contains: Done",
  ["wait_for_window, count: 2", "2 | 1"],
  menu("New Window"),
  "wait_for_window, count: 2",
  [menu("Nope"), "It has: New Window, Open, Save"],
  [menu("Print"), "is disabled"],
  "verify_element, selector: h1, contains: Notes",
  "window_action, window: 2, window_action_type: focus",
  "verify_element, selector: h1, contains: Second",
  "window_action, window_action_type: minimize",
  "verify_window, window: 2, visible: false, minimized: true",
  "window_action, window_action_type: restore",
  "window_action, window_action_type: resize, width: 300, height: 200",
  "verify_window, visible: true, width: 300",
  "window_action, window_action_type: close",
  "verify_window, count: 1, title: Notes",
  ["window_action, window: 2, window_action_type: focus", "There is no window 2. Open: 1"],
  ["verify_ipc_payload, equals: 1", "No message has come"],
  "ipc_send, channel: add, data: { values: [5, 7] }",
  ["ipc_expect, channel: add", 'messages on "sum"'],
  "ipc_expect, channel: sum",
  "verify_ipc_payload, equals: { result: 12, of: [5, 7] }, contains: { result: 12 }, matches: { result: '^1' }",
  ["verify_ipc_payload, equals: { result: 12 }", "The JSON is not as expected"],
  ["ipc_expect, channel: sum", "The message did not come"],
  ["ipc_send, channel: deaf", 'Nothing in the main process listens on "deaf"'],
  "ipc_send, channel: greeting",
  "ipc_expect, channel: greeting",
  "verify_ipc_payload, equals: hello world",
  ["dialog_action, type: open_file, select: a.txt", "No native dialog is open"],
  menu("Open"),
  "dialog_action, type: open_file, select: a.txt",
  "ipc_expect, channel: opened",
  "verify_ipc_payload, contains: { canceled: false }, matches: { 'filePaths[0]': '^/.*/a.txt$' }",
  menu("Erase"),
  ["dialog_action, type: confirm, button: Sure, timeout: 1s", "It has: Keep, Erase"],
  "dialog_action, type: confirm, button: Erase",
  "ipc_expect, channel: erased",
  "verify_ipc_payload, equals: true",
  "dialog_action, type: save_file, filename: b.txt, next: true",
  menu("Save"),
  "verify_window, title_contains: b.txt",
  ["verify_exit_code, expected: 4", "still running"],
  menu("Quit"),
  "verify_exit_code, expected: 4",
  ["verify_exit_code, expected: 0", "exit code 4"],
  "verify_window, count: 0",
  ["click, text: Do", "The app has no window"],
  launch,
  "stop_application",
  "verify_exit_code, expected: 0",
];

describe("a launched app", () => {
  testSteps({ type: "electron", environment: { variables: { GREETING: "hello" } } }, STEPS);

  test("every action is tried both ways, but for the one that has no way to fail", () => {
    expect(untried(ACTION_GROUPS.Electron, "electron", STEPS)).toEqual(["stop_application"]);
  });
});

describe("an app that is attached to over CDP", () => {
  const site = serve({ "/": "<title>Editor</title><textarea></textarea>" });
  const browser = { address: "" };
  afterAll(async () => {
    await browser[Symbol.asyncDispose]();
    site.stop();
  });

  async function prepare({ root, env }) {
    const flags = [
      "--headless",
      "--disable-background-networking",
      "--remote-debugging-port=0",
      `--user-data-dir=${root}/profile`,
    ];
    if (process.getuid() === 0) flags.push("--no-sandbox");
    Object.assign(browser, await background([CHROMIUM, ...flags, site.url], env, /(?<=ws:\/\/)[^/]+/));
  }

  testSteps(
    { type: "electron" },
    [
      "launch, target: 'http://${debugging}'",
      "verify_window, count: 1, title: Editor",
      "type, selector: textarea, value: Dear diary",
      "verify_element, selector: textarea, contains: diary",
      ["verify_element, selector: textarea, contains: dairy", "does not have the text"],
      ["menu_click, path: [File]", "needs the app's main process"],
      "stop_application",
    ],
    { prepare, args: () => ["--var", `debugging=${browser.address}`] },
  );

  test("it is left running", async () => {
    expect((await fetch(`http://${browser.address}/json/version`)).status).toBe(200);
  });
});

test("a project with no Electron is told so, and none is downloaded for it", async () => {
  const asked = [];
  using registry = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      asked.push(request.url);
      return new Response("", { status: 404 });
    },
  });
  await using project = makeProject({ "main.js": "" });
  const app = { type: "electron", steps: [{ action: "launch", target: "main.js" }] };
  const { by } = await runFlows(project, { app }, [], { env: { BUN_CONFIG_REGISTRY: registry.url.href } });
  expect(by.app.reason).toContain("has no Electron to run it");
  expect(asked).toEqual([]);
});
