// The checks that stand apart from the steps, under `assertions` and `verifications`.
import { z } from "zod";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { Place, YamlFile } from "../../../src/files/yaml.ts";
import { proseKeys, remarkKeys } from "../actions/remarks.ts";
import { RUNS } from "../actions/subject.ts";
import { filled, flag, integer, some, text } from "../actions/values.ts";

type Step = Record<string, unknown>;
type Refuse = (message: string) => Error;

/** Checks, as steps of the common dialect, that follow the command of `step`. */
export interface Addition {
  step: Step;
  checks: Step[];
  place: Place;
}

const STREAMS = { stdout: "stdout", stderr: "stderr", output: "both" };

export const assertionSchema = z.strictObject({
  name: text.optional(),
  agent: text.optional(),
  type: z.enum(["command_success", "command_failure_expected", "output_contains_all", "output_contains"]),
  params: z.strictObject({
    step: filled.optional(),
    expected_exit_code: integer.optional(),
    required_strings: some(filled).optional(),
    target: z.enum(["stdout", "stderr", "output"]).optional(),
    expected: filled.optional(),
    ...proseKeys,
  }),
  ...remarkKeys,
});

const verificationSchema = z.strictObject({
  name: text.optional(),
  type: z.enum(["output", "exit_code", "exit-code"]),
  target: z.enum(["stdout", "stderr", "output", "process"]).optional(),
  operator: z.enum(["contains", "matches", "equals"]),
  expected: filled,
  ...remarkKeys,
});

const runsCommand = ({ action }: Step): boolean => RUNS.includes(String(action));

function commandNamed(name: string, steps: Step[], refuse: Refuse): Step {
  const commands = steps.filter(runsCommand);
  const [step, another] = commands.filter((each) => each.name === name);
  if (another) throw refuse(`more than one step that runs a command is named "${name}".`);
  if (step) return step;
  const names = commands.map((each) => String(each.name));
  throw refuse(`no step that runs a command is named "${name}".${didYouMean(name, names)}`);
}

const ADVICE = "Write it as a verify_ step.";

/** What a check that names no step is about. */
function lastCommand(steps: Step[], refuse: Refuse): Step {
  const step = steps.findLast((each) => runsCommand(each) || each.action === "launch");
  if (!step || !runsCommand(step))
    throw refuse(`this check is about the last command, and no run step is the last to start one. ${ADVICE}`);
  if ("condition" in step)
    throw refuse(`this check would be skipped with the last command, which has a condition. ${ADVICE}`);
  return step;
}

const isTolerated = (step: Step): boolean =>
  step.continue_on_failure !== undefined && flag.safeParse(step.continue_on_failure).data !== false;

/** The check says which code is right, so the step's default of 0 no longer does. */
function expectCode(step: Step, code: string): void {
  if (step.expected === undefined) step.expect = { exit_code: code, ...(step.expect as object) };
}

const exitCheck = (code: string): Step => ({ action: "verify_exit_code", expected: code });

const NEEDS = {
  command_success: "step",
  command_failure_expected: "expected_exit_code",
  output_contains_all: "required_strings",
  output_contains: "expected",
} as const;

export function readAssertion(file: YamlFile, written: unknown, place: Place, steps: Step[]): Addition {
  const refuse: Refuse = (message) => file.errorAt(place, message);
  const { type, params } = file.parse(assertionSchema, written, place);
  const { expected_exit_code: code, required_strings = [], expected, target = "output" } = params;
  if (params[NEEDS[type]] === undefined) throw refuse(`${type} needs ${NEEDS[type]}.`);
  if (expected !== undefined && type !== "output_contains") throw refuse(`${type} takes no expected.`);
  if (params.step === undefined && !type.startsWith("output_")) throw refuse(`${type} needs step.`);
  const step =
    params.step === undefined ? lastCommand(steps, refuse) : commandNamed(params.step, steps, refuse);
  if (code !== undefined) expectCode(step, String(code));
  const contains = [...required_strings, ...(expected === undefined ? [] : [expected])];
  const checks = [
    ...(code !== undefined || type === "command_success" ? [exitCheck(String(code ?? 0))] : []),
    ...(contains.length > 0 ? [{ action: "verify_output", contains, stream: STREAMS[target] }] : []),
  ];
  return { step, checks, place };
}

export function readVerification(file: YamlFile, written: unknown, place: Place, steps: Step[]): Addition {
  const refuse: Refuse = (message) => file.errorAt(place, message);
  const { type, target, operator, expected } = file.parse(verificationSchema, written, place);
  const step = lastCommand(steps, refuse);
  if (type === "output") {
    const stream = target === undefined || target === "process" ? "both" : STREAMS[target];
    return { step, checks: [{ action: "verify_output", [operator]: expected, stream }], place };
  }
  if (operator !== "equals") throw refuse("an exit code is checked with the operator equals.");
  expectCode(step, expected);
  return { step, checks: [exitCheck(expected)], place };
}

export const warningsOn = (file: YamlFile, added: Addition[]): string[] =>
  added
    .filter(({ step }) => isTolerated(step))
    .map(
      ({ place }) =>
        file.errorAt(
          place,
          `this check cannot fail the flow, since its step has continue_on_failure. ${ADVICE}`,
        ).message,
    );
