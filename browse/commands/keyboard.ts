import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { option, target, typedArguments } from "../../src/driver/table.ts";
import { badInput, failed, messageOf } from "../../src/errors/failure.ts";
import { plural, quote } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { type Located, withElement } from "../call/element.ts";
import { admitPassword, textToType } from "../call/typing.ts";
import { type Answer, ask } from "../session/runtime.ts";
import { defineGesture, type Reply } from "./define.ts";

const KEY_NAMES: Record<string, string> = {
  ...{ ctrl: "Control", cmd: "Meta", esc: "Escape", return: "Enter", del: "Delete" },
  ...{ up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight" },
};

/** Accepts `ctrl+a` and `enter` for `Control+a` and `Enter`. */
export const spellKey = (key: string): string =>
  key.replace(
    /[A-Za-z]{2,}|f(?=\d)/g,
    (name) => KEY_NAMES[name.toLowerCase()] ?? name.charAt(0).toUpperCase() + name.slice(1),
  );

/** A key is held, as a finger holds it. Let go at once, it often comes up before the timers that its going down has set. */
export const KEY_HOLD = { delay: 20 };

/** The field that has the focus, in whichever frame it is. */
async function focusedField(call: Call): Promise<Answer<"focusedField">> {
  call.before ??= await call.session.look();
  const frames = [...call.before.frames.values()];
  const fields = await Promise.all(frames.map((frame) => ask(frame, "focusedField")));
  const at = fields.findIndex(Boolean);
  call.frame = frames[at];
  return fields[at];
}

/** Does `work` with the focus in `where`, or wherever it is. */
function focusedOn(
  call: Call,
  where: string | undefined,
  key: string,
  work: () => Promise<Reply>,
): Promise<Reply> {
  if (where === undefined) return work();
  const use = async (element: Located): Promise<Reply> => {
    await element.ask("focus");
    return work();
  };
  return withElement(call, where, use, { key });
}

export const press = defineGesture({
  name: "press",
  summary: "Press a key, in an element or wherever the focus is",
  args: z.object({ key: z.string().min(1), target: target.optional() }),
  positional: ["key", "target"],
  example: "press Enter",
  run(call, args) {
    const { key } = args;
    if (key.startsWith("@e"))
      throw badInput(`The key comes first: browse press ${args.target ?? "KEY"} ${key}`);
    return focusedOn(call, args.target, "target", async () => {
      call.deed.names = [
        ...(call.deed.names ?? []),
        key,
        spellKey(key),
        spellKey(key).replace("Control", "Ctrl").replace("Escape", "Esc"),
      ];
      if (spellKey(key) === "Enter") call.deed.purpose = "submit";
      refuseIfBarred(call);
      const isSecret = (await focusedField(call))?.password && /^(Shift\+)?(Key|Digit)?.$/u.test(key);
      if (isSecret && call.isRecording) {
        throw badInput(
          "A password cannot be typed key by key in a suite. Use: browse fill TARGET --var NAME",
        );
      }
      call.typedSecret = isSecret === true;
      const tab = await call.session.tab();
      const { page } = tab;
      call.act();
      await tab.unlessItCloses(page.keyboard.press(spellKey(key), KEY_HOLD)).catch(async (error) => {
        if (!messageOf(error).includes("Unknown key")) throw error;
        // The modifiers before the unknown key are down by now.
        for (const modifier of ["Control", "Shift", "Alt", "Meta"]) await page.keyboard.up(modifier);
        throw badInput(
          `There is no key ${quote(key)}. Keys are named like Enter, Tab, Escape, ArrowDown and Control+a.`,
        );
      });
      return { text: `pressed ${isSecret ? "a key" : key}` };
    });
  },
});

export const type = defineGesture({
  name: "type",
  summary: "Type key by key, after what the focused field holds",
  args: z.object({ ...typedArguments, in: option(target, "Put the focus in this element first") }),
  positional: ["text"],
  example: "type 'Lis' --in @e3",
  run(call, args) {
    const value = textToType(call, args);
    return focusedOn(call, args.in, "in", async () => {
      const field = await focusedField(call);
      if (!field && args.in === undefined) {
        throw failed("No field has the focus, so the text would go nowhere. Add --in TARGET");
      }
      if (field?.readOnly) throw failed("The field that has the focus is read-only.");
      if (field?.password) admitPassword(call, value);
      call.deed.purpose ??= "set";
      refuseIfBarred(call);
      const { page } = await call.session.tab();
      call.act();
      await page.keyboard.type(value);
      return {
        text: field?.password ? "typed the password" : `typed ${plural([...value].length, "character")}`,
      };
    });
  },
});
