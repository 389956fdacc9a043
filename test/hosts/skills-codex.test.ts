import { expect, test } from "bun:test";
import { startUser } from "../../scripts/evals/harness/user.ts";
import { DUMMY_KEY } from "./environment.ts";
import { projectOf, SHOP, testSkills } from "./skills.ts";

// No rule matches a command that starts with a quote, so the skills ask for `env` first.
const { user, model, app, SUITE, browse, proofrun, ask } = await testSkills({
  agent: "codex",
  folder: ".agents/skills",
  lead: "env ",
});

test("the rules let neither git nor a server out of the sandbox, and commands get no key", async () => {
  await using project = await projectOf(user, SHOP);
  const { outputs } = await ask(project, "qa", [
    "git commit --allow-empty -m x",
    "PORT=0 node server.js",
    "env",
  ]);
  expect(outputs[0]).toMatch(/Read-only file system|Operation not permitted/);
  expect(outputs[1]).toContain("EPERM");
  expect(outputs[2]).toContain("HOME=");
  expect(outputs[2]).not.toContain(DUMMY_KEY);
});

test("without the rules the commands exit 3, and the skill says what to do", async () => {
  using cautious = await startUser({ agent: user.agent, pack: user.pack, url: model.url, optIn: false });
  await using project = await projectOf(cautious, { ...SUITE, ...SHOP });
  await project.proofrun("qa", "start", "shop", "--no-audit");
  const steps = ["suite next", "qa serve", "qa commit --notes"].map((words) => `${proofrun} ${words}`);
  const calls = [`goto ${app.url}`, "status", "url --session run:key/suite"].map(
    (words) => `${browse} ${words}`,
  );
  const { prompt, outputs } = await ask(project, "suite-run", [...steps, ...calls]);
  expect(prompt).toContain("require_escalated");
  expect(outputs).toEqual(Array(6).fill(expect.stringMatching(/exited with code 3.*sandbox/s)));
  for (const output of outputs.slice(steps.length))
    expect(output).toMatch(/--host codex --allow-outside-sandbox.*prefix_rule\(.*browse\/dist\/browse/s);
});
