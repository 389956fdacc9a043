import { z } from "zod";
import { KEY_NAMES, parseKey, sequenceOf } from "../../../../src/driver/keys.ts";
import { guardPassword } from "../../../../src/driver/kit/password.ts";
import { flag, option, type Typed, typedArguments } from "../../../../src/driver/table.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import type { Call } from "../call/call.ts";
import { Keyboard } from "../call/keyboard.ts";
import type { Program } from "../program/program.ts";
import { defineGesture, program, prompt } from "./define.ts";

export const typedValue = ({ session }: Call, args: Typed): string =>
  args.var === undefined ? (args.text ?? "") : session.variables.require(args.var);

/** A prompt that reads a line and has turned the echo off. */
export const asksForPassword = ({ channel: { terminal }, launch }: Program): boolean =>
  terminal !== undefined && !launch.noEcho && !terminal.isRaw() && !terminal.echoes();

/** What a person wrote into a flow is in the repository already. */
export function guardSecret(call: Call, value: string): void {
  if (!call.session.suite.flow) guardPassword(call, value.trim());
}

export const type = defineGesture({
  name: "type",
  summary: "Type text into a program",
  args: z
    .object({ ...typedArguments, enter: flag("Press Enter after it"), prompt, program })
    .refine(
      (args) => (args.text === undefined ? args.var !== undefined || args.enter : args.var === undefined),
      "give the text or --var NAME, and not both.",
    ),
  positional: ["text"],
  example: "type 'print(6 * 7)' --enter",
  async run(call, args) {
    const value = typedValue(call, args);
    if (args.enter) call.deed.names = ["Enter"];
    const keyboard = new Keyboard(call);
    await keyboard.ready();
    if (asksForPassword(keyboard.program)) guardSecret(call, value);
    await keyboard.type(args.enter ? `${value}\n` : value);
  },
});

const key = z.string().superRefine((word, context) => {
  const parsed = parseKey(word);
  if (!parsed) context.addIssue(`"${word}" is no key.${didYouMean(word, KEY_NAMES)} For text, use term type`);
  else if (sequenceOf(parsed) === undefined) context.addIssue(`a terminal has no way to send ${word}`);
});

export const press = defineGesture({
  name: "press",
  summary: "Press keys, one after another",
  args: z.object({
    keys: z.array(key).min(1),
    times: option(z.int().min(1).max(10_000), "Press them so many times over", { value: "N" }),
    prompt,
    program,
  }),
  positional: ["keys"],
  example: "press down down enter",
  async run(call, { keys, times = 1 }) {
    call.deed.names = keys;
    if (keys.some((word) => /^(enter|return)$/i.test(word))) call.deed.purpose = "submit";
    const keyboard = new Keyboard(call);
    for (let round = 0; round < times; round++) {
      for (const word of keys) await keyboard.press(word);
    }
  },
});
