import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { descendantsOf, isAlive, PROOFRUN, until } from "../../../test/project.ts";
import { CART_PROOF, CART_SUITE, SAY_PASS, suiteProject } from "../../../test/support/suites.ts";
import { SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

const scripts = (pre, post) => ({
  pre_test_scripts: pre.map((path) => ({ path })),
  post_test_scripts: post.map((path) => ({ path })),
});

test("scripts run around the suites, and one may leave a server running", async () => {
  const scenario = scripts(["start.sh"], ["broken.sh", "stop.sh"]);
  scenario.pre_test_scripts.push({ path: "broken.sh", executor_type: "mobile-executor" });
  await using project = suiteProject({
    scenario,
    files: {
      "start.sh": 'sleep 600 &\necho $! > server.pid\necho "start $PROOFRUN_VAR_BASE_URL" >> order.txt',
      "broken.sh": "echo 'no such container'; exit 4",
      "stop.sh": 'kill "$(cat server.pid)" && echo stop >> order.txt',
    },
  });
  const { code, json, stderr } = await project.prove(
    `echo agent >> '${project.dir}/order.txt'\n${CART_PROOF}`,
  );
  expect(code).toBe(0);
  expect(project.read("order.txt")).toBe(`start ${project.site.url}\nagent\nstop\n`);
  expect(stderr).toContain("broken.sh exited with 4.\nno such container");
  const { post_test_scripts, post_run_hooks: _, ...counted } = json.stage_durations;
  expect(post_test_scripts).toBeGreaterThan(0);
  expect(json.total_duration).toBeCloseTo(
    Object.values(counted).reduce((a, b) => a + b),
    2,
  );
});

test("a set-up script that fails stops the run, and clean-up still happens", async () => {
  await using project = suiteProject({
    scenario: scripts(["first.sh", "second.sh"], ["stop.sh"]),
    files: {
      "first.sh": "echo 'port taken' >&2; exit 1",
      "second.sh": "touch second",
      "stop.sh": "touch stopped",
    },
  });
  const { code, json } = await project.prove(CART_PROOF);
  expect([code, json.status, json.suites[0].status]).toEqual([3, "ERROR", "SKIPPED"]);
  expect(json.reason).toContain("port taken");
  expect(["second", "stopped"].map((name) => existsSync(join(project.dir, name)))).toEqual([false, true]);
});

test("what needs a suite that did not pass is skipped, and the rest goes on", async () => {
  await using project = suiteProject({
    suites: {
      broken: '1. Then it shows "Never".',
      after: { text: CART_SUITE, needs: ["broken"] },
      cart: CART_SUITE,
    },
  });
  const { code, json } = await project.prove(CART_PROOF);
  expect(json.suites.map((suite) => suite.status)).toEqual(["UNPROVEN", "SKIPPED", "PASS"]);
  expect([code, json.status]).toEqual([1, "UNPROVEN"]);
});

test.each(["SIGINT", "SIGKILL"])("after %s no agent or browser lives on", async (signal) => {
  await using project = suiteProject({
    scenario: scripts([], ["stop.sh"]),
    files: { "stop.sh": "touch stopped" },
  });
  const script = `browse goto /; browse status --json > status; echo $$ > agent; mv status agent '${project.dir}'; sleep 600`;
  const run = project.proofrun(["run", "--json", "--agent-command", script]);
  await until(() => existsSync(join(project.dir, "agent")));
  const daemon = JSON.parse(project.read("status")).data.pid;
  const pids = [Number(project.read("agent")), daemon, ...descendantsOf(daemon).map(({ pid }) => pid)];
  expect(pids.length).toBeGreaterThan(2);
  run.child.kill(signal);
  await until(() => !pids.some(isAlive));
  const result = await run;
  if (signal === "SIGKILL") return;
  expect([result.code, result.json.reason]).toEqual([3, "The run was interrupted."]);
  expect(existsSync(join(project.dir, "stopped"))).toBe(true);
});

test("a terminal gets a live display, and CI gets plain lines", async () => {
  await using project = suiteProject();
  let screen = "";
  const terminal = { cols: 100, rows: 30, data: (_, bytes) => (screen += Buffer.from(bytes)) };
  const agent = `${CART_PROOF}\nuntil [ -e '${project.dir}/seen' ]; do sleep 0.1; done\n${SAY_PASS}`;
  const env = { ...project.env, TERM: "xterm" };
  const child = Bun.spawn([PROOFRUN, "run", "--agent-command", agent], { cwd: project.dir, env, terminal });
  await until(() => screen.includes("3/3 Then the total is $30.00."));
  project.write("seen", "");
  expect(await child.exited).toBe(0);
  await until(() => screen.includes("1 passed"));
  expect(screen).toContain("\x1b[2K");

  const { stdout, stderr } = await project.proofrun(["run"]);
  expect(stderr).toBe("cart: replaying\n");
  expect(stdout).toMatch(
    /^✓ PASS +cart +replayed, 1 check, [\d.]+s\n\n1 passed in [\d.]+s, with no model\nRun folder: .*\n$/,
  );
});

test.each([
  [["run", "crat"], {}, 2, 'There is no suite "crat". Did you mean "cart"?'],
  [["run", "--frozn"], {}, 2, "Did you mean --frozen?"],
  [["run", "--frozen", "--rerecord"], {}, 2, "cannot be used with"],
  [["run", "--var", "oops"], {}, 2, "NAME=VALUE"],
  [["run", "--executor-type", "web-executer"], {}, 2, 'Did you mean "web-executor"?'],
  [["run"], { files: { "cart.md": "# Cart\n" } }, 2, "cart.md:1: this suite has no steps"],
  [["run"], { scenario: { secrets: ["NOT_SET"] } }, 3, "needs NOT_SET in the environment"],
])("%j with %j is refused before anything starts", async (args, options, exitCode, message) => {
  await using project = suiteProject(options);
  const { code, stderr, json } = await project.proofrun([...args, "--json"]);
  expect(stderr).toContain(message);
  expect([code, json.exit_code]).toEqual([exitCode, exitCode]);
  expect(stderr).not.toContain("    at ");
  expect(existsSync(join(project.env.HOME, ".proofrun"))).toBe(false);
});

test("with no browser, or no agent, the run says what to do", async () => {
  await using project = suiteProject();
  const noBrowser = await project.prove(CART_PROOF, [], { env: { PROOFRUN_CHROMIUM: "/nowhere/chrome" } });
  expect(noBrowser.code).toBe(3);
  expect(noBrowser.json.reason).toContain("PROOFRUN_CHROMIUM names /nowhere/chrome");
  const noAgent = await project.proofrun(["run", "--json"], { env: { PATH: "/usr/bin:/bin" } });
  expect(noAgent.code).toBe(3);
  expect(noAgent.json.suites[0].reason).toContain("proofrun suite next");
});

test("a project's own executor is proven and replayed through the same contract", async () => {
  await using project = sumProject({ skill: "Call <%= it.driver %> add N." });
  const first = await project.run([], `cat > prompt.txt; ${SUM_PROOF}`);
  expect(first.json.suites[0]).toMatchObject({ status: "PASS", mode: "agent" });
  expect(readFileSync(join(first.json.run_dir, "suites/sum/prompt.txt"), "utf8")).toContain(
    "sum-executor/sum add N.",
  );
  const recording = project.read("sum.sum-executor.flow.yaml");
  expect((await project.proofrun(["run", "--json"])).json.suites[0]).toMatchObject({
    status: "PASS",
    mode: "replay",
  });
  project.write("sum.sum-executor.flow.yaml", recording.replace("add, value: 2", "add, value: 3"));
  expect((await project.proofrun(["run", "--json"])).json.suites[0]).toMatchObject({
    status: "FAILED",
    actual: "3",
  });
});
