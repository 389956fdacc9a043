import { z } from "zod";
import { target, text, typedArguments } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { awaitEffects } from "../call/changes.ts";
import { actOn, type Located, withElement } from "../call/element.ts";
import { press } from "../call/pointer.ts";
import { admitPassword, textToType } from "../call/typing.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { defineGesture, type Reply } from "./define.ts";

export const isPasswordField = ({ node }: Located): boolean => node.state?.includes("password") === true;

/** What the field holds now. Undefined when the page has taken it away, as a last digit may do. */
async function readBack(element: Located): Promise<{ value?: string; state: string[] } | undefined> {
  const field = await unlessLeft(ask(element.frame, "read", element.handle));
  return field && "state" in field ? field : undefined;
}

const essence = (value: string): string => value.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

/** A page may dress a value up (a phone number's brackets), but it may not drop or change it. */
async function confirmFilled(element: Located, wanted: string): Promise<Reply> {
  const held = (await readBack(element))?.value ?? wanted;
  if (held === wanted || (wanted === "" && held.trim() === "")) return { text: `filled ${element.label}` };
  const shown = isPasswordField(element) ? `${held.length} characters` : quote(shorten(held, 200));
  const isDressedUp = essence(held) === essence(wanted) && held.length >= wanted.trim().length;
  const isSameNumber = Number(wanted) === Number(held.replace(/[^\d.-]/g, "") || Number.NaN);
  if (!isDressedUp && !isSameNumber) {
    throw failed(`${element.label} did not keep the text: it holds ${shown}.`);
  }
  return { text: `filled ${element.label}, which shows it as ${shown}` };
}

export const fill = defineGesture({
  name: "fill",
  summary: "Replace what a field holds",
  args: z.object({ target, ...typedArguments }),
  positional: ["target", "text"],
  example: "fill @e3 'shopper-${unique}@example.com'",
  run(call, args) {
    const value = textToType(call, args);
    return actOn(call, args.target, async (element) => {
      if (isPasswordField(element)) admitPassword(call, value);
      const { typed } = await element.ask("beginFill", value);
      const { keyboard } = element.frame.page();
      call.act();
      if (typed) await (value === "" ? keyboard.press("Delete") : keyboard.insertText(value));
      const [reply] = await Promise.all([confirmFilled(element, value), awaitEffects(call)]);
      return reply;
    });
  },
});

export const select = defineGesture({
  name: "select",
  summary: "Choose from a drop-down list, by label or value",
  args: z.object({ target, options: z.array(text).min(1).meta({ value: "OPTION" }) }),
  positional: ["target", "options"],
  example: "select @e6 Express",
  run: (call, args) =>
    withElement(call, args.target, async (element) => {
      // Choosing happens inside the page, where a dialog could open before we hear back.
      call.act();
      const { labels } = await element.ask("choose", args.options).catch((error) => {
        call.acted = false;
        throw error;
      });
      call.deed.typed = labels;
      // A label is what a person chooses by, and values are often ids.
      if (String(call.written.options) === String(args.options)) call.recorded.options = labels;
      return { text: `selected ${labels.map(quote).join(", ")} in ${element.label}` };
    }),
});

async function setTick(call: Call, element: Located, wanted: "checked" | "unchecked"): Promise<Reply> {
  const { node } = element;
  if (!node.state?.some((state) => ["checked", "unchecked", "mixed"].includes(state))) {
    throw failed(`${element.label} is not a checkbox, a radio button or a switch. Use: browse click`);
  }
  if (node.state.includes(wanted)) return { text: `${element.label} was already ${wanted}` };
  if (node.role === "radio" && wanted === "unchecked") {
    throw failed(`${element.label} cannot be unchecked. Check another of its group.`);
  }
  await press(call, element);
  const tookIt = async (): Promise<boolean> => (await readBack(element))?.state.includes(wanted) ?? true;
  if (!(await tookIt())) await awaitEffects(call);
  if (!(await tookIt())) throw failed(`${element.label} was clicked, and is still not ${wanted}.`);
  return { text: `${wanted} ${element.label}` };
}

export const check = defineGesture({
  name: "check",
  summary: "Tick a checkbox or choose a radio button",
  args: z.object({ target }),
  positional: ["target"],
  example: "check @e4",
  run: (call, args) => withElement(call, args.target, (element) => setTick(call, element, "checked")),
});

export const uncheck = defineGesture({
  name: "uncheck",
  summary: "Clear a checkbox",
  args: z.object({ target }),
  positional: ["target"],
  example: "uncheck @e4",
  run: (call, args) => withElement(call, args.target, (element) => setTick(call, element, "unchecked")),
});
