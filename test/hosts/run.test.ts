import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { startShop } from "../../examples/shop/server.ts";
import { AGENT_TYPES } from "../../src/agents/index.ts";
import { inPack } from "../../src/files/pack.ts";
import { makeProject } from "../project.ts";
import { hostEnvironment } from "./environment.ts";
import { startModelServer } from "./model-server.ts";

const RECORDING = "sign-up.web-executor.flow.yaml";

/** A model that knows only what it is told: the commands come from the prompt, the refs from replies. */
function proveSignUp({ prompt, outputs }) {
  const browse = /^Run `(.*) COMMAND`/m.exec(prompt)[1];
  const finish = /All is as the suite says: `(.*?)`/.exec(prompt)[1];
  const ref = (control) =>
    [...outputs.join("\n").matchAll(new RegExp(`(@e\\d+) ${control}`, "g"))].at(-1)?.[1];
  const calls = (...commands) => commands.map((command) => `${browse} ${command}`).join(" && ");
  return [
    calls("goto / --step 1"),
    calls(`click ${ref('link "Sign up"')}`),
    calls(`click ${ref('button "Create account"')} --step 2`),
    calls("expect text 'Enter a valid email address' --step 3", "expect text 'Use at least 8 characters'"),
    calls(
      `fill ${ref('textbox "Name"')} 'Test Shopper' --step 4`,
      `fill ${ref('textbox "Email"')} 'shopper-\${unique}@example.com'`,
      `fill ${ref('textbox "Password"')} 'correct-horse-42'`,
      `click ${ref('button "Create account"')} --step 5`,
    ),
    calls("expect text 'Your account is ready, Test Shopper' --step 6"),
    finish,
    calls(`expect visible ${ref('button "Log out"')}`),
    finish,
  ][outputs.length];
}

function repairSignUp({ prompt, outputs }) {
  const browse = /^Run `(.*) COMMAND`/m.exec(prompt)[1];
  const finish = /You did it.*: `(.*?)`/.exec(prompt)[1];
  return [`${browse} click 'link "Sign up"'`, finish][outputs.length];
}

const dawdle = ({ prompt }) => `${/^Run `(.*) COMMAND`/m.exec(prompt)[1]} url`;

function shopProject(type, server, options?) {
  const shop = startShop();
  const host = hostEnvironment(type, server, options);
  const project = makeProject({
    "proofrun.yaml": `scenario_name: shop\nweb-executor: { base_url: "${shop.url}" }\nsuites: [{ name: sign-up, path: sign-up.md }]`,
    "sign-up.md": readFileSync(inPack("examples/shop/suites/sign-up.md")),
  });
  return {
    read: project.read,
    write: project.write,
    run: (args = [], env = {}) =>
      project.proofrun(["run", "--json", "--agent-type", type, ...args], { env: { ...host.env, ...env } }),
    async [Symbol.asyncDispose]() {
      await shop.stop();
      await project[Symbol.asyncDispose]();
      host.remove();
    },
  };
}

describe.each(AGENT_TYPES)("%s", (type) => {
  test("takes a shop suite from no recording to PASS, and the next run asks the model nothing", async () => {
    using server = await startModelServer(proveSignUp);
    await using project = shopProject(type, server);
    const first = await project.run();
    expect(first.json.suites[0]).toMatchObject({ status: "PASS", mode: "agent", reason: null });
    expect(first.json.suites[0].tokens.input).toBeGreaterThan(0);
    expect(server.outputs().join("\n")).toContain('Step 6 has no passing check that expects "Log out"');
    expect(project.read(RECORDING)).toContain("shopper-${unique}@example.com");

    const asked = server.hits();
    const second = await project.run();
    expect([second.code, second.json.suites[0].mode, server.hits()]).toEqual([0, "replay", asked]);
  });

  test("heals a recording whose link has another name now", async () => {
    using server = await startModelServer(repairSignUp);
    await using project = shopProject(type, server);
    const recording = readFileSync(inPack(`examples/shop/suites/${RECORDING}`), "utf8");
    project.write(RECORDING, recording.replace('link "Sign up"', 'link "Register", timeout: 200'));
    const { json } = await project.run(["--update"]);
    expect(json.suites[0]).toMatchObject({ status: "PASS", mode: "healed", agent: type });
    expect(project.read(RECORDING)).toBe(recording);
  });

  test("is stopped at --max-turns, and not tried again", async () => {
    using server = await startModelServer(dawdle);
    await using project = shopProject(type, server);
    const { code, json } = await project.run(["--max-turns", "3", "--retries", "1"]);
    expect([code, json.suites[0].attempts]).toEqual([3, undefined]);
    expect(json.suites[0].reason).toContain("--max-turns");
    expect(server.requests.length).toBeWithin(3, 7);
  });

  // The 30 seconds are a promise to users, not a measure of speed: left alone, both programs retry for minutes.
  test.concurrent.each([
    ["not logged in", { loggedIn: false }, /not logged in|log ?in|API_KEY/i],
    ["a 401", { fail: 401 }, /401/],
    ["a 429", { fail: 429 }, /429/],
    ["a dead server", { dead: true }, /reach|connect/i],
  ])("%s ends as an ERROR within 30 s, with the cause", async (_, { fail, dead, loggedIn }, cause) => {
    using server = await startModelServer([], { fail });
    if (dead) server.stop();
    await using project = shopProject(type, server, { loggedIn });
    const { code, json } = await project.run();
    expect([code, json.suites[0].status]).toEqual([3, "ERROR"]);
    expect(json.suites[0].reason).toMatch(cause);
    expect(json.suites[0].duration).toBeLessThan(30);
  });
});

test("Claude Code is stopped at --max-cost, and what it spent is reported", async () => {
  using server = await startModelServer(dawdle);
  await using project = shopProject("claude_code", server);
  const { code, json } = await project.run(["--max-cost", "0.002"]);
  expect([code, json.suites[0].reason]).toEqual([3, expect.stringContaining("--max-cost")]);
  expect(json.suites[0].cost_usd).toBeWithin(0.002, 0.004);
});

test("Codex takes over when Claude Code is out of quota", async () => {
  using spent = await startModelServer([], { fail: 429 });
  using server = await startModelServer(proveSignUp);
  await using project = shopProject("claude_code", spent);
  using codex = hostEnvironment("codex", server);
  const { json, stderr } = await project.run(["--fallback-agent", "codex"], {
    ...codex.env,
    CLAUDE_CODE_MAX_RETRIES: "1",
  });
  expect(json.suites[0]).toMatchObject({ status: "PASS", agent: "codex", attempts: [{ status: "ERROR" }] });
  expect([json.suites[0].flaky, stderr]).toEqual([undefined, expect.stringContaining("out of quota")]);
});
