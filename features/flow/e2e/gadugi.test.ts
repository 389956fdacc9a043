import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { makeProject, serve } from "../../../test/project.ts";
import { runFlows } from "../../../test/support/flow-cases.ts";

const SOUND = "echo 'Total: 42'";
const RUN = "{ name: total, action: execute, params: { command: sh app.sh } }";
const after = (...steps) => `steps: [${RUN}, ${steps.map((each) => `{ action: ${each} }`).join(", ")}]`;
const verifying = (keys) => `steps: [${RUN}]\nverifications: [{ ${keys} }]`;

/** A flow that passes on the sound program, and a program on which it must fail. */
const FORMS = {
  target: [after("wait_for_output, params: { target: 'total: 4[2]' }"), "echo 'Total: 41'"],
  whole: [after("validate_output, params: { expected: 'Total: 42' }"), "echo 'Total: 420'"],
  part: [after("validate_output, expected: 'contains:l: 42'"), "echo 'TOTAL: 42'"],
  pattern: [after("validate_output, value: 'regex:^TOTAL: \\d+$'"), "echo 'Total: NaN'"],
  late: [
    "steps: [{ action: launch, target: sh app.sh }, { action: verify_output, equals: 'Total: 42' }]",
    `${SOUND}; sleep 0.3; echo Error`,
  ],
  code: ["steps: [{ action: launch, target: sh app.sh }, { action: validate_exit_code }]", "exit 3"],
  success: ["steps: [{ action: command, target: sh app.sh, expected: success, notes: Adds up }]", "exit 3"],
  some: [after("verify_output, matches: '(.+)'"), "true"],
  assertion: [
    `steps: [${RUN}]\nassertions: [{ type: output_contains, params: { target: stdout, expected: 42 } }]`,
    `${SOUND} >&2`,
  ],
  output: [verifying("type: output, target: stdout, operator: contains, expected: 42"), "echo 'Total: 41'"],
  exit: [verifying("type: exit-code, target: process, operator: equals, expected: 0"), "exit 3"],
  mixed: [
    `scenario:
  agents: [{ name: shell, type: system, config: { env: { WANTED: 42 } } }]
  steps: [{ name: total, agent: shell, action: run, params: { command: sh app.sh | grep $WANTED } }]
  assertions: [{ type: output_contains_all, params: { step: total, required_strings: [Total] } }]
  cleanup: [{ action: cleanup }, { action: capture_output }]`,
    "echo 'Sum: 42'",
  ],
};

test("each of gadugi's forms passes on a sound program, and fails on a broken one", async () => {
  await using project = makeProject({ "app.sh": SOUND });
  const flows = {};
  const statuses = {};
  for (const [name, [flow, broken]] of Object.entries(FORMS)) {
    project.write(`${name}.sh`, broken);
    Object.assign(flows, { [name]: flow, [`${name}-broken`]: flow.replace("app.sh", `${name}.sh`) });
    Object.assign(statuses, { [name]: "PASS", [`${name}-broken`]: "FAILED" });
  }
  const { by, inRun } = await runFlows(project, flows);
  expect(Object.fromEntries(Object.entries(by).map(([name, { status }]) => [name, status]))).toEqual(
    statuses,
  );
  expect(readFileSync(inRun("suites/mixed/evidence/output.txt"), "utf8")).toContain("Total: 42");
});

const launching = (target, ...steps) => ({ steps: [{ action: "launch", target }, ...steps] });
const matching = (matches) => ({ action: "verify_output", matches });

test("a pattern that matches any text is checked, and proves nothing", async () => {
  await using project = makeProject({ "notes.txt": "Buy milk" });
  const { by, stderr } = await runFlows(project, {
    only: launching("echo a", matching("(.+)"), { action: "wait_for_output", target: "." }),
    file: { steps: [{ action: "grep", target: "notes.txt", pattern: ".+" }] },
    empty: launching("true", matching(".+")),
    anything: launching("true", matching(".*")),
    more: launching("echo a", matching("(.+)"), { action: "verify_exit_code", expected: 0 }),
    captured: launching(
      "echo '.*'",
      { action: "capture_output", save_as: "line", matches: "(.+)" },
      matching("${line}"),
    ),
    disabled: { enabled: false, steps: [{ action: "run", command: "false" }] },
  });
  expect(by).toMatchObject({
    only: { status: "UNPROVEN", reason: expect.stringContaining("patterns that match any text") },
    file: { status: "UNPROVEN" },
    empty: { status: "FAILED" },
    anything: { status: "UNPROVEN" },
    more: { status: "PASS", checks: 1 },
    captured: { reason: expect.stringContaining("cannot fail") },
    disabled: { status: "SKIPPED" },
  });
  expect(stderr).toContain('only.yaml:6: the pattern "(.+)" matches any text');

  const { code, stdout } = await project.proofrun(["validate", "only.yaml"]);
  expect(code).toBe(0);
  expect(stdout).toContain('only.yaml:6: warning: the pattern "(.+)" matches any text');
  expect(stdout).toContain("UNPROVEN at best");
});

test("so it is on a page and in an answer", async () => {
  using site = serve({
    "/": "<h1>Shop</h1>",
    "/order": () => Response.json({ id: 7, note: "" }),
  });
  await using project = makeProject();
  const page = { action: "navigate", url: "/" };
  const asking = (expect) => ({ steps: [{ action: "api_call", endpoint: "/order", expect }] });
  const flows = {
    page: {
      steps: [
        page,
        { action: "verify_element", selector: "h1", matches: ".+" },
        { action: "verify_url", matches: ".+" },
      ],
    },
    absent: { steps: [page, { action: "verify_element", selector: "h2", matches: ".+", timeout: 0 }] },
    filled: asking({ json_matches: { id: ".+" }, matches: ".+" }),
    blank: asking({ json_matches: { note: ".+" } }),
  };
  const { by } = await runFlows(project, flows, ["--var", `base_url=${site.url}`]);
  expect(by).toMatchObject({
    page: { status: "UNPROVEN" },
    absent: { status: "FAILED" },
    filled: { status: "PASS", checks: 1 },
    blank: { status: "FAILED" },
  });
});
