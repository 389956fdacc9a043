import { z } from "zod";
import { target, text, typedArguments } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import { asRead } from "../../src/text/match.ts";
import type { Call } from "../call/call.ts";
import { awaitEffects } from "../call/changes.ts";
import { actOn, Located, withElement } from "../call/element.ts";
import { awaitScript } from "../call/hydration.ts";
import { press } from "../call/pointer.ts";
import { admitPassword, textToType } from "../call/typing.ts";
import { isKept } from "../input/kept-value.ts";
import { slideTo } from "../input/motions.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { nameOf } from "../tree/text.ts";
import { contains, keyOf, type Node } from "../tree/tree.ts";
import { defineGesture, type Reply } from "./define.ts";

export const isPasswordField = ({ node }: Located): boolean => node.state?.includes("password") === true;

/** What the field holds now. Undefined when the page has taken it away, as a last digit may do. */
async function readBack(element: Located): Promise<{ value?: string; state: string[] } | undefined> {
  const field = await unlessLeft(ask(element.frame, "read", element.handle));
  return field && "state" in field ? field : undefined;
}

async function confirmFilled(element: Located, wanted: string, isEditor = false): Promise<Reply> {
  const held = (await readBack(element))?.value ?? wanted;
  if (held === wanted || (wanted === "" && held.trim() === "")) return { text: `filled ${element.label}` };
  // Of a long text, an editor draws only the lines in view.
  if (isEditor && held.split("\n").length > 5 && asRead(wanted).includes(asRead(held)))
    return { text: `filled ${element.label}` };
  const shown = isPasswordField(element) ? `${held.length} characters` : quote(shorten(held, 200));
  if (!isKept(held, wanted) && !(isEditor && asRead(held) === asRead(wanted)))
    throw failed(`${element.label} did not keep the text: it holds ${shown}.`);
  return { text: `filled ${element.label}, which shows it as ${shown}` };
}

async function fillEditor(call: Call, element: Located, value: string): Promise<Reply> {
  const { keyboard } = element.frame.page();
  await keyboard.press("ControlOrMeta+a");
  if (value === "") await keyboard.press("Backspace");
  else if (!(await element.ask("paste", value)).isTaken) await keyboard.insertText(value);
  await ask(element.frame, "painted");
  await awaitEffects(call);
  return confirmFilled(element, value, true);
}

async function slide(call: Call, element: Located, value: string): Promise<Reply> {
  await element.ask("focus");
  call.act();
  const { now, text: shown } = await slideTo(element.frame.page(), value, () => element.ask("slider"));
  if (shown !== value && now !== Number(value))
    throw failed(
      `${element.label} was moved with the arrow keys, and is at ${quote(shown)}, not ${quote(value)}.`,
    );
  return { text: `moved ${element.label} to ${quote(shown)}` };
}

export const fill = defineGesture({
  name: "fill",
  summary: "Replace what a field or a code editor holds, or move a slider to a value",
  args: z.object({ target, ...typedArguments }),
  positional: ["target", "text"],
  example: "fill @e3 'shopper-${unique}@example.com'",
  run(call, args) {
    const value = textToType(call, args);
    return actOn(call, args.target, async (element) => {
      const { role, state } = element.node;
      if (isPasswordField(element)) admitPassword(call, value);
      await awaitScript(call, element);
      if ((role === "slider" && !state?.includes("range")) || role === "separator")
        return slide(call, element, value);
      const { typed, isEditor } = await element.ask("beginFill", value);
      const { keyboard } = element.frame.page();
      call.act();
      if (isEditor) return fillEditor(call, element, value);
      if (typed) await (value === "" ? keyboard.press("Delete") : keyboard.insertText(value));
      const [reply] = await Promise.all([confirmFilled(element, value), awaitEffects(call)]);
      return reply;
    });
  },
});

/** A menu or a button is one only if it says that it opens, since a press on any other may do anything. */
function isDrawnList({ role, options, state = [] }: Node): boolean {
  const opens = state.includes("collapsed") || state.includes("expanded");
  return (
    !options &&
    (role === "combobox" || role === "listbox" || (opens && (role === "menu" || role === "button")))
  );
}

/** A list that the page draws itself is opened, and its option clicked. */
async function chooseDrawn(call: Call, list: Located, wanted: string): Promise<string> {
  const { role, state } = list.node;
  if (role !== "listbox" && !state?.includes("expanded")) await press(call, list);
  // Until the option is clicked, nothing has been chosen, and the list may take a moment to open.
  call.acted = false;
  const choose = async (): Promise<string> => {
    const view = await call.session.look();
    const own =
      view.tree.nodes.find((node) => role === "listbox" && keyOf(node) === keyOf(list.node)) ??
      view.tree.root;
    const options = view.tree.nodes.filter(
      (node) => contains(own, node) && /^(option|menuitem)/.test(node.role ?? "") && !node.unseen,
    );
    const [option, twin] = options.filter((node) => nameOf(node) === asRead(wanted));
    if (!option || twin) {
      const names = options
        .slice(0, 30)
        .map((node) => quote(nameOf(node)))
        .join(", ");
      throw list.obstructed({
        obstacle: twin
          ? `has several options ${quote(wanted)}`
          : `has no option ${quote(wanted)}. It shows ${names || "none"}`,
      });
    }
    await press(call, new Located(view, option, ""));
    return nameOf(option);
  };
  return call.retry(choose).finally(() => {
    call.acted = true;
  });
}

async function chooseNative(call: Call, element: Located, options: string[]): Promise<string[]> {
  await awaitScript(call, element);
  // Choosing happens inside the page, where a dialog could open before we hear back.
  call.act();
  const { labels } = await element.ask("choose", options).catch((error) => {
    call.acted = false;
    throw error;
  });
  return labels;
}

export const select = defineGesture({
  name: "select",
  summary: "Choose from a drop-down list, by label or value",
  args: z.object({ target, options: z.array(text).min(1).meta({ value: "OPTION" }) }),
  positional: ["target", "options"],
  example: "select @e6 Express",
  run: (call, args) =>
    withElement(call, args.target, async (element) => {
      const [only = "", another] = args.options;
      const labels =
        another === undefined && isDrawnList(element.node)
          ? [await chooseDrawn(call, element, only)]
          : await chooseNative(call, element, args.options);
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
