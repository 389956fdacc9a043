// The checks of an element's state.
import { z } from "zod";
import { patternOf } from "../../src/driver/expectation.ts";
import { mismatch } from "../../src/driver/setback.ts";
import { flag, target, text } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import type { Located } from "../call/element.ts";
import { elementHeldIn } from "../call/past.ts";
import { askAbout, type View } from "../session/look.ts";
import { ask } from "../session/runtime.ts";
import type { Node } from "../tree/tree.ts";
import { type Command, defineCheck } from "./define.ts";
import { checkElement } from "./expect-element.ts";

const not = flag("Expect it not to be");
const TICKS = ["checked", "unchecked", "mixed"];

interface StateCheck {
  name: string;
  summary: string;
  /** Whether it is so, or else what it is instead. `isDenied` says that the check has --not. */
  read(element: Located, isDenied: boolean): Promise<boolean | string>;
  /** The same of a node as it was scanned, or undefined if a scan does not tell. */
  wasSo(node: Node): boolean | undefined;
}

const defineStateCheck = ({ name, summary, read, wasSo }: StateCheck): Command =>
  defineCheck({
    name: `expect ${name}`,
    summary,
    args: z.object({ target, not }),
    positional: ["target"],
    example: `expect ${name} @e4`,
    run(call, { target: written, not: isDenied = false }) {
      const words = name.replace("-", " the ");
      const wanted = isDenied ? `not ${words}` : words;
      const judge = async (element: Located): Promise<string> => {
        const found = await read(element, isDenied);
        if ((found === true) !== isDenied) return `is ${wanted}`;
        const other = isDenied ? words : `not ${words}`;
        throw mismatch(`${element.label} is ${other}.`, wanted, typeof found === "string" ? found : other);
      };
      const heldIn = (node: Node): boolean | undefined =>
        wasSo(node) === undefined ? undefined : wasSo(node) !== isDenied;
      return checkElement(call, written, judge, (past, named) => elementHeldIn(call, past, named, heldIn));
    },
  });

/** A scan has the states of controls, and of the rows and cells of widgets. */
const hadMark =
  (...marks: string[]) =>
  ({ state = [], control, role = "" }: Node): boolean | undefined =>
    control || /^row|cell$|header$|^listitem/.test(role)
      ? marks.some((mark) => state.includes(mark))
      : undefined;

async function isUsable(element: Located, mustBe: boolean): Promise<boolean> {
  const isEnabled = !(await element.ask("read")).state.includes("disabled");
  if (mustBe && !element.node.control)
    throw badInput(`${element.label} is not a control, so it cannot be enabled.`);
  // An enabled control is of no use under a cover.
  if (mustBe && isEnabled && !element.node.unseen) await element.ask("aim", true);
  return isEnabled;
}

export const expectEnabled = defineStateCheck({
  name: "enabled",
  summary: "The control is enabled",
  read: async (element, isDenied) => (await isUsable(element, !isDenied)) || "disabled",
  wasSo: ({ control, state = [] }) => control && !state.includes("disabled"),
});

export const expectDisabled = defineStateCheck({
  name: "disabled",
  summary: "The control is disabled",
  read: async (element, isDenied) => !(await isUsable(element, isDenied)) || "enabled",
  wasSo: hadMark("disabled"),
});

const defineTickCheck = (name: string): Command =>
  defineStateCheck({
    name,
    summary: `The checkbox, radio button or switch is ${name}`,
    async read(element) {
      const tick = (await element.ask("read")).state.find((word) => TICKS.includes(word));
      if (tick === undefined) throw badInput(`${element.label} is not a checkbox, so it cannot be ${name}.`);
      return tick === name || tick;
    },
    wasSo: hadMark(name),
  });

export const expectChecked = defineTickCheck("checked");
export const expectUnchecked = defineTickCheck("unchecked");

const defineMarkCheck = (name: string, meaning: string, marks = [name]): Command =>
  defineStateCheck({
    name,
    summary: `The ${meaning}`,
    read: async (element) => (await element.ask("read")).state.some((word) => marks.includes(word)),
    wasSo: hadMark(...marks),
  });

export const expectSelected = defineMarkCheck(
  "selected",
  "tab, option, row or link is selected, or the current one",
  ["selected", "current"],
);
export const expectExpanded = defineMarkCheck("expanded", "control or row has unfolded what it opens");
export const expectPressed = defineMarkCheck("pressed", "toggle button is on");

export const expectFocused = defineStateCheck({
  name: "focused",
  summary: "The element has the focus, or is the active item of what has",
  read: async (element) => (await element.ask("hasFocus")).focused,
  wasSo: ({ focused }) => focused === true,
});

export const expectInViewport = defineCheck({
  name: "expect in-viewport",
  summary: "Some of the element is in the window, without scrolling",
  args: z.object({ target, not }),
  positional: ["target"],
  example: `expect in-viewport 'heading "Reviews"'`,
  run(call, { target: written, not: isDenied = false }) {
    const [wanted, other] = isDenied
      ? ["outside the viewport", "in the viewport"]
      : ["in the viewport", "outside the viewport"];
    const judge = async (element: Located): Promise<string> => {
      const isIn = !element.node.unseen && (await element.ask("inViewport")).isIn;
      if (isIn === isDenied) throw mismatch(`${element.label} is ${other}.`, wanted, other);
      return `is ${wanted}`;
    };
    // A scan does not say where things were, but with nothing scrolled and nothing changed, they are there still.
    const heldIn = async (past: View, { document }: Node): Promise<boolean | undefined> => {
      const now = await call.session.look();
      return (
        (now.scrolls === past.scrolls && now.stamps.get(document) === past.stamps.get(document)) || undefined
      );
    };
    return checkElement(call, written, judge, (past, named) =>
      elementHeldIn(call, past, named, (node) => heldIn(past, node)),
    );
  },
});

/** The attribute as it was at the scan `past`: null if absent, and undefined if that is not known. */
async function attributeIn(
  call: Call,
  past: View,
  node: Node,
  name: string,
): Promise<string | null | undefined> {
  const now = call.session.current?.lastView;
  return now && (await askAbout(now, node, "attributeAt", name, past.stamps.get(node.document) ?? 0))?.value;
}

export const expectAttribute = defineCheck({
  name: "expect attribute",
  summary: "The element has the attribute, with exactly this value. Of `class`, one name is enough",
  args: z.object({
    target,
    name: z.string().regex(/^[\w:.@-]+$/),
    text: text.optional().meta({ value: "VALUE" }),
    matches: flag("VALUE is a regular expression"),
    not,
  }),
  positional: ["target", "name", "text"],
  example: "expect attribute @e4 href /terms",
  run(call, { target: written, name, text: value, matches, not: isDenied = false }) {
    const pattern = matches ? patternOf(value ?? "", { matches }) : undefined;
    (isDenied ? call.expectsAbsent : call.expects).push(name, ...(pattern?.literals ?? [value ?? []].flat()));
    const fits = (actual: string | null): boolean => {
      if (actual === null || value === undefined) return actual !== null;
      return pattern
        ? pattern.isIn(actual)
        : actual === value || (name === "class" && actual.split(/\s+/).includes(value));
    };
    const judge = async (element: Located): Promise<string> => {
      const [details] = await ask(element.frame, "detailsOf", [element.handle]);
      if (!details) throw element.obstructed({ obstacle: "is no longer on the page" });
      const actual = details.attributes[name] ?? details.attributes[name.toLowerCase()] ?? null;
      const shown = actual === null ? `no ${name}` : `${name}=${quote(shorten(actual, 300))}`;
      if (fits(actual) !== isDenied) return `has ${shown}`;
      const wanted = value === undefined ? name : `${name}=${pattern?.shown ?? quote(value)}`;
      throw mismatch(`${element.label} is not as expected.`, isDenied ? `no ${wanted}` : wanted, shown);
    };
    return checkElement(call, written, judge, (past, named) =>
      elementHeldIn(call, past, named, async (node) => {
        const then = await attributeIn(call, past, node, name);
        return then === undefined ? undefined : fits(then) !== isDenied;
      }),
    );
  },
});
