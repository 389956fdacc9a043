import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import { REFERENCE } from "../../../src/driver/variables.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { action, type Deed, type FlowType, type Situation, term, WAIT_MS } from "./define.ts";
import { proseKeys } from "./remarks.ts";
import { nameForLaunch } from "./subject.ts";
import { textChecks } from "./texts.ts";
import {
  asPairs,
  duration,
  environment,
  filled,
  flag,
  integer,
  phrase,
  regex,
  size,
  some,
  text,
} from "./values.ts";

const OUTSIDE_AN_APP: FlowType[] = ["cli", "tui", "api", "web"];

export const programKeys = {
  args: z.array(text).optional(),
  cwd: filled.optional().describe("The folder to run it in"),
  env: environment.optional(),
};

export const program = filled
  .optional()
  .describe("The id of a launch or run step (default: the last launch; with none under way, the last run)");

export const settingOf = (
  { cwd, env }: z.infer<z.ZodObject<typeof programKeys>>,
  { programs }: Situation,
): object => {
  const all = [...programs.env, ...asPairs(env)];
  return { cwd: cwd ?? programs.cwd, env: all.length > 0 ? all : undefined };
};

/** One word, or the path of a file, is a program. Anything else is a line for the shell. */
function commandOf(written: string, args: string[] | undefined, { fill, folder }: Situation): object {
  const command = fill(written);
  if (/^[\w@%+:,./~-]+$/.test(command.replace(REFERENCE, "")) || existsSync(resolve(folder, command))) {
    return { command, args: args ?? [] };
  }
  return { command: args ? [written.trimEnd(), ...args.map(shellWord)].join(" ") : written };
}

/** Most programs converse only with a terminal. Only pipes keep stdout and stderr apart. */
function needsTerminal({ later, id, type }: Situation): boolean {
  const next = later.findIndex((step) => step.action === "launch");
  const own = later.filter((step, at) =>
    step.program === undefined ? next === -1 || at < next : step.program === id,
  );
  const does = (pattern: RegExp): boolean => own.some((step) => pattern.test(String(step.action)));
  if (own.some(({ stream }) => stream === "stdout" || stream === "stderr")) return false;
  return type === "tui" || does(/^(send_input|send_keypress|navigate_menu)$|_screen$/);
}

const launch = action({
  names: ["launch"],
  summary: "Start a program, and go on while it runs",
  types: OUTSIDE_AN_APP,
  keys: {
    target: filled.describe("A program, or a line for the shell"),
    ...programKeys,
    terminal_size: size.optional(),
    tty: flag.describe("Whether it gets a terminal or pipes"),
  },
  unfilled: ["target"],
  build(given, situation) {
    const { terminal_size, tty = terminal_size !== undefined || needsTerminal(situation) } = given;
    // Outside a full-screen program, the echo of what a step typed must not pass for an answer.
    const line = tty
      ? { size: terminal_size ?? situation.programs.size, no_echo: situation.type !== "tui" || undefined }
      : { pipes: true };
    return term("start", {
      ...commandOf(given.target, given.args, situation),
      ...settingOf(given, situation),
      ...line,
      name: nameForLaunch(situation),
    });
  },
});

const SCOPES = { output: undefined, stdout: "stdout", stderr: "stderr" };
const outputKeys = Object.fromEntries(
  Object.keys(SCOPES).flatMap((scope) => [
    [`${scope}_contains`, some(phrase).optional()],
    [`${scope}_not_contains`, some(phrase).optional()],
    [`${scope}_matches`, some(regex).optional()],
  ]),
) as Record<string, z.ZodOptional<ReturnType<typeof some<typeof phrase>>>>;

const execute = action({
  names: ["execute_command", "execute", "run"],
  summary: "Run a command to its end, and check what came of it",
  keys: {
    command: filled.describe("A program, or a line for the shell"),
    ...programKeys,
    stdin: text.optional(),
    expect: z
      .strictObject({
        ...outputKeys,
        exit_code: some(integer).optional().describe("By default, 0"),
        ...proseKeys,
      })
      .optional(),
    expected: z.enum(["success"]).optional().describe("`success` is the same as exit code 0"),
  },
  unfilled: ["command"],
  build(given, situation) {
    const { exit_code: codes = [0], ...rest } = given.expect ?? {};
    if (given.expected && codes.some((code) => code !== 0))
      throw situation.misuse("expects both success and an exit code other than 0.");
    const texts = rest as Record<string, string[] | undefined>;
    const checks = Object.entries(SCOPES).flatMap(([scope, stream]) =>
      textChecks({
        contains: texts[`${scope}_contains`],
        not_contains: texts[`${scope}_not_contains`],
        matches: texts[`${scope}_matches`],
      }).map((check) => term("expect output", { ...check, stream })),
    );
    const run = {
      ...commandOf(given.command, given.args, situation),
      ...settingOf(given, situation),
      stdin: given.stdin,
      name: situation.id,
    };
    return [term("run", run), term("expect exit", { codes }), ...checks];
  },
});

const sendInput = action({
  names: ["send_input"],
  summary: 'Type into the program. End a line with "\\n"',
  keys: { value: filled, program },
  build: ({ value, program }) => term("type", { text: value, program }),
});

const sendSignal = action({
  names: ["send_signal"],
  summary: "Send the program a signal, such as SIGINT",
  keys: { signal: filled, program },
  build: (given) => term("signal", given),
});

export const exitKeys = {
  expected: integer.optional().describe("This or expected_one_of is required"),
  expected_one_of: some(integer).optional(),
};

export function codesOf(
  { expected, expected_one_of }: z.infer<z.ZodObject<typeof exitKeys>>,
  { misuse }: Situation,
): number[] {
  if ((expected === undefined) === (expected_one_of === undefined))
    throw misuse("takes one of expected and expected_one_of.");
  return expected_one_of ?? [expected as number];
}

const verifyExitCode = action({
  names: ["verify_exit_code"],
  summary: "Wait for the program to end, and check its exit code",
  types: OUTSIDE_AN_APP,
  keys: { ...exitKeys, program },
  patience: WAIT_MS,
  build: (given, situation) =>
    term("expect exit", { codes: codesOf(given, situation), program: given.program }),
});

const verifyRunning = action({
  names: ["verify_running"],
  summary: "The program is still running, or with `expected: false` has ended",
  types: OUTSIDE_AN_APP,
  keys: { expected: flag, program },
  build: ({ expected = true, program }) => term("expect running", { not: !expected || undefined, program }),
});

const stop = action({
  names: ["stop_application"],
  summary: "End one program, or all that the flow has started",
  types: OUTSIDE_AN_APP,
  keys: { force: flag, program },
  build: ({ force, program }) => term("stop", { force, program, all: program === undefined || undefined }),
});

const wait = action({
  names: ["wait", "sleep"],
  summary: "Pause. Waiting for what you expect is quicker and steadier",
  keys: { duration },
  build: (given): Deed => given.duration,
});

export const PROGRAM_ACTIONS = [
  launch,
  execute,
  sendInput,
  sendSignal,
  verifyExitCode,
  verifyRunning,
  stop,
  wait,
];
