import { z } from "zod";
import { cannotFail, patternOf } from "../../src/driver/expectation.ts";
import { mismatch } from "../../src/driver/setback.ts";
import { flag, target, text } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { plural, quote, shorten } from "../../src/text/display.ts";
import { asRead } from "../../src/text/match.ts";
import { refuseWrongAbsence } from "../call/absence.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { type Located, type Wanted, withElement } from "../call/element.ts";
import { matchOrAlike, ruleOutLookAlikes } from "../call/leeway.ts";
import { isRef, label, matchAll, meaningOf } from "../call/match.ts";
import { keep, nameAbsent, nameAll, nameOne, wordsOf } from "../call/naming.ts";
import { countHeldIn, elementHeldIn, visibleIn } from "../call/past.ts";
import { admitPassword } from "../call/typing.ts";
import type { View } from "../session/look.ts";
import { parseDescription } from "../tree/description.ts";
import { passagesIn } from "../tree/passages.ts";
import type { Node } from "../tree/tree.ts";
import { defineCheck } from "./define.ts";
import { blankPage } from "./expect-text.ts";
import { isPasswordField } from "./forms.ts";

const WHOLE_PAGE = /^(css=)?\s*(html|body|html\s*>?\s*body|:root|\*)\s*$/i;

const seen = (nodes: Node[]): Node[] => nodes.filter((node) => !node.unseen);

function refuseWholePage(target: string): void {
  if (WHOLE_PAGE.test(target)) throw cannotFail(`Every page has ${target}`);
}

/** A check of one element. `judge` throws a mismatch, or returns what it found to be true. */
export async function checkElement(
  call: Call,
  target: string,
  judge: (element: Located) => Promise<string>,
  heldIn: (past: View, target: string) => Promise<boolean | undefined>,
  wanted?: Wanted,
) {
  refuseWholePage(target);
  return withElement(
    call,
    target,
    async (element) => {
      const finding = await judge(element);
      call.expects.push(...wordsOf(element.target));
      call.heldIn = (past: View) => heldIn(past, element.target);
      call.passages = () => passagesIn(element.view.tree.root);
      return { text: `ok: ${element.label} ${finding}` };
    },
    wanted,
  );
}

/** A figure that is its own name is recorded with the label before it. */
function keepWithLabel(call: Call, { target: named, node }: Located): void {
  const description = call.isRecording ? parseDescription(named) : undefined;
  if (
    !description?.name ||
    description.after ||
    description.within.length > 0 ||
    !/^\P{L}*\d\P{L}*$/u.test(description.name)
  )
    return;
  const after = asRead(node.previousText);
  if (/^\D{2,40}$/.test(after)) keep(call, "target", { ...description, after });
}

const not = flag("Expect the opposite");

const expectSeen = (call: Call, written: string) =>
  checkElement(
    call,
    written,
    async (element) => {
      const veil = element.node.unseen ? "transparent or off the screen" : (await element.ask("veil")).veil;
      if (veil) throw mismatch(`${element.label} cannot be seen.`, "visible", veil);
      keepWithLabel(call, element);
      return "is visible";
    },
    (past, named) => visibleIn(call, past, named),
    { isNameChecked: true },
  );

export const expectVisible = defineCheck({
  name: "expect visible",
  summary: "The element can be seen",
  args: z.object({ target, not }),
  positional: ["target"],
  example: `expect visible 'button "Log out"'`,
  run: (call, args) => (args.not ? expectNone : expectSeen)(call, args.target),
});

/** Passes once nothing that `written` means can be seen. */
async function expectNone(call: Call, written: string) {
  const first = await matchAll(call.session, written);
  const [node, another] = first.nodes;
  let target = written;
  if (node && !another) target = await nameOne(call, { key: "target", target }, first.view, node);
  else if (isRef(written) && call.isRecording) target = nameAbsent(call, meaningOf(call.session, written));
  else target = await nameAll(call, written, first.view, first.nodes);
  call.expectsAbsent.push(...wordsOf(target));
  call.heldIn = (past: View) => countHeldIn(call, past, target, (count) => count === 0);
  await letSettle(call);
  return call.retry(async () => {
    const { view, nodes } = await matchOrAlike(call, target);
    const visible = seen(nodes).slice(0, 3);
    if (visible.length > 0) throw mismatch(`${target} is visible.`, "none", visible.map(label).join(", "));
    if (view.tree.root.leaves === 0) throw blankPage(view.tree);
    refuseWrongAbsence(call, target, view.tree);
    ruleOutLookAlikes(call, "target", target, view.tree);
    return { text: `ok: ${target} is not visible` };
  });
}

export const expectHidden = defineCheck({
  name: "expect hidden",
  summary: "The element is gone or cannot be seen, once the page has settled",
  args: z.object({ target, not }),
  positional: ["target"],
  example: `expect hidden 'row "Kettle"'`,
  run: (call, args) => (args.not ? expectSeen : expectNone)(call, args.target),
});

export const expectValue = defineCheck({
  name: "expect value",
  summary: "The field or editor holds exactly this; for a drop-down list, the chosen label",
  args: z.object({ target, text, matches: flag("TEXT is a regular expression"), not }),
  positional: ["target", "text"],
  example: "expect value @e5 2",
  async run(call, args) {
    const pattern = args.matches ? patternOf(args.text, args) : undefined;
    (args.not ? call.expectsAbsent : call.expects).push(...(pattern?.literals ?? [args.text]));
    const fits = (value: string): boolean =>
      (pattern ? pattern.isIn(value) : asRead(value) === asRead(args.text)) !== Boolean(args.not);
    if (args.not) await letSettle(call);
    return checkElement(
      call,
      args.target,
      async (element) => {
        const { value } = await element.ask("read");
        if (value === undefined)
          throw badInput(`${element.label} is not a field. Use: browse expect text TEXT --in TARGET`);
        const isPassword = isPasswordField(element);
        if (isPassword && !pattern) admitPassword(call, args.text);
        const actual = isPassword && value !== "" ? "another password" : quote(shorten(value, 300));
        const [wanted, other] = args.not ? ["another", "that"] : ["that", "another"];
        if (fits(value)) return `has ${wanted} value`;
        const expected = `${args.not ? "not " : ""}${pattern?.shown ?? quote(args.text)}`;
        throw mismatch(`${element.label} has ${other} value.`, expected, actual);
      },
      (past, named) =>
        elementHeldIn(call, past, named, ({ value, state }) =>
          value && state?.includes("password") ? undefined : fits(value ?? ""),
        ),
    );
  },
});

export const expectCount = defineCheck({
  name: "expect count",
  summary: "Exactly N visible elements match, or at least or at most N",
  args: z.object({
    target,
    count: z.int().min(0).meta({ value: "N" }),
    at_least: flag("N or more"),
    at_most: flag("N or fewer"),
    not,
  }),
  positional: ["target", "count"],
  example: `expect count 'button "Remove"' 2`,
  async run(call, { target: written, count, at_least, at_most, not: isDenied = false }) {
    refuseWholePage(written);
    if (at_least && at_most) throw badInput("Give --at-least or --at-most. For a range, check twice.");
    if (at_least && count === 0) throw cannotFail("There are always at least 0");
    const fits = (found: number): boolean =>
      (at_least ? found >= count : at_most ? found <= count : found === count) !== isDenied;
    const wanted = `${isDenied ? "not " : ""}${at_least ? "at least " : at_most ? "at most " : ""}${count}`;
    // "More than 3" is at least 4.
    const beyond = at_least ? [count - 1] : at_most ? [count + 1] : [];
    call.expects.push(...[count, ...beyond].map(String));
    if (count === 0 && !isDenied) return expectNone(call, written);
    if (isRef(written))
      throw badInput(`A ref is one element. Count a description, such as 'row in table "Cart"'.`);
    // A list that is still empty is below any limit.
    if (fits(0)) await letSettle(call);
    return call.retry(async () => {
      const { view, nodes } = await matchOrAlike(call, written, true);
      const { length } = seen(nodes);
      const finding = `${written} matches ${plural(length, "element")}`;
      if (!fits(length)) throw mismatch(`${finding}.`, wanted, String(length));
      if (length === 0 && view.tree.root.leaves === 0) throw blankPage(view.tree);
      if (length === 0) refuseWrongAbsence(call, written, view.tree);
      const named = await nameAll(call, written, view, seen(nodes));
      call.heldIn = (past: View) => countHeldIn(call, past, named, fits);
      ruleOutLookAlikes(call, "target", named, view.tree);
      call.expects.push(...wordsOf(named));
      return { text: `ok: ${finding}` };
    });
  },
});
