import { afterAll, expect, test } from "bun:test";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { stringify } from "yaml";
import { millisecondsIn } from "../actions/values.ts";
import { readFlow } from "./index.ts";
import { readPrerequisite } from "./prerequisites.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(text, setting = {}) {
  writeFileSync(join(folder, "flow.yaml"), text);
  return readFlow(join(folder, "flow.yaml"), { folder, ...setting });
}

/** The steps begin on line 4. */
const wrapped = (type, ...steps) =>
  `scenario:\n  type: ${type}\n  steps:\n${steps.map((step) => `    - { action: ${step} }\n`).join("")}`;
const commandsOf = ({ steps }) =>
  steps.flatMap(({ orders }) => orders.map((order) => order.command ?? order));

test.each([
  ["cli", "verify_outpt, contains: a", 'there is no action "verify_outpt". Did you mean "verify_output"?'],
  ["cli", "constructor", 'there is no action "constructor"'],
  [
    "cli",
    "verify_output, contains: a, not_contain: b",
    'unknown key "not_contain". Did you mean "not_contains"?',
  ],
  ["cli", "run, command: ls, expect: { stdout_contain: a }", 'unknown key "stdout_contain"'],
  ["cli", "launch, target: ls, expect: { exit_code: 1 }", 'unknown key "expect"'],
  ["cli", "api_call, endpoint: /, expect: { staus: 200 }", 'unknown key "staus". Did you mean "status"?'],
  ["cli", "api_call, endpoint: /, expect: { json: {} }", "checks nothing"],
  ["cli", "verify_output, stream: stderr", "verify_output checks nothing"],
  ["cli", "verify_output, contains: ''", "cannot fail"],
  ["cli", "verify_output, contains: []", '"contains" is empty'],
  ["cli", "verify_output, matches: x, contains: ", '"contains" is empty'],
  ["cli", "verify_output, matches: '('", "is not a regular expression"],
  ["cli", "verify_exit_code", "takes one of expected and expected_one_of"],
  ["cli", "verify_exit_code, expected: ''", "must be a whole number"],
  ["cli", "verify_running, expected: maybe", "must be true or false"],
  ["cli", "launch, target: ls, timeout: soon", '"timeout" must be a time'],
  ["cli", "launch, target: ls, condition: later.passed", 'no earlier step has the id "later"'],
  ["cli", "verify_running, program: srv", 'no earlier step has the id "srv"'],
  ["cli", "launch, target: ls, times: 10000, for_each: [a, b]", "more than 10000 times"],
  ["cli", "capture_output, save_as: ../../out.txt", "cannot begin with / or lead out"],
  [
    "cli",
    "run, command: 'echo ${item.nme}', for_each: [{ name: a }]",
    "names ${item.nme}, and that variable has no such key",
  ],
  ["cli", "menu_click, path: File", "is not for a flow of the type cli. It is for: electron"],
  ["tui", "send_keypress, value: ctrl+entr", 'has no key "ctrl+entr"'],
  ["tui", "verify_screen, timeout: 1s", "checks nothing"],
  ["web", "verify_screen, contains: a", "looks at a terminal"],
  ["web", "verify_element, selector: body", "cannot fail"],
  ["web", "verify_element, selector: p, exists: true, count: 0", "both to be there and not"],
  ["web", "visual_compare, baseline: a.png, threshold: 5", "from 0 to below 1"],
  ["web", "verify_performance, metric: time_to_interactive, less_than: 5", "must be page_load_time or"],
  ["electron", "verify_window", "checks nothing"],
  ["electron", "verify_ipc_payload", "checks nothing"],
])("in a %s flow, { action: %s } is refused with its line", (type, step, words) => {
  const reading = () => read(wrapped(type, "wait, duration: 1", step));
  expect(reading).toThrow(words);
  expect(reading).toThrow("flow.yaml:5: ");
});

const STEPS = "steps: [{ action: run, command: ls }]\n";

test.each([
  [`${STEPS}checks: [{ type: text }]`, ':2: unknown key "checks", and what it holds would not be run'],
  [`${STEPS}asertions: [a]`, ':2: unknown key "asertions"'],
  [
    wrapped("cli", "launch, target: app", "run, command: ls", "verify_exit_code, expected: 0"),
    ":6: verify_exit_code may mean",
  ],
  [
    wrapped("cli", "lanch", "wait, duration: 1", "wait"),
    /:4: there is no action.*\n.*:6: "duration" is missing/,
  ],
  [`${STEPS}teardown: [{ action: run }]`, ':2: unknown key "teardown"'],
  [`${STEPS}cleanpu: []`, 'Did you mean "cleanup"?'],
  [`scenario:\n  ${STEPS}assertions: [a]`, ':3: unknown key "assertions"'],
  [`scenario:\n  ${STEPS}cleanup: [{ action: run }]`, ':3: unknown key "cleanup"'],
  [`${STEPS}assertions: [{ type: no_leaks, params: { step: a } }]`, ':2: "type" is "no_leaks"'],
  [
    `${STEPS}assertions: [{ type: command_success, params: { step: a } }]`,
    'no step that runs a command is named "a"',
  ],
  ["agents: [{ name: shell }]\nsteps: [{ agent: shel, action: run, command: ls }]", 'Did you mean "shell"?'],
  ["steps: [{ action: run, command: a, params: { target: b } }]", 'gives "command" twice'],
  ["steps: [ls]", "a step must be a mapping"],
  ["scenario:\n  name: Empty", '"steps" is missing'],
  ["", "the file is empty"],
  ["suite_hash: x\nsteps: []", "this is the recording of a Markdown suite"],
])("%j is refused", (text, words) => expect(() => read(text)).toThrow(words));

test("what only describes, or looks like a slip, gets a warning", () => {
  const text =
    "x-steps: &a [{ action: run, command: 'echo ${usrname} ${PAGER}' }, { action: verify_output, not_contains: '${KEY}' }]\nowner: QA\nvariables: { username: a }\nenvironment: { os: linux }\nsteps: *a";
  expect(read(text).warnings.map((each) => each.replace(/.*yaml:/, ""))).toEqual([
    '2: unknown key "owner" is passed over.',
    '4: unknown key "os" is passed over.',
    '5: ${usrname} is not a variable here. Did you mean "username"?',
    "5: ${KEY} is not a variable here.",
  ]);
});

test("a command that is run in passing does not take the launched program's place", () => {
  const steps = [
    "launch, target: app",
    "run, command: ls",
    "send_input, value: a",
    "stop_application",
    "run, command: ls",
    "verify_output, contains: x",
  ];
  const [start, , , typing, , , , check] = commandsOf(read(wrapped("cli", ...steps)));
  expect([start.no_echo, typing.program, check.program]).toEqual([true, start.name, undefined]);
  expect(start.name).toBeString();
});

test("a variable keeps its spelling in text, and its type in JSON", () => {
  const flow = read(
    `variables: { version: 1.10, count: 2, codes: [0, 1], host: "\${base}/v\${version}", wait: 2 }
steps:
  - { action: api_call, endpoint: "\${host}/\${later}", data: { n: "\${count}", s: "v\${count}", v: "1.10" }, timeout: "\${wait}s" }
  - { action: verify_exit_code, expected_one_of: "\${codes}" }`,
    { variables: { base: "http://a/${b}", wait: "3" } },
  );
  expect(commandsOf(flow)).toMatchObject([
    { url: "http://a/$${b}/v1.10/${later}", data: '{"n":2,"s":"v2","v":"1.10"}', timeout: 3000 },
    { action: "expect status" },
    { codes: [0, 1] },
  ]);
});

test("no value is ever pasted into a line for the shell", () => {
  const property = fc.property(fc.string({ unit: "grapheme-ascii", minLength: 1 }), (value) => {
    const steps = [{ action: "run", command: "echo ${item} ${own}", for_each: [value] }];
    const [order] = read(stringify({ variables: { own: value }, steps })).steps[0].orders;
    expect([order.command.command, order.values]).toEqual([
      "echo ${item} ${own}",
      { item: value, own: value },
    ]);
  });
  fc.assert(property, { seed: 6, numRuns: 50 });
});

test.each([
  ["cli", ["verify_output, contains: a"], { pipes: true }],
  ["cli", ["send_input, value: a"], { no_echo: true }],
  ["cli", ["send_input, value: a", "verify_output, contains: a, stream: stderr"], { pipes: true }],
  ["cli", ["launch, target: cat", "send_input, value: a"], { pipes: true }],
  ["tui", ["verify_output, contains: a"], {}],
])("in a %s flow, a program that is followed by %j is started with %j", (type, later, line) => {
  const [start] = commandsOf(read(wrapped(type, "launch, target: app", ...later)));
  expect(start).toEqual({ action: "start", command: "app", args: [], ...line });
});

test.each([
  ["250", 250],
  ["0.5s", 500],
  ["2m", 120_000],
  ["1m30s", 90_000],
  ["10 seconds", 10_000],
  ["5 min", 300_000],
  ["1m30", undefined],
  ["5x", undefined],
  ["-1s", undefined],
  ["", undefined],
])("the time %j is %p ms", (text, ms) => expect(millisecondsIn(text)).toBe(ms));

test.each([
  ["./dist/app executable exists (built first)", { kind: "file", path: "./dist/app", isExecutable: false }],
  ['The file "my data.csv" must exist.', { kind: "file", path: "my data.csv", isExecutable: false }],
  ["File Makefile exists", { kind: "file", path: "Makefile", isExecutable: false }],
  ["Port 8080 is free", { kind: "free port", port: 8080 }],
  ["API_KEY environment variable is set", { kind: "variable", name: "API_KEY" }],
  ["User account test@example.com exists", undefined],
  ["Test user exists", undefined],
  ["./old.log does not exist", undefined],
  ["./a exists or ./b exists", undefined],
  ["Port 8080 is in use", undefined],
  ["Port 99999 is free", undefined],
  ["Password is set", undefined],
  ["Baselines exist in ./baselines/ (or will be created)", undefined],
  ["./baselines exists (or will be created)", undefined],
  ["./logs/*.txt exists", undefined],
])("the prerequisite %j is read as %j", (text, condition) => {
  expect(readPrerequisite(text).condition).toEqual(condition);
});
