import { z } from "zod";
import { mismatch } from "../../../../src/driver/setback.ts";
import { flag, option, text } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { quote, shorten } from "../../../../src/text/display.ts";
import { passagesOf } from "../../../../src/text/labels.ts";
import type { Call } from "../call/call.ts";
import { ofProgram } from "../call/past.ts";
import { isQuiet } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import {
  maskedText,
  type Region,
  regionText,
  type Screen,
  screenText,
  unwrappedText,
} from "../screen/screen.ts";
import { plainText, withLineFeeds } from "../text/plain.ts";
import { define, logOf, program, stream } from "./define.ts";
import { type Wanted, wantedArguments, wantedOf } from "./wanted.ts";

/** A screen with a clock on it never goes quiet. */
const SCREEN_SETTLE_MS = 5000;
/** The lines that programs draw around their boxes, which on one line of a message are only noise. */
const FRAME = /[\u2500-\u257f]+/;

const anyOutput = (isEmptyWanted: boolean): Wanted => ({
  shown: isEmptyWanted ? "no output" : "some output",
  isIn: (all) => all !== "",
  excerpt: (masked) => (masked === "" ? "nothing" : quote(shorten(masked, 300))),
});

const outputArguments = z
  .object({
    text: text.optional(),
    ...wantedArguments,
    empty: flag("Expect no output at all, in place of a TEXT"),
    stream,
    raw: flag("Keep escape codes"),
    linger: flag("With --not, watch a program that is only silent until the time-out"),
    new: flag("Only what has come since the last input"),
    program,
  })
  .refine(
    (args) => (args.empty ? args.text === undefined && args.or === undefined : args.text !== undefined),
    "give the text or --empty, and not both.",
  );

/** These are a shell's codes for a command that it could not start, from which everything is absent. */
function refuseUnstarted({ session }: Call, { exitCode, label, logs }: Program, wanted: Wanted): void {
  if (exitCode !== 126 && exitCode !== 127) return;
  const complaint = /^.*(not found|No such file|Permission denied).*$/m.exec(
    session.readable(logs.both.text()),
  )?.[0];
  if (complaint)
    throw mismatch(
      `${label} did not start, so an absence proves nothing.`,
      wanted.shown,
      quote(shorten(complaint, 200)),
    );
}

async function checkOutput(call: Call, args: z.infer<typeof outputArguments>): Promise<void> {
  const isAbsence = Boolean(args.not) !== Boolean(args.empty);
  const wanted =
    args.text === undefined ? anyOutput(isAbsence) : wantedOf(call, { ...args, text: args.text });
  const target = call.program();
  const log = logOf(target, args.stream);
  const from = args.new ? target.marks[args.stream ?? "both"] : 0;
  call.heldIn = ofProgram(
    target,
    ({ lengths }) =>
      isAbsence ||
      !wanted.isIn((args.raw ? withLineFeeds : plainText)(log.text(lengths[args.stream ?? "both"]))),
  );
  if (!isAbsence) call.passages = () => passagesOf(plainText(log.text(from)).slice(-20_000).split("\n"));
  let seen = { length: -1, isThere: false };
  const isThere = (): boolean => {
    if (seen.length === log.length) return seen.isThere;
    const read = args.raw ? withLineFeeds : plainText;
    seen = { length: log.length, isThere: wanted.isIn(read(log.text(from))) };
    return seen.isThere;
  };
  if (isAbsence)
    await call.untilSteady(
      () => isQuiet(target, args.linger ? Infinity : undefined) || (!args.matches && isThere()),
    );
  else await call.until(() => target.isOver || isThere());

  const where = `the ${args.new ? "new " : ""}${args.stream ?? "output"} of ${target.label}, which ${target.status}`;
  if (isThere() !== isAbsence) {
    if (isAbsence) refuseUnstarted(call, target, wanted);
    if (!isAbsence || log.isWhole(from)) return;
    throw mismatch(`Absence cannot be told from ${where}.`, wanted.shown, "too much output to keep it all");
  }
  const masked = call.session.readable(log.text(from));
  // Escape codes may stand in the middle of a secret.
  const shown = args.raw && masked === plainText(log.text(from)) ? withLineFeeds(log.text(from)) : masked;
  const loss = log.isWhole(from) ? "" : " There was too much of it to keep the middle.";
  const [present, absent] = args.empty ? ["Something is", "Nothing is"] : ["The text is", "The text is not"];
  throw mismatch(`${isAbsence ? present : absent} in ${where}.${loss}`, wanted.shown, wanted.excerpt(shown));
}

export const expectOutput = define({
  name: "expect output",
  kind: "check",
  summary: "The program has printed the text, on word and number boundaries",
  args: outputArguments,
  positional: ["text"],
  example: "expect output '3 files changed'",
  run: checkOutput,
});

function regionOn({ rows }: Screen, written: string): Region {
  const [x = 0, y = 0, width = 0, height = 0] = written.split(",").map(Number);
  const columns = rows[0]?.cells.length ?? 0;
  if (x < columns && y < rows.length) return { x, y, width, height };
  throw badInput(`The region ${written} is outside the ${columns}x${rows.length} screen. It counts from 0.`);
}

export const expectScreen = define({
  name: "expect screen",
  kind: "check",
  summary: "The text is on the screen now, on word and number boundaries",
  args: z.object({
    text,
    ...wantedArguments,
    region: option(
      z.string().regex(/^\d+, ?\d+, ?[1-9]\d*, ?[1-9]\d*$/, "write X,Y,WIDTH,HEIGHT, as in 0,23,80,1"),
      "Look only here, counting from 0",
      { value: "X,Y,WIDTH,HEIGHT" },
    ),
    program,
  }),
  positional: ["text"],
  example: "expect screen '(END)' --region 0,23,80,1",
  async run(call, args) {
    const wanted = wantedOf(call, args);
    const target = call.program();
    call.heldIn = ofProgram(target, ({ screen, lengths }) => {
      if (!screen) return true;
      const then =
        args.region === undefined
          ? [screenText(screen), unwrappedText(screen)]
          : [regionText(screen, regionOn(screen, args.region))];
      // A full screen is drawn again and again, but a line that is printed again is a new one.
      const isAnew =
        !args.not && !screen.isAlternate && wanted.isIn(plainText(target.logs.both.text(lengths.both)));
      return then.some(wanted.isIn) === !args.not && !isAnew;
    });
    const assert = async (): Promise<void> => {
      if (args.not) await call.untilSteady(() => isQuiet(target), Math.min(call.timeLeft, SCREEN_SETTLE_MS));
      const screen = await target.emulator.look();
      const part = args.region === undefined ? undefined : regionText(screen, regionOn(screen, args.region));
      const readings = part === undefined ? [screenText(screen), unwrappedText(screen)] : [part];
      if (args.not) refuseUnstarted(call, target, wanted);
      if (!args.not) call.passages = () => passagesOf(screenText(screen).split("\n"));
      if (readings.some(wanted.isIn) === !args.not) return;
      const masked = maskedText(screen, call.session.mask);
      // A region may cut a secret in two.
      const shown = masked === screenText(screen) ? (part ?? masked) : masked;
      const where = `${args.region ? `in the region ${args.region} of` : "on"} the screen of ${target.label}`;
      const message = `The text is ${args.not ? "" : "not "}${where}, which ${target.status}.`;
      throw mismatch(
        message,
        wanted.shown,
        wanted.excerpt(FRAME.test(args.text) ? shown : shown.split(FRAME).join(" ")),
      );
    };
    await call.retry(assert, () => target.isOver);
  },
});
