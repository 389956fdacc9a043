import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { filesUnder, isAlive, makeProject, serve, until } from "../../../test/project.ts";
import { runFlows } from "../../../test/support/flow-cases.ts";
import { statuses, suiteProject } from "../../../test/support/suites.ts";

const run = (command, rest = {}) => ({ action: "run", command, ...rest });
const outcomesOf = ({ steps }) => steps.map(({ outcome = "-" }) => outcome).join(" ");

test("a flow's verdict follows from its checks, its conditions and its clean-up", async () => {
  await using project = makeProject();
  const { by, code, stderr } = await runFlows(
    project,
    {
      branches: {
        owner: "QA",
        prerequisites: ["The database is seeded"],
        steps: [
          run("false", { id: "probe", continue_on_failure: true }),
          run("touch wrong", { condition: "probe.passed", id: "never" }),
          run("true", { condition: "probe.failed" }),
          run("touch wrong", { condition: "never.failed" }),
          run("echo ${item} >> rounds", { for_each: ["a", "b c"], times: 2 }),
        ],
      },
      fails: {
        name: "Fails <here> / early",
        steps: [
          run("echo ${item}", {
            for_each: [42, 41],
            expect: { stdout_contains: 42 },
            description: "The answer",
          }),
          run("touch wrong"),
        ],
        cleanup: [run("exit 9"), run("touch cleaned")],
      },
      dirty: { steps: [run("true")], cleanup: [run("exit 9"), run("true")] },
      idle: {
        steps: [{ action: "launch", target: "true" }, run("false", { continue_on_failure: true })],
        cleanup: [run("true")],
      },
      flaky: { retry_on_failure: 2, steps: [run("test -e tried || { touch tried; false; }")] },
      slow: { timeout: "200ms", steps: [run("sleep 600")], cleanup: [run("touch late")] },
    },
    ["--junit", "junit.xml", "--jobs", "2"],
  );
  const fails = by["Fails <here> - early"];
  expect(code).toBe(1);
  expect(by.branches).toMatchObject({
    status: "PASS",
    mode: "flow",
    checks: 5,
    unchecked_prerequisites: ["The database is seeded"],
    other_failures: [{ number: 1 }],
  });
  expect(outcomesOf(by.branches)).toBe("failed skipped passed skipped passed");
  expect(project.read("rounds")).toBe("a\na\nb c\nb c\n");
  expect(stderr).toContain('branches.yaml:2: unknown key "owner" is passed over.');
  expect(fails).toMatchObject({
    status: "FAILED",
    failed_step: { number: 1, text: "The answer (item: 41)" },
    expected: '"42"',
    other_failures: [{ number: 3 }],
  });
  expect(outcomesOf(fails)).toBe("failed - failed passed");
  expect(readFileSync(fails.output, "utf8")).toEndWith("41\n");
  expect([by.dirty.status, outcomesOf(by.dirty)]).toEqual(["FAILED", "passed failed passed"]);
  expect(by.idle.status).toBe("UNPROVEN");
  expect(by.flaky).toMatchObject({ status: "PASS", flaky: true });
  expect(by.slow).toMatchObject({
    status: "FAILED",
    reason: "The flow did not finish within its timeout of 0.2s.",
  });
  expect(["wrong", "cleaned", "late"].map((name) => existsSync(join(project.dir, name)))).toEqual([
    false,
    true,
    true,
  ]);
  expect(project.read("junit.xml")).toContain('<testcase name="Fails &lt;here&gt; - early"');
  expect(project.read("junit.xml")).toContain("Prerequisite not checked: The database is seeded");
});

test("a flow whose prerequisite is false is skipped, which fails the run only if asked", async () => {
  using site = serve({});
  await using project = makeProject({ "data.json": "{}" });
  const { port } = new URL(site.url);
  const needing = (...prerequisites) => ({
    prerequisites,
    steps: [run("true")],
    cleanup: [run("touch cleaned")],
  });
  const unmet = {
    file: needing("./app binary exists"),
    mode: needing("./data.json exists and is executable"),
    port: needing(`Port ${port} is available`),
    variable: needing("Environment variable API_KEY is set"),
    program: needing("no-such-program is on the PATH"),
  };
  const skipped = await runFlows(project, unmet);
  expect([
    skipped.code,
    skipped.json.status,
    ...new Set(statuses(skipped).map((each) => each.split(" ")[1])),
  ]).toEqual([0, "SKIPPED", "SKIPPED"]);
  expect(skipped.by.port.reason).toBe(
    `The prerequisite "Port ${port} is available" is not met: port ${port} is in use.`,
  );
  expect(existsSync(join(project.dir, "cleaned"))).toBe(false);
  const met = needing(
    "File data.json exists",
    "HOME is set",
    "sh is on the PATH",
    `The app is running on ${site.url}/health`,
  );
  const strict = await runFlows(project, { met, file: unmet.file }, ["--fail-on-skip"]);
  expect([strict.code, strict.by.met.status, strict.by.met.unchecked_prerequisites]).toEqual([
    1,
    "PASS",
    undefined,
  ]);
});

test("the dialect with agents runs too, and its assertions count", async () => {
  await using project = makeProject({ "sub/in.txt": "inside" });
  const flow = (strings) => `name: Agents ${strings}
agents: [{ name: shell, type: system, config: { workingDirectory: sub, environment: { WHO: ada } } }]
steps:
  - { name: Read, agent: shell, action: execute_command, params: { command: cat, args: [in.txt] }, expect: { exit_code: 0, stdout_contains: [inside] } }
  - { name: Greet, action: execute, params: { command: 'read -r word; echo "$word $WHO" >&2; exit 2', stdin: "hi\\n" }, expect: { stderr_contains: hi ada } }
assertions:
  - { type: command_failure_expected, params: { step: Greet, expected_exit_code: 2 } }
  - { type: output_contains_all, params: { step: Read, required_strings: [${strings}] } }
`;
  const result = await runFlows(project, { good: flow("side"), bad: flow("outside") });
  expect(statuses(result)).toEqual(["Agents side PASS flow", "Agents outside FAILED flow"]);
});

test("one bad flow stops the run before any step, and leaves no run behind", async () => {
  await using project = makeProject();
  const good = { steps: [run("touch ran")] };
  const { code, json } = await runFlows(project, {
    good,
    bad: { steps: [run("true"), { action: "send_signal", signal: "SIGNOPE" }] },
  });
  expect([code, json.reason]).toEqual([2, expect.stringMatching(/^bad\.yaml:5: .*SIGNOPE/)]);
  expect(filesUnder(project.root).filter((path) => /ran$|run_meta/.test(path))).toEqual([]);
  const checked = await project.proofrun(["validate", "good.yaml", "bad.yaml", "--json"]);
  expect([
    checked.code,
    ...checked.json.files.map(({ kind, problems }) => `${kind} ${problems.map(({ line }) => line)}`),
  ]).toEqual([2, "flow ", "flow 5"]);
});

test("a secret reaches the program, and no file of the run", async () => {
  await using project = makeProject();
  const steps = [
    run('test "${TOKEN}" = "$(printf %s s3cret- value)"'),
    run("echo ${TOKEN}", { expect: { stdout_contains: "other" } }),
  ];
  const { by, json, stderr } = await runFlows(project, { login: { secrets: ["TOKEN"], steps } }, [], {
    env: { TOKEN: "s3cret-value" },
  });
  expect(by.login).toMatchObject({
    failed_step: { number: 2 },
    actual: expect.stringContaining("[secret:TOKEN]"),
  });
  expect(
    [stderr, ...filesUnder(json.run_dir).map((path) => readFileSync(path, "utf8"))].join(),
  ).not.toContain("s3cret-value");
});

test("Ctrl-C ends the flow's programs, and its clean-up still runs", async () => {
  const scenario = {
    steps: [run("echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 600")],
    cleanup: [run("touch cleaned")],
  };
  await using project = makeProject({
    "flows/long.yaml": stringify({ scenario }),
    "flows/other.yaml": "colour: red",
  });
  const running = project.proofrun(["flow", "flows", "--json"]);
  await until(() => existsSync(join(project.dir, "pid")));
  running.child.kill("SIGINT");
  const { code, json } = await running;
  expect([code, json.interrupted, json.selected_suites]).toEqual([3, true, ["long"]]);
  expect([isAlive(project.read("pid")), existsSync(join(project.dir, "cleaned"))]).toEqual([false, true]);
});

test("a scenario's flows and Markdown suites hand on their logins and values to one another", async () => {
  const flow = (type, tags, ...steps) =>
    stringify({
      scenario: { type, tags, steps, cleanup: type === "web" ? [{ action: "navigate", url: "/bye" }] : [] },
    });
  await using project = suiteProject({
    routes: {
      "/api/orders": () => Response.json({ id: "A-1042" }),
      "/login": () => new Response("In", { headers: { "set-cookie": "who=ada" } }),
      "/bye": "<p>Bye</p>",
      "/order": (request) => `<h1>${request.headers.get("cookie")} ${new URL(request.url).search}</h1>`,
    },
    suites: { order: '1. Open the order.\n2. Then its number is shown, with "who=ada".' },
    scenario: {
      suites: [
        { name: "seed", path: "seed.yaml" },
        { name: "login", path: "login.yaml", needs: ["seed"] },
        { name: "order", path: "order.md", needs: ["login"] },
        { name: "after", path: "after.yaml", needs: ["order"] },
      ],
    },
    files: {
      "seed.yaml": flow("api", ["quick"], {
        action: "api_call",
        endpoint: "/api/orders",
        method: "POST",
        capture: { order: "id" },
      }),
      "login.yaml": flow("web", [], { action: "api_call", endpoint: "/login" }),
      "after.yaml": flow(
        "web",
        [],
        { action: "verify_element", selector: "h1", contains: "who=ada ?${order}" },
        { action: "click", text: "Refund", timeout: 0 },
      ),
    },
  });
  const result = await project.prove(
    "browse goto '/order?${order}'; browse expect text 'who=ada ?${order}' --step 2",
  );
  expect(statuses(result)).toEqual([
    "seed PASS flow",
    "login PASS flow",
    "order PASS agent",
    "after FAILED flow",
  ]);
  const { failed_step, screenshot } = result.json.suites[3];
  expect([failed_step.number, existsSync(screenshot)]).toEqual([2, true]);
  expect(readFileSync(join(screenshot, "../network.log"), "utf8")).not.toContain("/bye");

  const [plan, list, next] = await Promise.all([
    project.proofrun(["plan", "--json", "--tags", "quick"]),
    project.proofrun(["suite", "list", "--json"]),
    project.proofrun(["suite", "next", "seed", "--json"]),
  ]);
  expect(plan.json.suites).toMatchObject([{ name: "seed", mode: "flow" }]);
  expect(list.json.suites.map(({ recording }) => recording)).toEqual(["flow", "flow", "current", "flow"]);
  expect(statuses(next)).toEqual(["seed PASS flow"]);
});
