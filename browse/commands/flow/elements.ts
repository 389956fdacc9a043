import { z } from "zod";
import {
  allowsAnyText,
  mannerArguments,
  nearestPassage,
  type Pattern,
  patternOf,
} from "../../../src/driver/expectation.ts";
import { mismatch } from "../../../src/driver/setback.ts";
import { option, target, text } from "../../../src/driver/table.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { plural, quote } from "../../../src/text/display.ts";
import { letSettle } from "../../call/changes.ts";
import { withElement } from "../../call/element.ts";
import { matchAll } from "../../call/match.ts";
import { linesOf, nameOf } from "../../tree/text.ts";
import type { Node } from "../../tree/tree.ts";
import { defineCheck, defineGesture } from "../define.ts";
import { blankPage } from "../expect-text.ts";
import { check, fill, select, uncheck } from "../forms.ts";

/** What a person reads on it: its text, what a field holds, or the words on a button. */
function readingsOf(node: Node): string[] {
  const own = node.value ?? (node.role === "button" ? nameOf(node) : "");
  return [linesOf(node).join("\n"), linesOf(node, { styled: true }).join("\n"), own];
}

function shownBy(nodes: Node[], pattern: Pattern): string {
  const lines = nodes.flatMap((node) => readingsOf(node).find(Boolean)?.split("\n") ?? []);
  return nearestPassage(lines, pattern.literals.join(" "));
}

export const expectSome = defineCheck({
  name: "expect some",
  summary: "At least one visible element matches, and has the text",
  args: z.object({
    target,
    text: text.optional(),
    count: option(z.int().min(0), "Exactly this many"),
    ...mannerArguments,
  }),
  positional: ["target", "text"],
  example: "expect some .message Saved",
  async run(call, args) {
    const { count } = args;
    const pattern = args.text === undefined ? undefined : patternOf(args.text, args, allowsAnyText(call));
    (count === 0 ? call.expectsAbsent : call.expects).push(...(pattern?.literals ?? []));
    if (count === 0) await letSettle(call);
    return call.retry(async () => {
      const { view, nodes } = await matchAll(call.session, args.target);
      const visible = nodes.filter((node) => !node.unseen);
      const found = visible.filter((node) => !pattern || readingsOf(node).some(pattern.isIn));
      if (count === 0 && view.tree.root.leaves === 0) throw blankPage(view.tree);
      const finding = `${args.target} matches ${plural(found.length, "visible element")}${pattern ? ` with ${pattern.shown}` : ""}`;
      if (count === undefined ? found.length > 0 : found.length === count) return { text: `ok: ${finding}` };
      if (pattern && count === 0)
        throw mismatch(`${finding}.`, `no ${pattern.shown}`, shownBy(found, pattern));
      if (pattern && found.length === 0 && visible.length > 0)
        throw mismatch(`${args.target} does not have the text.`, pattern.shown, shownBy(visible, pattern));
      throw mismatch(`${finding}.`, String(count ?? "at least 1"), String(found.length));
    });
  },
});

const TICKS: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

export const set = defineGesture({
  name: "set",
  summary: "Give a value to a field of any kind: text, a drop-down list or a checkbox",
  args: z.object({ target, text }),
  positional: ["target", "text"],
  example: "set '#country' France",
  async run(call, args) {
    const { node, label } = await withElement(call, args.target, async (element) => element);
    if (node.state?.some((state) => ["checked", "unchecked", "mixed"].includes(state))) {
      const isTicked = TICKS[args.text.toLowerCase()];
      if (isTicked === undefined) throw badInput(`${label} takes true or false, not ${quote(args.text)}.`);
      return (isTicked ? check : uncheck).run(call, args);
    }
    return node.options ? select.run(call, { ...args, options: [args.text] }) : fill.run(call, args);
  },
});
