// `fixtures/format-1` is what a user stored with the first release. It is never edited or recorded anew.

import { expect, test } from "bun:test";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { createConnection } from "node:net";
import { text } from "node:stream/consumers";
import { inPack } from "../../src/files/pack.ts";
import { filesUnder, makeProject, serve, until } from "../project.ts";
import { bySuite, CART_PAGE, SAY_PASS, statuses } from "../support/suites.ts";
import { sumProject } from "../support/sums.ts";

function storedProject() {
  const project = makeProject();
  cpSync(inPack("test/fixtures/format-1"), project.dir, { recursive: true });
  return project;
}

test("a scenario, recordings, a recipe and a baseline of format 1 still work", async () => {
  using site = serve({ "/": CART_PAGE });
  await using project = storedProject();
  const run = await project.proofrun(["run", "--frozen", "--json", "--var", `base_url=${site.url}`]);
  expect(statuses(run)).toEqual(["title PASS replay", "cart PASS replay"]);

  const audit = await project.proofrun(["audit", site.url, "--baseline", "baseline.json", "--json"]);
  expect(audit.json.baseline).toMatchObject({ previousScore: 99, fixed: [], new: [] });
  expect(audit.json.baseline.unchanged).toHaveLength(1);

  const recipe = "qa/recipes/prices/recipe.yaml";
  project.write(recipe, project.read(recipe).replaceAll("127.0.0.1:4173", new URL(site.url).host));
  const { json } = await project.browse(["scrape", "run", "prices"]);
  expect(json).toEqual(JSON.parse(project.read("qa/recipes/prices/expected.json")).rows);
});

test("a run folder of format 1 opens whole, also away from where it was written", async () => {
  await using project = storedProject();
  const { stdout } = await project.proofrun(["workspace", "show", "--run-base-dir", "runs"]);
  expect(stdout).toMatch(/PASS +title.*FAILED +cart.*Step 3: Then the total is \$30\.00/s);

  const report = ["report", "runs/cart/20261221-091014-7722358", "--out", "report"];
  expect((await project.proofrun(report)).code).toBe(0);
  const files = filesUnder(`${project.dir}/report`);
  const pages = await Promise.all(
    files.filter((path) => path.endsWith(".html")).map((path) => Bun.file(path).text()),
  );
  expect(pages.join()).toMatch(/Total \$31\.00/);
  expect(pages.join()).toMatch(/<img[^>]*failure\.png/);
  expect(files).toContainEqual(expect.stringMatching(/failure\.png$/));
});

test("a driver on the first release's kit proves, hands on, replays and fails as it did", async () => {
  const driver = inPack("test/fixtures/kit-driver.ts");
  await using project = sumProject({
    suites: { one: {}, two: { needs: ["one"] } },
    scenario: { "sum-executor": { stride: "2" } },
    files: {
      "two.md": '1. Add 2.\n2. Then the sum is "4".\n',
      "executors/sum-executor/sum": `#!/bin/sh\nCOUNTER=$0 exec '${process.execPath}' '${driver}' "$@"`,
    },
  });
  const proof = (sum) =>
    `sum press minus --optional; sum --step 1 press plus > said; sum expect count ${sum} --step 2; ${SAY_PASS}`;
  const proven = await project.run([], bySuite({ one: proof(2), two: proof(4) }));
  expect(statuses(proven)).toEqual(["one PASS agent", "two PASS agent"]);
  expect(readFileSync(`${proven.json.run_dir}/suites/two/said`, "utf8")).toBe(
    "ok: press plus\n<counter-content untrusted>\ncount 4\n</counter-content>\n",
  );
  expect(project.read("two.sum-executor.flow.yaml")).toContain(
    "{ action: press, target: minus, optional: true }",
  );

  expect(statuses(await project.run(["--frozen"]))).toEqual(["one PASS replay", "two PASS replay"]);
  const broken = await project.run(["--frozen", "--var", "stride=3"]);
  expect(broken.json.suites[0]).toMatchObject({ status: "FAILED", actual: "3", errors: ["count 3"] });
});

// Installed skills call the compiled client, which git does not replace when the checkout is updated.
test("a client that the first release compiled still starts the daemon and the help, and is understood", async () => {
  await using project = makeProject();
  const run = (file, word) => project.start([inPack("bin/bun"), inPack(file), word]);
  expect((await run("browse/cli/help-main.ts", "click")).stdout).toContain("Usage: browse click");

  const base = `${project.root}/daemon`;
  const daemon = run("browse/daemon/main.ts", JSON.stringify({ base, project: project.dir, crashed: false }));
  await until(() => existsSync(`${base}.sock`));
  const send = (...lines) => {
    const socket = createConnection(`${base}.sock`);
    socket.write(lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
    return socket;
  };
  const call = async (...argv) =>
    JSON.parse(await text(send({ argv, cwd: project.dir, env: {}, settings: {} })));
  try {
    const runner = send({ driver: true }, { id: 7, op: "probe", session: "run:a/b" });
    expect(JSON.parse(await once(runner, "data"))).toEqual({ id: 7, result: { alive: false } });
    runner.destroy();
    expect(await call("status")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^running/),
      stderr: "",
    });
    expect(await call("scrape", "run", "gone")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("recipe"),
    });
    expect(await call("stop")).toMatchObject({ code: 0, stdout: "stopped" });
    expect((await daemon).code).toBe(0);
  } finally {
    daemon.child.kill();
  }
});
