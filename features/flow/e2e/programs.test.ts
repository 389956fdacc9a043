import { afterAll, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { inPack } from "../../../src/files/pack.ts";
import { serve } from "../../../test/project.ts";
import { API_ROUTES, API_STEPS } from "../../../test/support/api-steps.ts";
import { testSteps, untried } from "../../../test/support/flow-cases.ts";
import { ACTION_GROUPS } from "../actions/index.ts";

const site = serve(API_ROUTES);
afterAll(() => site.stop());

const NASTY = `it's "$(touch pwned)" \`touch pwned\`; & *`;
const SLOW = "timeout: 30s";

const CLI_STEPS = [
  ["verify_output, not_contains: error", "No program"],
  ["capture_output, save_as: early.txt", "No program"],
  ["save_output, path: early.txt", "No program"],
  ["launch, target: ./absent", "./absent"],
  "launch, target: ./absent --help",
  [`verify_output, not_contains: Error, ${SLOW}`, "did not start, so an absence proves nothing"],
  "launch, target: 'sleep 1.7; echo Error'",
  [`verify_output, not_contains: Error, ${SLOW}`, "The text is in the output"],
  ["verify_output, not_contains: '${typo}'", 'There is no variable "typo"'],
  `launch, target: 'echo Version 1.10; printf "\\033[31mwarning\\033[0m: low\\n" >&2; exit 3'`,
  "verify_exit_code, expected: 3",
  "verify_exit_code, expected_one_of: [1, 3]",
  ["verify_exit_code, expected: 0", "3"],
  "verify_output, contains: [ersion 1.10, 'warning: low'], not_contains: error, not_matches: '^\\d'",
  "verify_output, contains: 1.10, stream: stdout",
  ["verify_output, contains: warning, stream: stdout", "Version 1.10"],
  ["verify_output, not_contains: warn", "warn"],
  ["verify_output, contains: VERSION", "VERSION"],
  "verify_output, contains: VERSION, case_sensitive: false",
  "verify_output, matches: '(?i)^VERSION \\d'",
  'verify_output, contains: "[31mwarning", strip_ansi: false',
  "verify_output_or, patterns: [nope, 'Version \\d']",
  "verify_output_or, patterns: ['[31mwarning', 'never'], strip_ansi: false",
  ["verify_output_or, patterns: [nope, never, '.*']", "never"],
  "capture_output, save_as: version, matches: 'Version (\\S+)'",
  "capture_output, save_as: logs/errors.txt, stream: stderr",
  "save_output, path: all.txt",
  "validate_output, expected: 'contains:ersion 1.10'",
  ["validate_output, expected: 'contains:VERSION'", "VERSION"],
  "verify_running, expected: false",
  ["verify_running", "3"],
  ['send_input, value: "late\\n"', "3"],
  ["send_signal, signal: SIGINT", "3"],

  `launch, id: server, target: sh, args: [-c, 'trap "echo reloading" HUP; echo "$MODE up in \${PWD##*/}"; while :; do sleep 0.05; done'], cwd: sub, env: { MODE: "v\${version}" }`,
  "wait_for_output, contains: v1.10 up in sub",
  ["wait_for_output, contains: reloading", "reloading"],
  "verify_running",
  "launch, target: 'while read -r line; do echo \"got ${#line}\"; done'",
  'send_input, value: "${item}\\n", for_each: [abc, hello]',
  "wait_for_output, contains: [got 3, got 5]",
  ["verify_output, contains: hello", "hello"],
  ["verify_output, contains: got 3, since_input: true", "got 3"],
  "send_signal, signal: HUP, program: server",
  "wait_for_output, contains: reloading, program: server",
  "stop_application, program: server, force: true",
  "verify_exit_code, expected: 137, program: server",
  "verify_running",
  "stop_application",
  "verify_running, expected: false",

  `run, command: 'printf "<%s>" \${nasty} "\${nasty}" ''\${nasty}'' \${GREETING} "\${unset:-default}"', expect: { stdout_contains: "<\${nasty}><\${nasty}><\${nasty}><hello><default>" }`,
  "run, command: echo, args: ['${nasty}', '$${nasty}'], expect: { output_contains: '${nasty} $${nasty}' }",
  "verify_file_exists, path: pwned, expected: false",
  "run, command: 'test ${item.n} -gt 0', for_each: [{ n: 1 }], times: 2",
  "run, command: wc -c, stdin: four, expect: { stdout_matches: '^ *4$' }",
  [`run, command: exit 2, ${SLOW}`, "2"],
  [`run, command: echo a, expect: { stderr_contains: a }, ${SLOW}`, '"a"'],
  ["run, command: sleep 600, timeout: 50", "50"],
  "wait, duration: 1",

  "create_file, path: 'notes/a b.txt', content: \"one\\nTwo 007\\n\"",
  ["create_file, path: sub", "sub"],
  "verify_file_exists, path: 'notes/a b.txt'",
  ["verify_file_exists, path: notes/none", "notes/none"],
  "verify_file_contains, path: 'notes/a b.txt', contains: 007, not_contains: three",
  ["verify_file_contains, path: notes/none, not_contains: three", "notes/none"],
  "grep, target: notes, pattern: '^two \\d+$', case_sensitive: false",
  ["grep, target: notes, pattern: '^two'", "two"],
  ["delete_file, path: notes", "notes"],
  "delete_file, path: 'notes/a b.txt'",
  "verify_file_exists, path: 'notes/a b.txt', expected: false",
  ...API_STEPS,
];

describe("command-line programs, files and an API", () => {
  const outcome = testSteps(
    {
      type: "cli",
      variables: { nasty: NASTY, base_url: site.url },
      environment: { variables: { GREETING: "hello" } },
    },
    CLI_STEPS,
    {
      files: { "sub/keep": "" },
      env: { http_proxy: "http://127.0.0.1:9" },
    },
  );

  test("every action is tried both ways, but for two that have no way to fail", () => {
    const { Programs, Files, APIs } = ACTION_GROUPS;
    expect(untried([...Programs, ...Files, ...APIs], "cli", CLI_STEPS)).toEqual(["stop_application", "wait"]);
  });

  test("captured output is among the evidence", () => {
    expect(readFileSync(outcome.run.inRun("suites/all/evidence/logs/errors.txt"), "utf8")).toBe(
      "warning: low\n",
    );
  });
});

const TUI_STEPS = [
  ["capture_screenshot", "No program"],
  ["send_keypress, value: down", "No program"],
  `launch, target: python3, args: [${JSON.stringify(inPack("test/fixtures/menu-app.py"))}, marker], terminal_size: 50x12`,
  "wait_for_screen, contains: [Main menu, '> Profile']",
  ["wait_for_screen, contains: '> Quit'", "> Profile"],
  "send_keypress, value: down, times: 2",
  "verify_screen, contains_any: [nothing, '> Quit'], matches: '^  Profile'",
  "verify_screen, contains: '> Profile', expected: false",
  ["verify_screen, contains_any: [Ready, nothing], expected: false", "Ready"],
  "verify_screen, contains: Ready, region: { y: 9, height: 1 }",
  ["verify_screen, contains: Ready, region: { x: 0, y: 0, width: 50, height: 5 }", "Ready"],
  "navigate_menu, path: [Settings, Dark theme]",
  "verify_screen, contains: Chose Dark theme",
  ["navigate_menu, path: Nowhere", "Nowhere"],
  "navigate_menu, path: Profile",
  "fill_form, fields: { Name: Ada, Email: ada@example.com }",
  ["fill_form, fields: { Phone: 1 }", "Phone"],
  "send_keypress, value: tab, modifiers: shift",
  "send_keypress, value: ' L'",
  "send_keypress, value: Enter",
  "verify_screen, contains: Saved Ada L <ada@example.com>",
  "capture_screenshot, save_as: saved.txt",
  "send_keypress, value: ctrl+c",
  "verify_exit_code, expected_one_of: [1, 130]",
];

describe("a full-screen program", () => {
  const outcome = testSteps({ type: "tui" }, TUI_STEPS);

  test("every action is tried both ways", () => {
    expect(untried(ACTION_GROUPS["Terminal screens"], "tui", TUI_STEPS)).toEqual([]);
  });

  test("its screen is among the evidence", () => {
    expect(readFileSync(outcome.run.inRun("suites/all/evidence/saved.txt"), "utf8")).toMatch(
      /^Main menu\s+> Profile\n/,
    );
  });
});
