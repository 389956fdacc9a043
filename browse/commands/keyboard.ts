import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { option, target, typedArguments } from "../../src/driver/table.ts";
import { badInput, failed, messageOf } from "../../src/errors/failure.ts";
import { plural, quote } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { type Located, withElement } from "../call/element.ts";
import { awaitScript } from "../call/hydration.ts";
import { admitPassword, textToType } from "../call/typing.ts";
import { copyInPage } from "../context/clipboard.ts";
import { namesOfKey, portableKey, spellKey } from "../input/keys.ts";
import { holdKey } from "../input/motions.ts";
import { type Answer, ask } from "../session/runtime.ts";
import { defineGesture, type Reply } from "./define.ts";
import { holdOption } from "./pointer.ts";

/** A key is held, as a finger holds it. Let go at once, it often comes up before the timers that its going down has set. */
export const KEY_HOLD = { delay: 20 };

const TO_THE_END = process.platform === "darwin" ? "Meta+ArrowDown" : "Control+End";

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
    await awaitScript(call, element);
    const { entersEditor } = await element.ask("focus");
    if (entersEditor) await element.frame.page().keyboard.press(TO_THE_END);
    return work();
  };
  return withElement(call, where, use, { key });
}

export const press = defineGesture({
  name: "press",
  summary: "Press a key, in an element or wherever the focus is",
  args: z.object({
    key: z.string().min(1),
    target: target.optional(),
    times: option(z.int().min(1).max(1000), "Press it this many times", { value: "N" }),
    hold: holdOption("Keep it down this long, repeating as a held key does"),
  }),
  positional: ["key", "target"],
  example: "press Enter",
  run(call, args) {
    const { key } = args;
    if (key.startsWith("@e"))
      throw badInput(`The key comes first: browse press ${args.target ?? "KEY"} ${key}`);
    return focusedOn(call, args.target, "target", async () => {
      call.deed.names = [...(call.deed.names ?? []), ...namesOfKey(key)];
      if (call.isRecording) call.recorded.key = portableKey(key);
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
      const pressAll = async (): Promise<void> => {
        for (let left = args.times ?? 1; left > 0 && !call.abandoned; left--)
          await (args.hold
            ? holdKey(page, spellKey(key), args.hold)
            : page.keyboard.press(spellKey(key), KEY_HOLD));
      };
      call.act();
      await tab.unlessItCloses(pressAll()).catch(async (error) => {
        if (!messageOf(error).includes("Unknown key")) throw error;
        // The modifiers before the unknown key are down by now.
        for (const modifier of ["Control", "Shift", "Alt", "Meta"]) await page.keyboard.up(modifier);
        throw badInput(
          `There is no key ${quote(key)}. Keys are named like Enter, Tab, Escape, ArrowDown and Control+a.`,
        );
      });
      return {
        text: `pressed ${isSecret ? "a key" : key}${args.times ? ` ${plural(args.times, "time")}` : ""}`,
      };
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

export const paste = defineGesture({
  name: "paste",
  summary: "Paste this text, or with none what was last copied, where the focus is",
  args: z.object({ ...typedArguments, in: option(target, "Put the focus in this element first") }),
  positional: ["text"],
  example: "paste 'a,b,c' --in @e3",
  run(call, args) {
    const { session } = call;
    const isGiven = args.text !== undefined || args.var !== undefined;
    const value = isGiven ? textToType(call, args) : session.person.copies.at(-1);
    if (!value) throw failed("There is nothing to paste: no text is given, and no page has copied any.");
    return focusedOn(call, args.in, "in", async () => {
      if (isGiven && (await focusedField(call))?.password) admitPassword(call, value);
      call.deed.purpose ??= "set";
      refuseIfBarred(call);
      const { page } = await session.tab();
      call.act();
      // All of the browser's contexts share its clipboard, so another may have copied since.
      if (!(await (call.frame ?? page).evaluate(copyInPage, value)))
        throw failed("The page did not let us copy the text.");
      await page.keyboard.press("ControlOrMeta+v");
      return { text: `pasted ${plural([...value].length, "character")}` };
    });
  },
});
