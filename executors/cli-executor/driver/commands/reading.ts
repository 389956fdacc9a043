import { basename, dirname, isAbsolute, join } from "node:path";
import { z } from "zod";
import { patternFrom } from "../../../../src/driver/expectation.ts";
import { mismatch } from "../../../../src/driver/setback.ts";
import { captureArguments } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { freePathIn } from "../../../../src/files/free-path.ts";
import { isInside } from "../../../../src/files/places.ts";
import { writeAtomic } from "../../../../src/files/write.ts";
import { quote, shorten } from "../../../../src/text/display.ts";
import { capped, screenLines, statusLine } from "../call/report.ts";
import type { Session } from "../call/session.ts";
import { hasSettled, isQuiet } from "../program/pace.ts";
import { maskedText } from "../screen/screen.ts";
import { plainText } from "../text/plain.ts";
import { define, filledText, logOf, program, stream } from "./define.ts";

const SHOWN = 300;

/** A path among the evidence that no file has yet. */
function evidencePath({ suite: { evidence_dir: folder }, mask }: Session, file: string): string {
  const path = join(folder, mask.text(file));
  if (!isAbsolute(file) && isInside(folder, dirname(path))) return freePathIn(dirname(path), basename(path));
  throw badInput(`${file} is outside the suite's evidence folder. Give a name such as after-login.txt`);
}

export const screen = define({
  name: "screen",
  kind: "read",
  summary: "Show the screen, with what is highlighted and where the cursor is",
  args: z.object({ program }),
  example: "screen",
  async run(call) {
    const target = call.program();
    await call.settle(target);
    return { content: [...(await screenLines(call.session, target)), statusLine(target)] };
  },
});

export const output = define({
  name: "output",
  kind: "read",
  summary: "Show what a program has printed",
  args: z.object({ stream, program }),
  example: "output --stream stderr",
  async run(call, args) {
    const target = call.program();
    const log = logOf(target, args.stream);
    await call.settle(target);
    return { content: [...capped(call.session.readable(log.text())), statusLine(target)] };
  },
});

export const screenshot = define({
  name: "screenshot",
  kind: "read",
  summary: "Save the screen as text among the suite's evidence",
  args: z.object({ file: filledText.optional(), program }),
  positional: ["file"],
  example: "screenshot menu.txt",
  async run(call, { file }) {
    const { session } = call;
    const target = call.program();
    const path = evidencePath(session, file ?? `step-${session.step}.txt`);
    await call.settle(target);
    writeAtomic(path, `${maskedText(await target.emulator.look(), session.mask)}\n`);
    return { text: path };
  },
});

export const saveOutput = define({
  name: "save output",
  kind: "read",
  summary: "Save what a program has printed among the suite's evidence",
  args: z.object({ file: filledText, stream, program }),
  positional: ["file"],
  example: "save output build.log",
  async run(call, args) {
    const target = call.program();
    const log = logOf(target, args.stream);
    const path = evidencePath(call.session, args.file);
    await call.untilSteady(() => isQuiet(target));
    writeAtomic(path, call.session.readable(log.text()));
    return { text: path };
  },
});

export const capture = define({
  name: "capture",
  kind: "capture",
  summary: "Keep the output, or a part of it, as ${NAME}, for later steps and dependent suites",
  args: captureArguments.omit({ target: true }).extend({ stream, program }),
  positional: ["name"],
  example: "capture commit --matches 'commit ([0-9a-f]{7})'",
  async run(call, { name, matches, stream: which }) {
    const { session } = call;
    const { variables } = session;
    const pattern = matches === undefined ? undefined : patternFrom(matches);
    variables.beginCapture(name);
    const target = call.program();
    const log = logOf(target, which);
    const found = (): string => {
      const all = plainText(log.text());
      const [match, group] = pattern ? (pattern.exec(all) ?? []) : [all.trim()];
      return group ?? match ?? "";
    };
    // The rest of a value may still be on its way.
    const isComplete = (value: string): boolean =>
      pattern ? !plainText(log.text()).endsWith(value) || hasSettled(target) : isQuiet(target);
    await call.untilSteady(() => target.isOver || (found() !== "" && isComplete(found())));
    const value = found();
    if (value === "") {
      const actual = quote(shorten(session.readable(log.text()), SHOWN));
      const expected = pattern ? `a match for /${pattern.source}/` : "some output";
      throw mismatch(`${target.label} has printed nothing to capture.`, expected, actual);
    }
    variables.captured.set(name, value);
    // A piece of a secret would get past the mask.
    const isSafe = session.readable(log.text()).includes(value);
    return { text: `kept as \${${name}}`, content: isSafe ? capped(value) : [] };
  },
});
