// What /qa does through proofrun because a sandbox or a permission keeps it from git and from a server.
import { expect, test } from "bun:test";
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../../src/process/server.ts";
import { makeProject, serve } from "../../../test/project.ts";

const FINDING = ["--severity=high", "--category=functional", "--step=Run it", "--evidence=Seen"];

async function repository(files) {
  const project = makeProject(files);
  const git = async (...args) => (await project.start(["git", ...args])).stdout;
  rmSync(join(project.dir, ".git/HEAD"));
  await project.start([
    "sh",
    "-c",
    "git init && git config user.name Test && git config user.email test@example.com && git add -A && git commit -m Start",
  ]);
  const qa = async (...args) => {
    const { code, stdout, stderr } = await project.proofrun(["qa", ...args], {
      env: { OPENAI_API_KEY: "key" },
    });
    return `${code} ${stdout}${stderr}`;
  };
  return { ...project, git, qa };
}

test("qa commit takes the named files alone, and qa revert takes them back", async () => {
  await using app = await repository({ "a.js": "1", "b.js": "1", "gone.js": "1", "TODOS.md": "# To do\n" });
  const { qa, git } = app;
  const commit = (...args) => qa("commit", ...args, "-m", "add up");
  await qa("start", "tool", "--no-audit");
  await Promise.all(["First", "Second"].map((title) => qa("add", "--title", title, ...FINDING)));
  for (const path of ["a.js", "b.js", "[ab].js"]) app.write(path, "2");
  rmSync(join(app.dir, "gone.js"));
  await git("add", "b.js");

  expect(
    await Promise.all([commit("1"), commit("1", "."), commit("1", "../x"), commit("1", "a.js", "--amend")]),
  ).toEqual(
    [
      /^2 Give a finding/,
      /^2 \. is not a file with changes/,
      /^2 .* outside the project/,
      /^2 The last commit is not/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  const hook = ".git/hooks/pre-commit";
  app.write(hook, "#!/bin/sh\necho Lint failed; exit 1\n");
  chmodSync(join(app.dir, hook), 0o755);
  const before = await git("status", "--porcelain");
  expect(await commit("1", "[ab].js")).toMatch(/^1 git refused.*\nLint failed/);
  expect(await git("status", "--porcelain")).toBe(before);
  rmSync(join(app.dir, hook));

  expect(await commit("1", "[ab].js", "gone.js")).toEndWith(
    "fix(qa): ISSUE-001 — add up\n  [ab].js\n  gone.js\n",
  );
  expect(await commit("1", "a.js", "--amend")).toEndWith("  [ab].js\n  a.js\n  gone.js\n");
  expect(await git("status", "--porcelain")).toBe("M  b.js\n");
  expect(await qa("revert", "1")).toStartWith("1 git cannot take");
  expect(await git("status", "--porcelain")).toBe("M  b.js\n");

  await git("reset", "--hard");
  expect(await qa("revert", "1")).toStartWith("0 Committed");
  expect(await qa("revert", "1")).toStartWith("2 ISSUE-001 has no fix in place");
  await qa("fix", "2", "--status", "deferred", "--note", "Later");
  await qa("finish");
  app.write("b.js", "3");
  expect(await qa("commit", "--notes")).toEndWith("\n  TODOS.md\n");
  expect([app.read("a.js"), await git("log", "--format=%s")]).toEqual([
    "1",
    'chore(qa): note what was not fixed\nRevert "fix(qa): ISSUE-001 — add up"\nfix(qa): ISSUE-001 — add up\nStart\n',
  ]);
});

test("qa serve starts, restarts and stops the project's app, and no other", async () => {
  const server = (word) =>
    `require("http").createServer((_, out) => out.end("${word} " + process.env.OPENAI_API_KEY)).listen(process.env.PORT, "127.0.0.1")`;
  await using app = await repository({
    "package.json": '{ "scripts": { "start": "node server.js" } }',
    ".npmrc": "update-notifier=false\n",
    "server.js": server("one"),
  });
  const { qa } = app;
  const url = `http://127.0.0.1:${freePort()}`;
  const page = () => fetch(url, { keepalive: false }).then((response) => response.text());
  using other = serve({ "/": "The user's own" });
  try {
    expect(await qa("serve", other.url)).toStartWith("3 Something that proofrun did not start");
    expect(await qa("serve", url)).toStartWith("0 The app");
    expect(await page()).toBe("one undefined");
    app.write("server.js", server("two"));
    await qa("serve");
    expect(await page()).toBe("two undefined");
  } finally {
    expect(await qa("serve", "--stop")).toStartWith("0 Stopped");
  }
  await expect(page()).rejects.toThrow();
  app.write("server.js", "console.error('No database'); process.exit(7)");
  expect(await qa("serve", url)).toMatch(/^3 The app .* exited with 7.*No database/s);
});

test("with no script of the project's, qa serve starts the scenario's web_server, and so do regression tests", async () => {
  await using app = await repository({
    "proofrun.yaml": 'web_server: { command: "node app.cjs ${port}", url: "http://127.0.0.1:${port}" }',
    "app.cjs": 'require("http").createServer((_, out) => out.end("Up")).listen(process.argv[2], "127.0.0.1")',
  });
  expect(await app.qa("context")).toMatch(/Dev URL: http:\/\/127.0.0.1:\d+ \(proofrun.yaml\)/);
  const url = `http://127.0.0.1:${freePort()}`;
  try {
    expect(await app.qa("serve", url)).toStartWith("0 The app");
    await app.qa("start", url, "--no-audit");
    expect(await app.qa("add", "--title", "Wrong word", ...FINDING)).toStartWith("0 ");
    expect(await app.qa("repro", "1", "goto /", "expect text Ready --timeout 200")).toStartWith("0 ");
  } finally {
    await app.qa("serve", "--stop");
  }
  app.write("app.cjs", app.read("app.cjs").replace("Up", "Ready"));
  const run = await app.proofrun(["run", "--frozen", "--scenario", "qa/regressions/proofrun.yaml"]);
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("1 passed") });
});
