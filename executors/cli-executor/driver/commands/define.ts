import { z } from "zod";
import { definers } from "../../../../src/driver/kit/row.ts";
import { option, text } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import type { Call } from "../call/call.ts";
import type { Stream } from "../program/channel.ts";
import type { Log } from "../program/log.ts";
import type { Program } from "../program/program.ts";

export const { define, defineGesture } = definers<Call>();

export const programName = z.string().regex(/^\w[\w.-]*$/, "a name is letters, digits, _, . and -");

export const program = option(programName, "The name given at its start (default: the last one started)", {
  value: "NAME",
});

export const prompt = option(text, "Wait until the program has asked this. A proof records it");

export const stream = option(z.enum(["stdout", "stderr"]), "Only this stream, of a program on pipes");

export const filledText = z
  .string()
  .min(1)
  .meta(text.meta() ?? {});

export function logOf({ logs, channel, label }: Program, name: Stream | undefined): Log {
  if (name === undefined || !channel.terminal) return logs[name ?? "both"];
  throw badInput(
    `${label} runs in a terminal, where stdout and stderr are one stream. Leave --stream out, or use term run or term start --pipes.`,
  );
}
