import { z } from "zod";
import { nearestPassage, patternOf } from "../../src/driver/expectation.ts";
import { mismatch } from "../../src/driver/setback.ts";
import { flag, option, target, text } from "../../src/driver/table.ts";
import { badInput, messageOf } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { locate } from "../call/element.ts";
import { isRef, type Matches, matchAll } from "../call/match.ts";
import { keep, nameAll, wordsOf } from "../call/naming.ts";
import { elementHeldIn } from "../call/past.ts";
import { isRising, placesAmong, type Sorting, sortingOf } from "../data/order.ts";
import type { View } from "../session/look.ts";
import { describeAll, scopesOf } from "../tree/describe.ts";
import { type Description, formatDescription, parseDescription } from "../tree/description.ts";
import { findAll, withoutArrows } from "../tree/find.ts";
import { columnOf, linesOf, textOf } from "../tree/text.ts";
import { closest, contains, type Node, rowOf } from "../tree/tree.ts";
import { defineCheck } from "./define.ts";

const listed = (texts: string[]): string => shorten(texts.map(quote).join(", "), 400);

export const expectOrder = defineCheck({
  name: "expect order",
  summary: "The texts are all there, and in this order",
  args: z.object({
    texts: z.array(text).min(2, "give two texts or more").meta({ value: "TEXT" }),
    in: option(target, "Look only inside this element"),
    not: flag("Expect them in another order"),
  }),
  positional: ["texts"],
  example: "expect order Apple Cherry Pear --in table",
  async run(call, { texts, in: within, not = false }) {
    for (const each of texts) patternOf(each);
    call.expects.push(...texts);
    const holds = (scope: Node): boolean => {
      const places = placesAmong(linesOf(scope), texts);
      return !places.includes(-1) && isRising(places) !== not;
    };
    if (not) await letSettle(call);
    return call.retry(async () => {
      const element =
        within === undefined ? undefined : await locate(call, within, { key: "in", forContent: true });
      const scope = element?.node ?? (await call.session.look()).tree.root;
      const places = placesAmong(linesOf(scope), texts);
      const missing = texts[places.indexOf(-1)];
      if (missing !== undefined)
        throw mismatch(
          `${quote(missing)} is not there.`,
          listed(texts),
          nearestPassage(linesOf(scope), missing),
        );
      const actual = listed(
        texts.toSorted(
          (one, other) => (places[texts.indexOf(one)] ?? 0) - (places[texts.indexOf(other)] ?? 0),
        ),
      );
      if (!holds(scope))
        throw mismatch("The order is not as expected.", `${not ? "not " : ""}${listed(texts)}`, actual);
      call.heldIn = (past: View) =>
        element ? elementHeldIn(call, past, element.target, holds) : holds(past.tree.root);
      return { text: `ok: the order is ${actual}` };
    });
  },
});

/** What one element stands for: a header for the cells of its column, and a list for its items. */
function itemsOf({ view: { tree }, nodes }: Matches, hints: string): Description | undefined {
  const [node, another] = nodes;
  if (!node || another) return undefined;
  const header = closest(node, ({ role }) => role === "columnheader");
  const holder = closest(header ?? node, ({ role }) => !header || /table|grid/.test(role ?? "")) ?? node;
  const isItem = (inner: Node): boolean =>
    header
      ? /^(grid)?cell$/.test(inner.role ?? "") && columnOf(inner) === textOf(header)
      : inner.isRow || inner.role === "option";
  const items = tree.nodes.filter(
    (inner) =>
      inner !== holder &&
      contains(holder, inner) &&
      isItem(inner) &&
      (header || !inner.parent || rowOf(inner.parent) === rowOf(holder)),
  );
  if (!header) return describeAll(tree, items, hints);
  const scopes = [[], ...scopesOf(tree, header, hints).map((part) => [part])];
  return scopes
    .map((within) => ({ role: "cell", name: withoutArrows(textOf(header)), within }))
    .find((description) => findAll(tree, description).length === items.length);
}

/** Empty cells may stand anywhere. */
const textsOf = (nodes: Node[]): string[] =>
  nodes
    .flatMap((node) => (node.unseen ? [] : (node.value ?? textOf(node))))
    .filter((each) => !/^[-–—]?$/.test(each));

function judged(texts: string[], descending: boolean, as: string | undefined): Sorting | undefined {
  try {
    return sortingOf(texts, descending, as);
  } catch (error) {
    throw mismatch("The items cannot be compared that way.", `each a ${as}`, messageOf(error));
  }
}

async function itemsFor(call: Call, written: string): Promise<{ named: string; nodes: Node[] }> {
  const matches = await matchAll(call.session, written);
  const items = itemsOf(matches, call.session.variables.steadyText());
  if (items) {
    const named = call.isRecording ? keep(call, "target", items) : formatDescription(items);
    return { named, nodes: findAll(matches.view.tree, items) };
  }
  const { view, nodes } = matches;
  // A list that no words set apart has its selector.
  if (nodes.length === 1 && nodes[0]?.role === "list" && !isRef(written) && !parseDescription(written)) {
    const named = `${written} > *`;
    call.recorded.target = `${call.written.target} > *`;
    return { named, nodes: (await matchAll(call.session, named)).nodes };
  }
  return { named: nodes.length > 1 ? await nameAll(call, written, view, nodes) : written, nodes };
}

export const expectSorted = defineCheck({
  name: "expect sorted",
  summary: "A list, a column by its header, or all that the target matches, is in ascending order",
  args: z.object({
    target,
    descending: flag("In descending order"),
    ascending: flag("Which is the default"),
    as: option(z.enum(["number", "date", "text"]), "How to read the items, if not by what they all are"),
    not: flag("Expect it not to be"),
  }),
  positional: ["target"],
  example: `expect sorted 'cell "Price"' --descending`,
  async run(call, { target: written, descending = false, ascending, as, not = false }) {
    if (ascending && descending) throw badInput("Give --ascending or --descending, and not both.");
    const order = descending ? "descending" : "ascending";
    if (not) await letSettle(call);
    return call.retry(async () => {
      const { named, nodes } = await itemsFor(call, written);
      const texts = textsOf(nodes);
      const sorting = judged(texts, descending, as);
      if (!sorting)
        throw mismatch(
          `${written} has no two items that differ, so any order would pass.`,
          "two or more",
          listed(texts) || "none",
        );
      const { kind, breakAt } = sorting;
      if ((breakAt === -1) === not) {
        const actual = not
          ? listed(texts)
          : `${quote(texts[breakAt - 1] ?? "")} before ${quote(texts[breakAt] ?? "")}, in ${listed(texts)}`;
        throw mismatch(
          `${named} is ${not ? "" : "not "}sorted.`,
          `${not ? "not " : ""}${order}, each read as a ${kind}`,
          actual,
        );
      }
      call.expects.push(...wordsOf(named));
      const description = parseDescription(named);
      call.heldIn = ({ tree }: View) => {
        // No selector can be run in the past, but the same items stood there in some order.
        const then = description
          ? textsOf(findAll(tree, description))
          : texts.toSorted(byPlaceIn(linesOf(tree.root), texts));
        const earlier = sortingOf(then, descending, as === "text" ? as : undefined);
        return (
          earlier !== undefined &&
          (earlier.breakAt === -1) !== not &&
          (description !== undefined || !placesAmong(linesOf(tree.root), texts).includes(-1))
        );
      };
      return { text: `ok: ${texts.length} items are ${not ? "not " : ""}${order}, each read as a ${kind}` };
    });
  },
});

function byPlaceIn(lines: string[], texts: string[]): (one: string, other: string) => number {
  const places = placesAmong(lines, texts);
  return (one, other) => (places[texts.indexOf(one)] ?? 0) - (places[texts.indexOf(other)] ?? 0);
}
