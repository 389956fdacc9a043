import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeProject, serve, until } from "../../../test/project.ts";
import { CART_PAGE, CART_PROOF, CART_SUITE, SAY_PASS, statuses } from "../../../test/support/suites.ts";
import { SUM_FAILURE, SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

const log = (word) => `echo ${word} >> "$PROJECT/order.txt"`;

const WHOLE = {
  scenario: { pre_test_scripts: ["pre.sh"], post_test_scripts: ["post.sh"] },
  files: { "pre.sh": log("pre"), "post.sh": log("post") },
  skill: "The device is <%= it.variables.device %>.",
  executor: {
    host_tools: [{ name: "abacus", check: log("check") }],
    inputs: { device: { description: "Which one", resolve_command: `${log("input")}; echo 'R&D <7>'` } },
    post_run_hooks: [
      { command: "echo broken; exit 5" },
      { command: `${log("hook")}; cp "$PROOFRUN_SUMMARY" "$PROJECT/seen.json"` },
    ],
  },
};

test("the stages run in order, each is timed, and an input reaches the skill", async () => {
  await using project = sumProject(WHOLE);
  const { code, json, stderr } = await project.run([], `${log("suite")}; ${SUM_PROOF}`);
  expect([code, project.read("order.txt")]).toEqual([0, "check\npre\ninput\nsuite\npost\nhook\n"]);
  expect(Object.keys(json.stage_durations).join(" ")).toBe(
    "plan preflight pre_test_scripts runtime_inputs suites post_test_scripts summary post_run_hooks",
  );
  expect(readFileSync(join(json.run_dir, "suites/sum/skill/SKILL.md"), "utf8")).toBe(
    "The device is R&D <7>.",
  );
  expect(JSON.parse(project.read("seen.json")).status).toBe("PASS");
  expect(stderr).toContain("exited with 5.\nbroken");

  project.write("order.txt", "");
  await project.run(["--var", "device=mine"]);
  expect(project.read("order.txt")).not.toContain("input");
});

test("clean-up and hooks run after a failure and after Ctrl-C", async () => {
  await using project = sumProject(WHOLE);
  expect((await project.run([], SUM_FAILURE)).code).toBe(1);
  expect(project.read("order.txt")).toEndWith("post\nhook\n");
  const run = project.run([], `${log("suite")}; sleep 600`);
  await until(() => project.read("order.txt").endsWith("suite\n"));
  run.child.kill("SIGINT");
  expect((await run).json).toMatchObject({ status: "ERROR", interrupted: true });
  expect(project.read("order.txt")).toEndWith("suite\npost\nhook\n");
});

test("a missing tool is installed only when that is allowed, and is then checked again", async () => {
  const tool = { name: "abacus", check: 'test -e "$PROJECT/abacus"', install: 'touch "$PROJECT/$MAKES"' };
  await using project = sumProject({ executor: { host_tools: [tool] } });
  const making = (name, args) => project.run(args, SUM_PROOF, { env: { MAKES: name } });
  const refused = await making("abacus", []);
  expect([refused.code, project.has("abacus")]).toEqual([3, false]);
  expect(refused.json.reason).toMatch(/sum-executor needs abacus.*--install-tools/s);
  expect((await making("other", ["--install-tools"])).json.reason).toContain("still fails its check");
  expect(statuses(await making("abacus", ["--install-tools"]))).toEqual(["sum PASS agent"]);
});

test("a variable that is required, mistyped or cannot be resolved stops the run with its name", async () => {
  await using project = sumProject({
    executor: {
      variables: { base: { description: "The number base", required: true, choices: ["binary", "decimal"] } },
      inputs: { device: { description: "Which one", resolve_command: "echo unplugged >&2; exit 1" } },
    },
  });
  const outcome = async (args) => project.run(args).then(({ code, json }) => `${code} ${json.reason}`);
  expect(await outcome([])).toStartWith("2 sum-executor needs the variable base: The number base");
  expect(await outcome(["--var", "base=binry"])).toMatch(/^2 .*Did you mean "binary"/);
  expect(await outcome(["--var", "base=binary"])).toMatch(/^3 The input device .*unplugged.*--var device=/s);
});

test("a setting comes from the flag, else the scenario, else the user's config", async () => {
  await using project = sumProject({ scenario: {} });
  const config = join(project.env.HOME, ".config/proofrun/config.yaml");
  mkdirSync(dirname(config), { recursive: true });
  writeFileSync(config, "run_base_dir: ~/by-config\n");
  const baseOf = async (args) => dirname(dirname((await project.run(args)).json.run_dir));
  expect(await baseOf([])).toBe(join(project.env.HOME, "by-config"));
  const scenario = project.read("proofrun.yaml");
  project.write("proofrun.yaml", scenario.replace("defaults:", "defaults:\n  run_base_dir: by-scenario"));
  expect(await baseOf([])).toBe(join(project.dir, "by-scenario"));
  expect(await baseOf(["--run-base-dir", "by-flag"])).toBe(join(project.dir, "by-flag"));
  writeFileSync(config, "\nretrys: 2\n");
  expect((await project.run()).stderr).toContain(
    'config.yaml:2: unknown key "retrys". Did you mean "retries"?',
  );
});

test("a zero-qa.yaml runs as it is", async () => {
  using site = serve({ "/": CART_PAGE });
  await using project = makeProject({
    "zero-qa.yaml": `scenario_name: legacy
defaults:
  executor_type: web-executor
  agent_type: codex
  agent_model: some-model
  run_base_dir: ./runs
  ui_host: 127.0.0.1
  ui_port: 8765
web-executor:
  base_url: ${site.url}
mobile-executor:
  app_id: com.example.app
pre_test_scripts:
  - path: phone.sh
    executor_type: mobile-executor
post_test_scripts: []
suites:
  - name: cart
    path: suites/cart.md
    needs: []
`,
    "phone.sh": "exit 1",
    "suites/cart.md": CART_SUITE,
  });
  const run = await project.proofrun(["run", "--json", "--agent-command", `${CART_PROOF}\n${SAY_PASS}`]);
  expect([...statuses(run), dirname(run.json.run_dir)]).toEqual([
    "cart PASS agent",
    join(project.dir, "runs/legacy"),
  ]);
});

test("plan shows the order, the graph and what would call an agent, and starts nothing", async () => {
  const suites = { pay: { needs: ["cart", "login"] }, login: {}, cart: { needs: "login" }, search: {} };
  await using project = sumProject({ ...WHOLE, suites });
  await project.run(["cart"]);
  project.write("cart.md", "1. Add more.");
  project.write("order.txt", "");
  expect((await project.proofrun(["plan"])).stdout).toBe(`sums: 4 suites on sum-executor

Order:
  1. login   replay
  2. cart    agent: its text has changed
  3. pay     agent: it has no recording
  4. search  agent: it has no recording

Needs:
  login
  └─ cart
     └─ pay  (also needs login)
  search

3 would call an agent.
`);
  expect(project.read("order.txt")).toBe("");
});

const many = Array.from({ length: 5001 }, (_, at) => `  - { name: s${at}, path: sum.md }`).join("\n");
const bomb = [..."abcdefgh"].map((key, at) => `${key}: &n${at + 1} [${Array(9).fill(`*n${at}`)}]`).join("\n");

test.each([
  ["a cycle", "suites: [{name: a, path: sum.md, needs: b}, {name: b, path: sum.md, needs: a}]", "a → b → a"],
  ["a name that leaves the run folder", "suites: [{ name: ../../x, path: sum.md }]", "folder name"],
  ["5,001 suites", `suites:\n${many}`, "more than 5000"],
  ["a file of over 1 MB", `# ${"x".repeat(1_000_000)}`, "the limit is 1 MB"],
  ["aliases that multiply", `z: &n0 [x]\n${bomb}`, "alias"],
])("%s is refused before anything starts", async (_, rest, message) => {
  await using project = sumProject(WHOLE);
  project.write("proofrun.yaml", `scenario_name: sums\npre_test_scripts: pre.sh\n${rest}\n`);
  const { code, stderr } = await project.run();
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect([project.has("order.txt"), existsSync(join(project.env.HOME, ".proofrun"))]).toEqual([false, false]);
});
