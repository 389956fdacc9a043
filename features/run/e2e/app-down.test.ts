import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../../src/process/server.ts";
import { writeRecording } from "../../../test/support/playwright.ts";
import { CART_PROOF, CART_SUITE, statuses, suiteProject } from "../../../test/support/suites.ts";

const DOWN = "The app is not answering.";
const AGENT = 'touch "$CALLED"';
const deadAddress = () => `http://127.0.0.1:${freePort()}`;
const goto = (url) => ({ action: "goto", url });
const HELLO = { action: "expect text", text: "Hello", timeout: 200 };
const flow = (type, ...steps) => JSON.stringify({ name: "flow", type, steps });

/** Runs with an agent that only notes that it was called. */
async function run(project, ...args) {
  const called = join(project.root, "called");
  const ran = await project.prove(AGENT, args, { env: { CALLED: called } });
  return Object.assign(ran, { calledAgent: existsSync(called) });
}

test("an app that is not listening is an ERROR with how to start it, and costs no agent", async () => {
  await using project = suiteProject({
    suites: { cart: CART_SUITE, unproven: `Ada is ada.b@example.com.\n\n${CART_SUITE}` },
    files: {
      "package.json": '{ "scripts": { "dev": "vite" } }',
      "page.yaml": flow(
        "web",
        { action: "set_viewport", width: 400, height: 400 },
        { action: "navigate", url: "/" },
      ),
      "api.yaml": flow("api", { action: "api_call", endpoint: "/" }),
    },
  });
  project.write("proofrun.yaml", `${project.read("proofrun.yaml")}  - page.yaml\n  - api.yaml\n`);
  project.recordCart();
  project.site.stop();
  const all = await run(project);
  expect([all.code, all.calledAgent]).toEqual([3, false]);
  const advice =
    /^The app is not answering.*nothing is listening.*npm run dev.*web_server.*--var base_url=URL/s;
  expect(all.json.suites).toMatchObject(
    ["cart", "unproven", "page", "api"].map((name) => ({
      name,
      status: "ERROR",
      reason: expect.stringMatching(advice),
    })),
  );
  for (const command of [
    ["suite", "next", "unproven"],
    ["mutate", "cart"],
  ]) {
    const { code, json } = await project.proofrun([...command, "--json"]);
    expect([code, json.suites[0].reason]).toEqual([3, expect.stringMatching(advice)]);
  }

  // A label this long is refused without asking a name server.
  const unnamed = await run(project, "cart", "api", "--var", `base_url=http://${"x".repeat(70)}.invalid`);
  expect(statuses(unnamed), unnamed.stdout).toEqual(["cart ERROR replay", "api ERROR flow"]);
});

test("a link or a redirect to a dead port, and a 500, stay FAILED", async () => {
  const dead = deadAddress();
  await using project = suiteProject({
    routes: {
      "/": `<a href="${dead}">Help</a>`,
      "/away": () => Response.redirect(dead),
      "/broken": () => new Response("Oops", { status: 500 }),
    },
    suites: { link: "1. Look.", away: "1. Look.", broken: "1. Look." },
    files: { "api.yaml": flow("api", { action: "api_call", endpoint: "/away" }) },
  });
  project.write("proofrun.yaml", `${project.read("proofrun.yaml")}  - api.yaml\n`);
  writeRecording(project, "link", [[goto("/"), { action: "click", target: 'link "Help"' }, HELLO]]);
  writeRecording(project, "away", [[goto("/away"), HELLO]]);
  writeRecording(project, "broken", [[goto("/broken"), HELLO]]);
  const { code, json, stdout } = await run(project);
  expect([code, ...json.suites.map(({ status }) => status)]).toEqual([
    1,
    "FAILED",
    "FAILED",
    "FAILED",
    "FAILED",
  ]);
  expect(stdout).not.toContain(DOWN);
});

const MORTAL_APP = `Bun.serve({
  hostname: "127.0.0.1",
  fetch(request) {
    if (request.url.endsWith("/crash")) {
      console.error("Out of mugs");
      process.exit(7);
    }
    return new Response("Hello <a href=/crash>Order</a>", { headers: { "content-type": "text/html" } });
  },
});`;

test("the suite that crashes the app is FAILED, unhealed and despite a retry, and those after it are ERROR", async () => {
  const look = "1. Look.";
  await using project = suiteProject({
    suites: { home: look, order: look, heir: { text: look, needs: ["home"] }, later: look },
    scenario: {
      "web-executor": {},
      web_server: { command: `exec '${process.execPath}' app.js`, url: "http://127.0.0.1:${port}" },
    },
    files: { "app.js": MORTAL_APP },
  });
  const click = (target, timeout?) => ({ action: "click", target, timeout });
  writeRecording(project, "order", [[goto("/"), click('link "Order"'), click('button "Pay"', 200), HELLO]]);
  for (const name of ["home", "heir", "later"]) writeRecording(project, name, [[goto("/"), HELLO]]);
  const ran = await run(project, "--retries", "1");
  expect([ran.calledAgent, ...statuses(ran)]).toEqual([
    false,
    "home PASS replay",
    "order FAILED replay",
    "heir ERROR replay",
    "later ERROR replay",
  ]);
  const [, order, ...after] = ran.json.suites;
  expect(order.reason).toContain("The app stopped answering during this suite");
  for (const { reason } of after) expect(reason).toMatch(/^The app is not.*exited with 7.*Out of mugs/s);
});

test("a suite that goes elsewhere gets its agent, whose FAILED for a dead app is still an ERROR", async () => {
  await using project = suiteProject({ suites: { cart: `The cart is at \${mirror}.\n\n${CART_SUITE}` } });
  const flags = ["--var", `base_url=${deadAddress()}`, "--var", `mirror=${project.site.url}`];
  const blames = "browse goto /; proofrun suite finish --failed 'No page'; exit";
  expect((await project.prove(blames, flags)).json.suites[0]).toMatchObject({
    status: "ERROR",
    agent: "command",
    reason: expect.stringContaining(DOWN),
  });
  const proven = await project.prove(CART_PROOF.replace("goto /", "goto '${mirror}'"), flags);
  expect(statuses(proven)).toEqual(["cart PASS agent"]);
});

test("an app that only a proxy can reach is not stopped", async () => {
  await using project = suiteProject();
  const env = { http_proxy: project.site.url, no_proxy: "<-loopback>" };
  const proven = await project.prove(CART_PROOF, ["--var", `base_url=${deadAddress()}`], { env });
  expect(statuses(proven), proven.stdout).toEqual(["cart PASS agent"]);
});
