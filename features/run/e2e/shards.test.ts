import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { inPack } from "../../../src/files/pack.ts";
import { playwrightServer } from "../../../test/background.ts";
import { html } from "../../../test/project.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";
import { sumProject } from "../../../test/support/sums.ts";

/** As a CI server reads it: with a real XML parser. */
const READ_JUNIT = `[...new DOMParser().parseFromString(XML, "text/xml").querySelectorAll("testcase, parsererror")]
  .map((each) => [each.getAttribute("name"), each.querySelector("failure")?.getAttribute("message")].join(": ")).join("\\n")`;

test("two shards share a Playwright server, each logs in for itself, and merge makes one run of them", async () => {
  const member = (text) => (request) => (request.headers.get("cookie") ? text : "Who are you?");
  const routes = {
    "/": () => html("In", { "set-cookie": "sid=1" }),
    "/orders": member("Orders"),
    "/terms": member("Terms"),
  };
  const suites = {
    login: '1. Then it shows "In".',
    orders: { text: '1. Then it shows "Orders".', needs: ["login"] },
    "条款 & <terms>": { text: '1. Then it shows "Terms" & no `</b>]]>`.', needs: ["login"] },
  };
  await using project = suiteProject({ routes, suites });
  const visit = (path, text) => `browse goto ${path}; browse expect text ${text} --timeout 200`;
  await project.prove(
    bySuite({
      login: visit("/", "In"),
      orders: visit("/orders", "Orders"),
      "*": `${visit("/terms", "Terms")}; browse expect text '</b>]]>' --not`,
    }),
  );
  project.site.routes["/terms"] = "Gone";

  await using server = await playwrightServer(project);
  const env = { PROOFRUN_BROWSER_ENDPOINT: server.address, PROOFRUN_CHROMIUM: "/no/local/browser" };
  const shard = (n) =>
    project.replay(["--frozen", "--trace", "--shard", `${n}/2`, "--run-base-dir", `machine-${n}`], { env });
  expect((await Promise.all([shard(1), shard(2)])).map(statuses)).toEqual([
    ["login PASS replay", "orders PASS replay"],
    ["login PASS replay", "条款 & <terms> FAILED replay"],
  ]);

  // An artifact is unpacked somewhere else than it was made.
  renameSync(join(project.dir, "machine-2"), join(project.dir, "downloaded"));
  const merged = await project.proofrun(["merge", "machine-1", "downloaded", "--json", "--junit", "all.xml"]);
  expect([merged.code, ...merged.json.suites.map(({ status }) => status)]).toEqual([
    1,
    "PASS",
    "PASS",
    "FAILED",
  ]);
  const { screenshot, trace } = merged.json.suites[2];
  expect([screenshot, trace].map((path) => path.startsWith(merged.json.run_dir) && existsSync(path))).toEqual(
    [true, true],
  );
  const read = await project.browse([
    "js",
    READ_JUNIT.replace("XML", () => JSON.stringify(project.read("all.xml"))),
  ]);
  expect(read.stdout).toContain(
    'login: \norders: \n条款 & <terms>: Step 1: Then it shows "Terms" & no </b>]]>.',
  );
});

test("a missing shard is never green, a spare one is, and shards of other runs are refused", async () => {
  await using project = sumProject({ suites: { a: {}, b: {} } });
  const shard = (part, to, ...more) => project.run(["--shard", part, "--run-base-dir", to, ...more]);
  const merge = (...paths) => project.proofrun(["merge", "--json", "--junit", "all.xml", ...paths]);
  await shard("1/3", "out");
  expect((await shard("3/3", "out")).json).toMatchObject({ status: "PASS", suites: [] });
  const partial = await merge("out");
  expect([partial.code, partial.json.reason]).toEqual([3, "Shard 2/3: It is missing."]);
  expect(project.read("all.xml")).toContain('errors="1"');

  await shard("2/3", "out");
  expect(statuses(await merge("out"))).toEqual(["a PASS agent", "b PASS agent"]);
  await shard("2/3", "other", "b");
  expect(await merge("out", "other")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("choice of suites"),
  });
  expect((await shard("4/3", "out")).code).toBe(2);
});

test("the steps of the GitHub Actions example replay every shard and report on them", async () => {
  const { jobs } = parse(readFileSync(inPack("examples/github-actions.yml"), "utf8"));
  const scriptOf = (job, name) => jobs[job].steps.find((step) => step.name === name).run;
  await using project = sumProject({ suites: { a: {}, b: {}, c: {} }, files: { ".proofrun/.keep": "" } });
  await project.run(["a", "b"]);
  symlinkSync(inPack(), join(project.dir, ".proofrun/pack"));
  mkdirSync(join(project.dir, "shards"));
  const { shard: matrix } = jobs.shard.strategy.matrix;
  for (const shard of matrix) {
    const values = { "matrix.shard": shard, "strategy.job-total": matrix.length };
    await project.start([
      "bash",
      "-ec",
      scriptOf("shard", "Replay").replace(/\$\{\{ (.*?) \}\}/g, (_, key) => values[key]),
    ]);
    renameSync(join(project.dir, "runs"), join(project.dir, `shards/shard-${shard}`));
  }
  const env = { GITHUB_STEP_SUMMARY: join(project.dir, "step.md") };
  expect((await project.start(["bash", "-ec", scriptOf("report", "Merge")], { env })).code).toBe(1);
  expect(project.read("step.md")).toContain("2 passed, 1 unproven");
  expect(project.read("report/junit.xml")).toContain('tests="3" failures="1"');
});
