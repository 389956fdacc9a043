import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { LISTED } from "../../fixtures/phone/listed.ts";
import { filesUnder } from "../../project.ts";
import { PASSWORD, phoneProject } from "./phone.ts";

const CART = "1. Log in.\n2. Remove the Mug.\n3. Then the total is $30.00.\n";
const PROOF = `mobile snapshot
mobile fill @e2 'ada-\${unique}@example.com' --step 1
mobile fill @e3 --var SHOP_PASSWORD
mobile tap 'button "Log in"' --timeout 0
mobile tap "$(mobile snapshot | grep Remove | tail -1 | grep -o '@e[0-9]*')" --step 2
mobile expect text 'Total $30.00' --step 3 --timeout 0`;

const commandsIn = (project, suite) =>
  parse(project.read(`${suite}.mobile-executor.flow.yaml`)).steps.flatMap((step) => step.commands);

test("a proven suite replays with no agent, fails on a wrong total, and heals after a rename", async () => {
  await using project = phoneProject({ cart: CART }, { leaks: true });
  const proven = await project.prove(PROOF);
  expect(proven.json.suites).toMatchObject([{ status: "PASS", mode: "agent" }]);
  expect(commandsIn(project, "cart")).toEqual([
    { action: "fill", target: 'field "Email"', text: "ada-${unique}@example.com" },
    { action: "fill", target: 'field "Password"', var: "SHOP_PASSWORD" },
    { action: "tap", target: 'button "Log in"', timeout: 0 },
    { action: "tap", target: 'button "Remove" in row "Mug"' },
    { action: "expect text", text: "Total $30.00", timeout: 0, telling: "last" },
  ]);
  const transcript = readFileSync(join(proven.json.run_dir, "suites/cart/evidence/agent.log"), "utf8");
  expect(transcript).toContain('text "Debug: [secret:SHOP_PASSWORD]"');

  const { email } = project.phone().app;
  const replayed = await project.run("--frozen");
  expect([replayed.code, replayed.json.suites[0].mode]).toEqual([0, "replay"]);
  expect(project.phone().app.email).not.toBe(email);
  expect(project.phone().session).toBeUndefined();

  project.change({ surcharge: 1 });
  const wrong = await project.run("--agent-command", "exit 9");
  const [verdict] = wrong.json.suites;
  expect([wrong.code, verdict.status, verdict.failed_step.number]).toEqual([1, "FAILED", 3]);
  expect(verdict.actual).toContain("Total $31.00");
  expect(readFileSync(verdict.screenshot, "utf8")).toBe("a picture of cart");

  project.change({ surcharge: 0, logInLabel: "Sign in" });
  const [diverged] = (await project.run("--frozen")).json.suites;
  expect(diverged.status).toBe("FAILED");
  expect(diverged.reason).toContain('button "Log in" is not on the screen. Nearest:\n  button "Sign in"');

  const healed = await project.prove(
    `mobile open shop://cart || echo "open $?" > ../../refused.txt
    mobile adb shell input keyevent KEYCODE_BACK || echo "adb $?" >> ../../refused.txt
    mobile tap 'button "Sign in"'`,
    "--update",
  );
  expect(healed.json.suites).toMatchObject([{ status: "PASS", mode: "healed" }]);
  expect(readFileSync(join(healed.json.run_dir, "refused.txt"), "utf8")).toBe("open 2\nadb 2\n");
  expect(commandsIn(project, "cart")[2]).toEqual({ action: "tap", target: 'button "Sign in"' });

  const written = filesUnder(project.root).filter((path) => !path.endsWith("phone.json"));
  expect(written.filter((path) => readFileSync(path, "utf8").includes(PASSWORD))).toEqual([]);
});

test("every command is journaled and replays, and a captured value reaches the suite that needs it", async () => {
  await using project = phoneProject(
    { tour: "1. Try everything: a fresh start, a deep link and adb.\n", again: "1. Look for the order.\n" },
    { prompt: true },
  );
  const proven = await project.prove(`case $PWD in */again)
    exec sh -c "mobile expect text '\\\${order}' --not && proofrun suite finish";; esac
mobile tap 'button "Allow"' --optional --timeout 0
mobile relaunch --clear
mobile expect disabled 'button "Log in"'
mobile fill 'field "Email"' -- -ada
mobile expect value 'field "Email"' -- -ada
mobile fill 'field "Email"' ''
mobile keyboard dismiss
mobile home
mobile open shop://cart
mobile long-press 'text "Mug"'
mobile expect visible 'text "About Mug"'
mobile swipe left 'row "Kettle"'
mobile expect count 'button "Remove"' 1
mobile tap-at 500 920
mobile expect checked 'switch "Gift wrap"'
mobile expect hidden 'button "Pay"'
mobile scroll down --until 'button "Pay"'
mobile tap 'button "Pay"'
mobile capture order 'text after "Order number"'
mobile expect text "Thanks for $(grep -o 'A-[0-9]*' ~/phone.json)"
mobile screenshot
mobile back
mobile adb -- shell input keyevent KEYCODE_BACK
mobile expect text Welcome`);
  expect(proven.json.suites).toMatchObject([{ status: "PASS" }, { status: "PASS" }]);
  expect(commandsIn(project, "tour")).toContainEqual({
    action: "expect text",
    text: "Thanks for ${order}",
    telling: "last",
  });
  const used = new Set(project.calls().match(/(?<=^agent-device )(?!help)\w+/gm));
  expect(used).toEqual(new Set(Object.keys(LISTED)));

  project.change({ prompt: false, wasCleared: false });
  const replayed = await project.run("--frozen");
  expect(replayed.json.suites).toMatchObject([{ status: "PASS" }, { status: "PASS" }]);
  expect(project.phone().wasCleared).toBe(true);
});
