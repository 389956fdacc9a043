import { describe, expect, test } from "bun:test";
import { chmodSync, existsSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../../src/process/server.ts";
import { filesUnder, makeProject } from "../../../test/project.ts";
import { SAY_PASS } from "../../../test/support/suites.ts";
import { SUM_PROOF, SUM_SCENARIO, sumProject } from "../../../test/support/sums.ts";

const contentsOf = ({ dir }) => filesUnder(dir).map((path) => [path, readFileSync(path, "latin1")]);

describe.concurrent("init", () => {
  test("finds how an app starts, and the result is proven with a real browser", async () => {
    const port = freePort();
    await using project = makeProject({
      "package.json": JSON.stringify({ scripts: { dev: "node server.js" } }),
      "server.js": `require("http").createServer((_, response) => {
        response.writeHead(200, { "content-type": "text/html" }).end("<h1>Notes</h1>");
      }).listen(${port}, "127.0.0.1");`,
    });
    const { code, stdout } = await project.proofrun(["init"]);
    expect(code).toBe(0);
    expect(stdout).toContain("npm run dev  (from package.json)");
    expect(stdout).toContain(`http://localhost:${port}  (from server.js)`);
    expect(stdout).toEndWith("proofrun run\n");
    const proof = `browse goto / --step 1; browse expect visible h1 --step 2; browse expect no-errors --step 3`;
    const env = { npm_config_update_notifier: "false" };
    const run = await project.proofrun(["run", "--json", "--agent-command", `${proof}; ${SAY_PASS}`], {
      env,
    });
    expect(run.json.suites).toMatchObject([{ name: "home", status: "PASS" }]);
    expect((await project.proofrun(["validate", "--strict"])).stdout).toEndWith("No problems.\n");

    const recording = "suites/home.web-executor.flow.yaml";
    const text = project.read(recording).replace("action: goto", "action: gotoo");
    project.write(recording, text);
    const line = text.split("\n").findIndex((each) => each.includes("gotoo")) + 1;
    const typo = await project.proofrun(["validate", recording]);
    expect(typo.stdout).toMatch(new RegExp(`^${recording}:${line}: error: .*gotoo`, "m"));
    expect(typo.code).toBe(2);
  });

  test.if(Bun.which("python3") !== null)(
    "serves a static site, and its runs keep themselves out of git",
    async () => {
      await using project = makeProject({ "index.html": "<h1>Notes</h1>" });
      expect((await project.proofrun(["init"])).stdout).toContain("(from index.html)");
      const { json } = await project.proofrun(["run", "--frozen", "--json", "--run-base-dir", "runs"]);
      expect([json.status, json.stage_durations.web_server > 0]).toEqual(["UNPROVEN", true]);
      await project.start(["git", "init"]);
      expect((await project.start(["git", "status", "--short"])).stdout).toBe(
        "?? index.html\n?? proofrun.yaml\n?? suites/\n",
      );
    },
  );

  test("takes flags, keeps a suite that is there, and never overwrites a scenario", async () => {
    await using project = makeProject({ "suites/home.md": "1. Mine." });
    const server = { command: "serve --title 'a: #1' --port ${port}", url: "http://localhost:${port}" };
    const { json } = await project.proofrun([
      "init",
      "--json",
      "--command",
      server.command,
      "--url",
      server.url,
    ]);
    expect(json).toMatchObject({ format_version: 1, created: [join(project.dir, "proofrun.yaml")] });
    expect(Bun.YAML.parse(project.read("proofrun.yaml")).web_server).toEqual(server);
    const before = contentsOf(project);
    const again = await project.proofrun(["init", "--name", "other"]);
    expect([again.code, again.stderr]).toEqual([2, expect.stringContaining("exists already")]);
    expect(contentsOf(project)).toEqual(before);
    expect(project.read("suites/home.md")).toBe("1. Mine.");
  });

  test("starts no local server for a deployed site, and from a subfolder starts it at the root", async () => {
    await using project = makeProject({
      "package.json": '{"scripts": {"dev": "vite"}}',
      "a/x": "",
      "b/x": "",
    });
    const init = (folder, ...args) =>
      project.proofrun(["init", "--json", ...args], { cwd: join(project.dir, folder) });
    const [deployed, below] = await Promise.all([init("a", "--url", "https://app.example.com"), init("b")]);
    expect(deployed.json.web_server).toBeNull();
    expect(project.read("a/proofrun.yaml")).toContain(
      "\nweb-executor:\n  base_url: https://app.example.com\n",
    );
    expect(below.json.web_server).toEqual({ command: "cd .. && npm run dev", url: "http://localhost:5173" });
  });

  test("writes nothing on a bad flag, and with nothing to go by says what to fill in", async () => {
    await using project = makeProject();
    const refusals = await Promise.all([
      project.proofrun(["init", "--url", "localhost:3000"]),
      project.proofrun(["init", "--command", "./serve"]),
    ]);
    expect(refusals).toMatchObject([
      { code: 2, stderr: expect.stringContaining('"localhost:3000" is not an address') },
      { code: 2, stderr: expect.stringContaining("--url") },
    ]);
    expect(existsSync(join(project.dir, "suites"))).toBe(false);
    expect((await project.proofrun(["init"])).stdout).toContain("fill in web_server in proofrun.yaml");
    expect((await project.proofrun(["plan", "--json"])).json.selected_suites).toEqual(["home"]);
  });
});

describe.concurrent("suite new", () => {
  test("only inserts, also through a link and when called several times at once", async () => {
    const text = `# Mine\n${SUM_SCENARIO}\n# The end\n`.replaceAll("\n", "\r\n");
    await using project = sumProject({ files: { "proofrun.yaml": text, "old.md": "1. Mine." } });
    const [link, real] = ["proofrun.yaml", "real.yaml"].map((name) => join(project.dir, name));
    renameSync(link, real);
    symlinkSync(real, link);
    chmodSync(real, 0o664);
    await project.proofrun(["suite", "new", "more", "--needs", "sum", "--tags", "smoke,slow"]);
    const entry = "  - { name: more, path: more.md, needs: [sum], tags: [smoke, slow] }\r\n";
    expect(project.read("real.yaml")).toBe(text.replace("sum.md }\r\n", `$&${entry}`));
    expect([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o664]);

    await Promise.all(["a", "b", "old"].map((name) => project.proofrun(["suite", "new", name])));
    const { suites } = Bun.YAML.parse(project.read("real.yaml"));
    expect(suites.map(({ name }) => name).sort()).toEqual(["a", "b", "more", "old", "sum"]);
    expect(project.read("old.md")).toBe("1. Mine.");
  });

  test("changes nothing on bad input", async () => {
    await using project = sumProject({
      files: {
        "latin.yaml": Buffer.from(`# café\n${SUM_SCENARIO}`, "latin1"),
        "wide.yaml": Buffer.from(`\ufeff${SUM_SCENARIO}`, "utf16le"),
      },
    });
    const before = contentsOf(project);
    const cases = [
      [["SUM"], 'already a suite named "sum"'],
      [["x", "--needs", "summ"], 'Did you mean "sum"?'],
      [["../x"], "cannot hold /"],
      [["x", "--path", "../x.md"], "outside the scenario's folder"],
      [["x", "--path", "sum.md"], 'the file of the suite "sum"'],
      [["x", "--tags", "!slow"], '--tags "!slow"'],
      [["x", "--scenario", "latin.yaml"], "latin.yaml:1: this line is not UTF-8"],
      [["x", "--scenario", "wide.yaml"], "yourself: - { name: x, path: x.md }"],
    ];
    const results = await Promise.all(cases.map(([args]) => project.proofrun(["suite", "new", ...args])));
    expect(results).toMatchObject(
      cases.map(([, said]) => ({ code: 2, stderr: expect.stringContaining(said) })),
    );
    expect(contentsOf(project)).toEqual(before);
  });

  test("no agent is spent on its template, and the list shows where each suite stands", async () => {
    await using project = sumProject();
    await project.proofrun(["suite", "new", "draft", "--needs", "sum", "--tags", "smoke"]);
    const run = await project.proofrun(["run", "--json", "--agent-command", SUM_PROOF]);
    expect(run.json.suites.map(({ status }) => status)).toEqual(["PASS", "UNPROVEN"]);
    expect(run.json.suites[1]).toMatchObject({
      mode: null,
      reason: expect.stringContaining("still the template"),
    });
    expect((await project.proofrun(["plan"])).stdout).toContain("draft  not run: it is still the template");
    const { stdout } = await project.proofrun(["suite", "list"]);
    expect(stdout).toMatch(/^sum +- +- +current +PASS, /m);
    expect(stdout).toMatch(/^draft +sum +smoke +none \(unwritten\) +UNPROVEN, /m);

    project.write("sum.md", "1. Add 3.");
    project.write("draft.sum-executor.flow.yaml", "steps: [");
    expect((await project.proofrun(["suite", "list", "--json"])).json.suites).toMatchObject([
      { recording: "stale", last_verdict: { status: "PASS", run_id: run.json.run_id } },
      { recording: "unreadable", unwritten: true },
    ]);
    const checked = await project.proofrun(["validate"]);
    expect(checked.stdout).toMatch(/^sum.sum-executor.flow.yaml:6: warning: it is stale/m);
    expect(checked.stdout).toMatch(/^draft.md:10: error: step 2 is still the template's/m);
    expect(checked.stdout).toMatch(/^draft.sum-executor.flow.yaml:1: error: this is not valid YAML/m);
  });
});
