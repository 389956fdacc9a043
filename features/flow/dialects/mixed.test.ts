import { afterAll, expect, test } from "bun:test";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readFlow } from "./index.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(text) {
  writeFileSync(join(folder, "flow.yaml"), text);
  return readFlow(join(folder, "flow.yaml"), { folder });
}

const commandsOf = ({ steps }) => steps.flatMap(({ orders }) => orders.map(({ command }) => command));
const warningsOf = ({ warnings }) => warnings.map((each) => each.replace(/.*yaml:/, ""));
const step = (keys) => `steps: [{ action: ${keys} }]\n`;
const RUN = step("run, name: a, command: ls");
const HAS_A = "{ type: output_contains, params: { expected: a } }";

test.each([
  [step("wait_for_output, target: stdout, contains: a"), "use stream or program"],
  [step("wait_for_output, target: '('"), "is not a regular expression"],
  [step("wait_for_output, params: { traget: a }"), 'Did you mean "target"?'],
  [step("verify_output, target: a"), 'unknown key "target"'],
  [step("capture_output, matches: a"), "save_as must be a plain name"],
  [step("capture_output, contains: a"), 'unknown key "contains"'],
  [step("validate_output, expected: 'contains:'"), "cannot fail"],
  [step("validate_output"), '"expected" is missing'],
  [step("cleanup, params: { remove: build }"), 'unknown key "remove"'],
  [step("run, command: ls, expected: a listing"), "must be success"],
  [step("run, command: ls, expected: success, expect: { exit_code: 1 }"), "expects both"],
  [step("run, comand: ls, notes: a"), 'Did you mean "command"?'],
  [step("run, command: ls, notes: [{ action: run }]"), "the steps in it would not be run"],
  [step("api_call, endpoint: /, expect: { author: Ada }"), 'unknown key "author"'],
  [step("api_call, endpoint: /, params: { author: Ada }"), "under query"],
  [`scenario:\n  ${step("run, command: ls, agent: shell")}`, 'there is no agent "shell"'],
  [`agents: [{ name: a, type: github }]\n${RUN}`, 'there is no agent of the type "github"'],
  [`agents: [{ type: cli }]\n${RUN}`, "needs a name"],
  [`${RUN}notes: [{ action: run }]`, "would not be run"],
  [`${RUN}assertions: [{ type: command_success, params: { step: a, expected: b } }]`, "takes no expected"],
  [`${RUN}assertions: [{ type: command_success, params: {} }]`, "needs step"],
  [`${RUN}verifications: [{ type: text, operator: equals, expected: a }]`, '"type" is "text"'],
  [`${RUN}verifications: [{ type: exit_code, operator: contains, expected: 0 }]`, "the operator equals"],
  [`${RUN}verifications: [{ type: output, operator: matches, expected: "(" }]`, ":2: "],
  [`${step("launch, target: ls")}assertions: [${HAS_A}]`, "no run step is the last"],
])("%j is refused", (text, words) => expect(() => read(text)).toThrow(words));

test("a check on a step that may fail is warned of", () => {
  const flow = read(`${step("run, command: ls, continue_on_failure: true")}assertions: [${HAS_A}]`);
  expect(warningsOf(flow)).toEqual([expect.stringMatching(/^2: this check cannot fail the flow/)]);
});

test("what only describes changes nothing, at any level", () => {
  const described = read(`scenario:
  id: listing
  author: Ada
  rationale: People list files
  metadata: kept by the QA team
  environment: { notes: none }
  agents: [{ name: shell, description: A shell, config: { note: none } }]
  steps:
    - name: a
      description: a
      action: run
      priority: high
      metadata: { ticket: 7 }
      params: { command: ls, description: Lists }
      expect: { exit_code: 0, rationale: It must not crash }
  assertions: [{ type: command_success, notes: [a, b], params: { step: a, comment: again } }]`);
  expect(described.warnings).toEqual([]);
  expect(commandsOf(described)).toEqual(
    commandsOf(read(`${RUN}assertions: [{ type: command_success, params: { step: a } }]`)),
  );
});

test("data that is named like a remark is still sent and checked", () => {
  const flow = read(step("api_call, endpoint: /, data: { notes: a }, expect: { json: { author: b } }"));
  expect(commandsOf(flow)).toMatchObject([{ data: '{"notes":"a"}' }, {}, { path: "author" }]);
});

test("under scenario:, the only agent sets the folder and the time, and leaves the type", () => {
  const flow = read(`scenario:
  type: tui
  config: { timeout: 9s, retrys: 2 }
  agents: [{ id: shell, type: CLI, command: bash, config: { workingDirectory: build, defaultTimeout: 70 } }]
  steps: [{ action: spawn, params: { command: app } }, { action: launch, agent: shell, target: app }]`);
  const start = { action: "start", command: "app", args: [], cwd: "build", timeout: 70 };
  expect(commandsOf(flow)).toEqual([start, { ...start, pipes: true }]);
  expect(flow.timeout).toBe(9000);
  expect(warningsOf(flow)).toEqual([
    '3: unknown key "retrys" is passed over. Did you mean "retries"?',
    '4: unknown key "command" is passed over.',
  ]);
});

test("a pattern that matches any text is warned of at its own line, unless it captures", () => {
  const flow = read(`steps:
  - action: wait_for_output
    params:
      target: "."
  - { action: capture_output, save_as: first_line, matches: (.+) }
  - action: verify_output
    matches:
      - Total
      - .*`);
  expect(warningsOf(flow)).toEqual([
    expect.stringMatching(/^4: the pattern "\." matches any text/),
    expect.stringMatching(/^9: the pattern "\.\*" matches any text/),
  ]);
  expect(flow.steps.map(({ isExpectation }) => isExpectation)).toEqual([false, false, true]);
});
