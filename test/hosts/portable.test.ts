// Skills that call `proofrun` by name, a plugin's and a project's, in the real programs.
import { afterAll, expect, test } from "bun:test";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyCheckout, runIn } from "../checkout.ts";
import { CHROMIUM } from "../chromium.ts";
import { serve } from "../project.ts";
import { hostEnvironment } from "./environment.ts";
import { startModelServer } from "./model-server.ts";

const root = realpathSync(mkdtempSync("/tmp/proofrun-portable-"));
const pack = copyCheckout(join(root, "my tools"));
const app = serve({ "/": "<p>Total $30.00</p>" });

afterAll(() => {
  app.stop();
  rmSync(root, { recursive: true, force: true });
});

/** The model runs only what the skill and the runner spell out for it. */
function proveSuite({ prompt, outputs: [briefing, ...later] }) {
  if (!briefing) return /^ *(\S+ suite next)$/m.exec(prompt)?.[1];
  const [, driver] = /Run `(.*) COMMAND`/.exec(briefing);
  return [
    `${driver} goto / --step 1 && ${driver} expect text 'Total $30.00' --step 2`,
    /as the suite says: `(.*?)`/.exec(briefing)[1],
  ][later.length];
}

async function startUser(type, script) {
  const server = await startModelServer(script);
  const host = hostEnvironment(type, server);
  const env = { ...host.env, PROOFRUN_CHROMIUM: CHROMIUM };
  const project = mkdtempSync(join(root, "project-"));
  writeFileSync(join(project, "price.md"), '1. Open the shop.\n2. Then it shows "Total $30.00".\n');
  writeFileSync(
    join(project, "proofrun.yaml"),
    `scenario_name: kettle\nweb-executor: { base_url: "${app.url}" }\nsuites: [{ name: price, path: price.md }]\n`,
  );
  return {
    server,
    env,
    project,
    run: (...argv) => runIn(project, env, argv),
    hasRecording: () => existsSync(join(project, "price.web-executor.flow.yaml")),
    async [Symbol.asyncDispose]() {
      await runIn(project, env, [join(pack, "bin/proofrun"), "suite", "abort"]);
      server.stop();
      host.remove();
    },
  };
}

test("the plugin is valid, and once installed it builds browse and proves a suite on its own permissions", async () => {
  await using user = await startUser("claude_code", (conversation) =>
    conversation.prompt.includes("Which Bun")
      ? ["bun"][conversation.outputs.length]
      : proveSuite(conversation),
  );
  for (const words of [
    ["validate", pack],
    ["marketplace", "add", pack],
    ["install", "proofrun@proofrun"],
  ]) {
    const { code, stdout, stderr } = await user.run("claude", "plugin", ...words);
    expect(code, stdout + stderr).toBe(0);
  }
  await user.run("claude", "--print", "/proofrun:suite-run", "--permission-mode=dontAsk");
  expect(user.server.outputs()[2]).toContain("1 passed");
  expect(user.hasRecording()).toBe(true);

  // The plugin's bin has a `bun` too.
  mkdirSync(join(user.project, "own"));
  writeFileSync(join(user.project, "own/bun"), "#!/bin/sh\necho the user\\'s own\n", { mode: 0o755 });
  user.env.PATH = `${join(user.project, "own")}:${user.env.PATH}`;
  await user.run("claude", "--print", "Which Bun", "--allowedTools=Bash(bun)");
  expect(user.server.outputs()).toEqual(["the user's own"]);
});

test("a project's skills prove a suite in Codex's default sandbox", async () => {
  await using user = await startUser("codex", proveSuite);
  user.env.PATH += `:${user.env.HOME}/.local/bin`;
  // Codex starts a login shell, so the PATH has to be in the profile, as setup advises.
  writeFileSync(join(user.env.HOME, ".profile"), 'export PATH="$HOME/.local/bin:$PATH"\n');
  await user.run(join(pack, "setup"), "--host", "codex", "--local", "--allow-outside-sandbox");
  await user.run("codex", "exec", "--skip-git-repo-check", "--sandbox=workspace-write", "$suite-run");
  expect(user.server.outputs()[2]).toContain("1 passed");
  expect(user.hasRecording()).toBe(true);
});
