import { expect, test } from "bun:test";
import { MOBILE, PASSWORD, phoneProject } from "./phone.ts";

const LOGIN = '1. Log in.\n2. Then it shows "Kettle".\n';

const saying = (code, words) => ({ code, stderr: expect.stringContaining(words) });

test("an iPhone suite is proven in a conversation, which refuses what would spoil its recording", async () => {
  await using project = phoneProject({ login: LOGIN }, { platform: "ios", leaks: true });
  const { briefing, mobile } = await project.next();
  expect(briefing).not.toContain("mobile adb");
  const refusals = [
    [["fill", 'field "Password"', "guess-123"], 2, "does not spell that password out"],
    [["expect", "value", 'field "Password"', "x"], 2, "cannot be read"],
    [["expect", "text", ".*", "--matches"], 2, "cannot fail"],
    [["expect", "hidden", 'buton "Log in"'], 2, 'Did you mean "button"?'],
    [["capture", "title", 'text "Welcome"'], 2, "the very text to capture"],
    [["adb", "shell", "ls"], 2, "adb is for Android"],
    [["note", "Later", "--step", "3"], 2, "steps 1 to 2"],
    [["tap", 'button "Log in"', "--timeout", "0"], 1, "is disabled"],
    [["expect", "text", "Welcom", "--timeout", "0"], 1, "The text is not on the screen"],
  ];
  for (const [words, code, message] of refusals)
    expect(await mobile(...words)).toMatchObject(saying(code, message));

  await mobile("fill", 'field "Email"', "ada");
  const typed = await mobile("fill", 'field "Password"', "--var", "SHOP_PASSWORD", "--json");
  expect(typed.stdout).toContain("Debug: [secret:SHOP_PASSWORD]");
  expect(typed.stdout).not.toContain(PASSWORD);
  await mobile("tap", 'button "Log in"');
  const twice = await mobile("tap", 'button "Remove"', "--optional", "--timeout", "0");
  expect(twice).toMatchObject(saying(1, 'fits 2 elements:\n  button "Remove" in row "Kettle"'));

  project.change({ truncated: true });
  const unread = await mobile("expect", "text", "Sold out", "--not", "--timeout", "0");
  expect(unread).toMatchObject(saying(1, "Absence cannot be told"));
  await mobile("note", "Logged in");
  await mobile("expect", "text", "Kettle");
  await mobile("expect", "text", "Kettle", "--step", "2");
  const finished = await project.proofrun(["suite", "finish", "--json"]);
  expect([finished.code, finished.json.status]).toEqual([0, "PASS"]);
  expect(project.calls()).toContain("--platform ios --udid phone-1");
  expect(await mobile("snapshot")).toMatchObject(saying(3, "has ended"));
});

test("a failed adb command fails, and a lost device is an ERROR whatever the agent says", async () => {
  await using project = phoneProject({ login: "1. Log in with adb.\n" });
  const { mobile } = await project.next();
  expect(await mobile("adb", "shell", "nonsense")).toMatchObject(saying(1, "exit 127"));
  await mobile("fill", 'field "Password"', "--var", "unique");
  expect(await mobile("adb", "shell", "input text guess")).toMatchObject(saying(2, "A password field"));
  project.change({ devices: [] });
  expect(await mobile("snapshot")).toMatchObject(saying(3, "The device phone-1 was lost"));
  const finished = await project.proofrun(["suite", "finish", "--failed", "Nothing shows", "--json"]);
  expect([finished.code, finished.json.status]).toEqual([3, "ERROR"]);
});

test("a missing tool, or a choice of devices, stops the run with what to do", async () => {
  const devices = ["Pixel", "Galaxy"].map((name) => ({ id: `${name}-id`, name, booted: true }));
  await using project = phoneProject({ login: LOGIN }, { devices });
  const run = async (...args) => {
    const { code, stdout, stderr } = await project.proofrun(["run", "--agent-command", "true", ...args]);
    return { code, stderr: stdout + stderr };
  };
  expect(await run()).toMatchObject(saying(3, "Several devices are running: Pixel (Pixel-id), Galaxy"));
  expect(await run("--var", "device=Galaxy", "--var", "app=gone")).toMatchObject(
    saying(3, "gone did not open"),
  );
  expect(project.calls()).toContain("--serial Galaxy-id");
  project.install("agent-device", "echo 'agent-device: not found' >&2; exit 127");
  expect(await run()).toMatchObject(saying(3, "npm install --global agent-device@"));
  expect(await project.start([MOBILE, "snapshot"])).toMatchObject(saying(2, "none is open"));
});
