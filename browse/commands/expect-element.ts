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

export const expectVisible = defineCheck({
  name: "expect visible",
  summary: "The element can be seen",
  args: z.object({ target }),
  positional: ["target"],
  example: `expect visible 'button "Log out"'`,
  run: (call, args) =>
    checkElement(
      call,
      args.target,
      async (element) => {
        const veil = element.node.unseen ? "transparent or off the screen" : (await element.ask("veil")).veil;
        if (veil) throw mismatch(`${element.label} cannot be seen.`, "visible", veil);
        keepWithLabel(call, element);
        return "is visible";
      },
      (past, named) => visibleIn(call, past, named),
      { isNameChecked: true },
    ),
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
  call.heldIn = (past: View) => countHeldIn(call, past, target, 0);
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
  args: z.object({ target }),
  positional: ["target"],
  example: `expect hidden 'row "Kettle"'`,
  run: (call, args) => expectNone(call, args.target),
});

export const expectValue = defineCheck({
  name: "expect value",
  summary: "The field holds exactly this text; for a drop-down list, the chosen label",
  args: z.object({ target, text, matches: flag("TEXT is a regular expression") }),
  positional: ["target", "text"],
  example: "expect value @e5 2",
  run(call, args) {
    const pattern = args.matches ? patternOf(args.text, args) : undefined;
    call.expects.push(...(pattern?.literals ?? [args.text]));
    const fits = (value: string): boolean =>
      pattern ? pattern.isIn(value) : asRead(value) === asRead(args.text);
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
        if (fits(value)) return "has that value";
        throw mismatch(`${element.label} has another value.`, pattern?.shown ?? quote(args.text), actual);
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
  summary: "Exactly N visible elements match",
  args: z.object({ target, count: z.int().min(0).meta({ value: "N" }) }),
  positional: ["target", "count"],
  example: `expect count 'button "Remove"' 2`,
  async run(call, args) {
    refuseWholePage(args.target);
    call.expects.push(String(args.count));
    if (args.count === 0) return expectNone(call, args.target);
    if (isRef(args.target))
      throw badInput(`A ref is one element. Count a description, such as 'row in table "Cart"'.`);
    return call.retry(async () => {
      const { view, nodes } = await matchOrAlike(call, args.target, true);
      const { length } = seen(nodes);
      if (length !== args.count) {
        throw mismatch(
          `${args.target} matches ${plural(length, "element")}.`,
          String(args.count),
          String(length),
        );
      }
      const named = await nameAll(call, args.target, view, seen(nodes));
      call.heldIn = (past: View) => countHeldIn(call, past, named, length);
      ruleOutLookAlikes(call, "target", named, view.tree);
      call.expects.push(...wordsOf(named));
      return { text: `ok: ${args.target} matches ${plural(length, "element")}` };
    });
  },
});
