import { z } from "zod";
import { typedArguments, withOneText } from "../../../../src/driver/table.ts";
import { badInput, failed } from "../../../../src/errors/failure.ts";
import { quote } from "../../../../src/text/display.ts";
import type { Keyboard } from "../call/keyboard.ts";
import { screenKeyboard, search } from "../call/search.ts";
import { type Field, fieldAtCaret, focusOf, hasField } from "../screen/field.ts";
import type { Screen } from "../screen/screen.ts";
import { defineGesture, filledText, program, prompt } from "./define.ts";
import { asksForPassword, guardSecret, typedValue } from "./typing.ts";

const MAX_FIELDS = 100;
const PASSWORD_LABEL = /pass(word|phrase|code)/i;
/** What ends the fixed part of a prompt or opens a field. */
const EMPTY = /(^|[:?>›[│|*])\s*$/;

async function tabTo(keyboard: Keyboard, label: string, first: Screen): Promise<boolean> {
  if (fieldAtCaret(first, label)) return true;
  // A program that reads whole lines would take the tabs for text.
  if (!hasField(first, label) || !keyboard.program.channel.terminal?.isRaw()) return false;
  for (const key of ["tab", "shift+tab", "down", "up"]) {
    const visited = new Set<string>();
    let screen = await keyboard.look();
    while (!visited.has(focusOf(screen)) && visited.size < MAX_FIELDS) {
      visited.add(focusOf(screen));
      await keyboard.press(key);
      screen = await keyboard.look();
      if (fieldAtCaret(screen, label)) return true;
    }
  }
  return false;
}

async function read(keyboard: Keyboard, label: string): Promise<Field> {
  const field = fieldAtCaret(await keyboard.look(), label);
  if (field) return field;
  throw failed(`The cursor has left the field ${quote(label)}. Run: term screen`);
}

/** Erases with the keys that every field knows, for as long as they erase something. */
async function clear(keyboard: Keyboard, label: string): Promise<Field> {
  const isRaw = keyboard.program.channel.terminal?.isRaw();
  if (!isRaw) await keyboard.press("ctrl+u");
  let field = await read(keyboard, label);
  if (isRaw && field.after !== "") {
    await keyboard.press("end");
    field = await read(keyboard, label);
  }
  for (const [key, side] of [
    ["backspace", "before"],
    ["delete", "after"],
  ] as const) {
    const content = (): string => field[side].replace(/^[\s:?>›[│|]+/, "");
    for (let last = ""; isRaw && content() !== "" && content() !== last; ) {
      last = content();
      for (const _character of last) await keyboard.press(key);
      field = await read(keyboard, label);
    }
  }
  if (EMPTY.test(field.before)) return field;
  throw failed(`The field ${quote(label)} cannot be cleared with Backspace. Use term press and term type.`);
}

/** A field may show bullets, or only the end of a text that is too long for it. */
function shows(shown: string, value: string): boolean {
  if (shown.trim() === value.trim()) return true;
  return /^[*•●·]+$/.test(shown) || (shown.length >= 8 && value.endsWith(shown.slice(1)));
}

export const fill = defineGesture({
  name: "fill",
  deed: { purpose: "set" },
  summary: "Tab to the field with this label, and replace its text",
  args: withOneText(z.object({ label: filledText, ...typedArguments, prompt, program })),
  positional: ["label", "text"],
  example: "fill Email 'ada@example.com'",
  async run(call, { label, ...args }) {
    const value = typedValue(call, args);
    if (/[\r\n\t]/.test(value)) throw badInput("Enter or Tab would leave the field. Use: term type");
    const keyboard = await screenKeyboard(call);
    if (PASSWORD_LABEL.test(label)) guardSecret(call, value);
    await search(keyboard, {
      words: label,
      attempt: (screen) => tabTo(keyboard, label, screen),
      complaint: (screen) =>
        hasField(screen, label)
          ? `Tab and the arrows do not bring the cursor to the field ${quote(label)}.`
          : `No field on the screen has the label ${quote(label)}.`,
    });
    const isHidden = asksForPassword(keyboard.program) || PASSWORD_LABEL.test(label);
    if (isHidden) guardSecret(call, value);
    const { before: prompt } = await clear(keyboard, label);
    await keyboard.type(value);
    const mayShowNothing = isHidden || keyboard.program.launch.noEcho;
    const hasArrived = async (): Promise<boolean> => {
      const shown = (await read(keyboard, label)).before.slice(prompt.length);
      return shows(shown, value) || (shown === "" && mayShowNothing === true);
    };
    if (await call.until(hasArrived)) return;
    throw failed(`The field ${quote(label)} does not show what was typed into it. Run: term screen`);
  },
});
