import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  bySuite,
  CART_PAGE,
  CART_PROOF,
  CART_SUITE,
  statuses,
  suiteProject,
} from "../../../test/support/suites.ts";
import { SUM_FAILURE, SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

const chosen = async (project, ...args) =>
  (await project.proofrun(["plan", "--json", ...args])).json.selected_suites;

test("--tags chooses suites, with all that they need", async () => {
  const suites = { login: {}, cart: { needs: "login", tags: "smoke" }, report: { tags: ["smoke", "slow"] } };
  await using project = sumProject({ suites });
  expect(await chosen(project, "--tags", "smoke,!slow")).toEqual(["login", "cart"]);
  expect(await chosen(project, "--tags", "slow")).toEqual(["report"]);
  expect(await project.run(["--tags", "smok"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "smoke"'),
  });
  expect((await project.run(["--tags", "slow,!smoke"])).code).toBe(2);
});

test("--only-failed runs what did not pass when it last ran, until nothing is left", async () => {
  const suites = { login: {}, cart: { needs: "login" }, pay: { needs: "cart" }, fine: {}, search: {} };
  await using project = sumProject({ suites });
  expect((await project.run(["--only-failed"])).stderr).toContain("no earlier run");
  await project.run([], bySuite({ "cart|search": SUM_FAILURE, "*": SUM_PROOF }));
  expect(await chosen(project, "--only-failed")).toEqual(["login", "cart", "pay", "search"]);
  await project.run(["search"]);
  expect((await project.run(["--only-failed"])).json.selected_suites).toEqual(["login", "cart", "pay"]);
  expect(await project.proofrun(["run", "--only-failed"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("No suite had to run."),
  });
});

test("one suite runs at a time, unless --jobs says more", async () => {
  await using project = sumProject({ suites: { a: {}, b: {} } });
  await project.run([], `echo in >> "$PROJECT/order"; ${SUM_PROOF}; echo out >> "$PROJECT/order"`);
  expect(project.read("order")).toBe("in\nout\nin\nout\n");
});

test("--jobs runs ready suites side by side in one browser, each with its own page, and needs first", async () => {
  const suites = {
    left: CART_SUITE,
    right: CART_SUITE,
    last: { text: '1. Then it shows "$30.00".', needs: ["left", "right"] },
  };
  await using project = suiteProject({ suites });
  const meet = (own, other) =>
    `${CART_PROOF}\nbrowse status | grep '^pid' > '${project.dir}/${own}'; until [ -e '${project.dir}/${other}' ]; do sleep 0.05; done`;
  const last = `browse click 'tr:nth-child(2) button' --step 1; browse expect text 'Total $30.00'`;
  const run = await project.prove(
    bySuite({ left: meet("left", "right"), right: meet("right", "left"), last }),
    ["--jobs", "3"],
  );
  expect(statuses(run)).toEqual(["left PASS agent", "right PASS agent", "last PASS agent"]);
  expect([project.read("left")]).toEqual([expect.stringMatching(/^pid: \d+/)]);
  expect(project.read("left")).toBe(project.read("right"));
  expect((await project.replay(["--jobs", "3"])).code).toBe(0);
});

test("a pass on a retry is flaky, signs up under a new name, and keeps the evidence of the failure", async () => {
  const names = [];
  let failures = 0;
  const routes = {
    "/join": (request) => {
      const name = new URL(request.url).searchParams.get("name");
      if (names.includes(name)) return "Taken";
      names.push(name);
      return failures-- > 0
        ? "Try later<script>console.error('queue is full'); fetch('/gone')</script>"
        : "Welcome";
    },
  };
  await using project = suiteProject({ routes, suites: { join: '1. Join.\n2. Then it shows "Welcome".' } });
  await project.prove(
    "browse goto '/join?name=${unique}'; browse expect text Welcome --step 2 --timeout 200",
  );

  failures = 1;
  const flaky = await project.replay([
    "--retries",
    "2",
    "--trace",
    "--junit",
    "junit.xml",
    "--markdown",
    "pr.md",
  ]);
  const [suite] = flaky.json.suites;
  expect([flaky.code, suite]).toMatchObject([
    0,
    { status: "PASS", flaky: true, attempts: [{ status: "FAILED" }] },
  ]);
  const kept = (name) =>
    readFileSync(join(flaky.json.run_dir, "suites/join/evidence/attempt-1", name), "utf8");
  expect(kept("console.log")).toContain("queue is full");
  expect(kept("network.log")).toMatch(/404.*\/gone|\/gone.*404/);
  expect(existsSync(suite.attempts[0].screenshot)).toBe(true);
  expect(readFileSync(suite.attempts[0].trace, "latin1")).toMatch(/^PK.*trace\.trace/s);
  expect(project.read("junit.xml")).toContain("<flakyFailure");
  expect(project.read("pr.md")).toContain("PASS, flaky");

  failures = 2;
  project.write("proofrun.yaml", project.read("proofrun.yaml").replace("trace: false", "trace: true"));
  const [failed] = (await project.replay(["--retries", "1", "--no-trace"])).json.suites;
  expect([failed.status, failed.flaky, failed.attempts.length, failed.trace]).toEqual([
    "FAILED",
    undefined,
    1,
    undefined,
  ]);
});

test("a suite's own time limit stops its replay, and the run goes on", async () => {
  await using project = suiteProject({ suites: { cart: CART_SUITE, next: CART_SUITE } });
  for (const name of ["cart", "next"]) project.recordCart({ name, timeout: 50_000 });
  project.write(
    "proofrun.yaml",
    project.read("proofrun.yaml").replace("path: cart.md", "$&\n    timeout: 1.5"),
  );
  const path = "cart.web-executor.flow.yaml";
  project.write(path, project.read(path).replace("url: /", "url: /wrong"));
  project.site.routes["/wrong"] = CART_PAGE.replace("add(30)", "add(1)");
  const run = await project.replay();
  expect(statuses(run)).toEqual(["cart ERROR replay", "next PASS replay"]);
  expect(run.json.suites[0].reason).toContain("did not finish within 1.5 s");
});
