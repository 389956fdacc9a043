import { z } from "zod";
import { cannotFail } from "../../../../src/driver/expectation.ts";
import { mismatch } from "../../../../src/driver/setback.ts";
import { flag } from "../../../../src/driver/table.ts";
import { quote } from "../../../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { ofProgram } from "../call/past.ts";
import { hasSurvived } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import { define, program } from "./define.ts";
import { credit } from "./wanted.ts";

const CODES = 256;
const LAST_WORDS = 300;

/** A failure that tells how the program stands, and the last that it said. */
function surprise({ session }: Call, target: Program, expected: string): Error {
  const said = session.readable(target.logs.both.text()).trim().slice(-LAST_WORDS).toWellFormed();
  const message = `${target.label} ${target.status}.${said && ` Its output ends: ${quote(said)}`}`;
  const { exitCode } = target;
  return mismatch(message, expected, exitCode === undefined ? "still running" : `exit code ${exitCode}`);
}

/** Waits for its end, and then for the last of its output, which the time-out does not cut short. */
async function exitCodeOf(call: Call, target: Program): Promise<number | undefined> {
  if (await call.until(() => target.hasExited))
    await call.until(() => target.exitCode !== undefined, Infinity);
  return target.exitCode;
}

export const expectExit = define({
  name: "expect exit",
  kind: "check",
  summary: "The program ends with one of these codes. Death by a signal is 128 and its number",
  args: z.object({
    codes: z
      .array(
        z
          .int()
          .min(0)
          .max(CODES - 1),
      )
      .min(1),
    not: flag("Expect it to end with any other code"),
    program,
  }),
  positional: ["codes"],
  example: "expect exit 0",
  async run(call, { codes, not }) {
    if (!not && new Set(codes).size === CODES) throw cannotFail("These are all the codes that there are");
    const alternatives = codes.map((code) => [String(code)]);
    credit(call, alternatives, not);
    const target = call.program();
    if (call.session.suite.proof) call.findings.checks_exit = true;
    call.heldIn = ofProgram(target, ({ hasExited }) => hasExited);
    const code = await exitCodeOf(call, target);
    if (code !== undefined && codes.includes(code) === !not) return;
    throw surprise(call, target, `${not ? "an exit code other than" : "exit code"} ${codes.join(" or ")}`);
  },
});

export const expectRunning = define({
  name: "expect running",
  kind: "check",
  summary: "The program is running, and has outlived its first moments",
  args: z.object({ not: flag("Expect it to end"), program }),
  example: "expect running --program server",
  async run(call, { not }) {
    const target = call.program();
    call.heldIn = ofProgram(target, ({ hasExited }) => !not || hasExited);
    if (not) {
      if ((await exitCodeOf(call, target)) === undefined) throw surprise(call, target, "ended");
      return;
    }
    await call.until(
      () => target.hasExited || hasSurvived(target, { isImpatient: call.timeLeft < 0 }),
      Infinity,
    );
    if (!target.hasExited) return;
    await exitCodeOf(call, target);
    throw surprise(call, target, "running");
  },
});
