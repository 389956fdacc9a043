import { z } from "zod";
import { Setback } from "../../src/driver/setback.ts";
import { flag, option, target } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import type { Call } from "../call/call.ts";
import { awaitEffects } from "../call/changes.ts";
import { type Located, locate, withElement } from "../call/element.ts";
import { awaitScript } from "../call/hydration.ts";
import { matchAll } from "../call/match.ts";
import { pointAt, toViewport } from "../call/pointer.ts";
import { hasTouch } from "../context/options.ts";
import { dragFinger, dragMouse, holding, offsetIn } from "../input/motions.ts";
import type { Point } from "../page/types.ts";
import { askAbout } from "../session/look.ts";
import { parseDescription } from "../tree/description.ts";
import { keyOf, type Node } from "../tree/tree.ts";
import { defineGesture } from "./define.ts";
import { distance, holdOption, keepModifiers, pointing, position } from "./pointer.ts";

const dragArguments = z
  .object({
    target,
    to: target.optional(),
    before: flag("Drop it just before the other item of a list, and fail if it lands elsewhere"),
    after: flag("Or just after"),
    by: option(distance, "With no other element: move it this many pixels", { value: "X,Y" }),
    position: position("Where to take hold of it, from its top left corner: in pixels, or in %"),
    to_position: position("Where in the other element to let go"),
    modifiers: pointing.modifiers,
    hold: holdOption("Keep it down this long before it moves"),
    touch: flag("With a finger, on a device that has a touch screen"),
  })
  .refine(
    ({ to, by }) => (to === undefined) !== (by === undefined),
    "give the element to drag it to, or --by X,Y",
  )
  .refine(
    ({ to, before, after, to_position }) =>
      [before, after, to_position].filter(Boolean).length <= (to === undefined ? 0 : 1),
    "--before, --after and --to-position need the other element, and only one of them can be given",
  );
type Drag = z.infer<typeof dragArguments>;

/** A list may draw its items anew after a drop. */
async function foundAgain({ session }: Call, { node, target: named }: Located): Promise<Node | undefined> {
  const same = (await session.look()).tree.nodes.find(
    (each) => keyOf(each) === keyOf(node) && each.ref === node.ref,
  );
  if (same || parseDescription(named)?.end) return same;
  const { nodes } = await matchAll(session, named);
  return nodes.length === 1 ? nodes[0] : undefined;
}

async function confirmPlace(call: Call, source: Located, other: Located, side: string): Promise<void> {
  await awaitEffects(call);
  const isThere = async (): Promise<boolean> => {
    const [moved, fixed] = [await foundAgain(call, source), await foundAgain(call, other)];
    const view = call.session.current?.lastView;
    if (!moved || !fixed || !view) return true;
    return (
      (await askAbout(view, moved, "dropPlace", { document: fixed.document, id: fixed.id }, side))
        ?.isThere !== false
    );
  };
  for (const deadline = performance.now() + call.timeout / 2; !(await isThere()); await Bun.sleep(50))
    if (performance.now() > deadline)
      throw failed(`${source.label} was dragged, and is not just ${side} ${other.label}.`);
}

async function dragFrom(call: Call, source: Located, args: Drag, keys: string[]): Promise<string> {
  await awaitScript(call, source);
  const side = args.before ? "before" : args.after ? "after" : undefined;
  const other = args.to === undefined ? undefined : await locate(call, args.to, { key: "to" });
  if (other) await pointAt(other, args.to_position);
  if (other && side && (await source.ask("dropPlace", other.handle, side)).isThere)
    throw new Setback(
      { cause: "action", message: `${source.label} is just ${side} ${other.label} already.` },
      "none",
    );
  const from = await pointAt(source, args.position);
  async function aim(): Promise<Point> {
    const by = offsetIn(args.by ?? "", { width: 0, height: 0 });
    if (!other) return { x: from.x + by.x, y: from.y + by.y };
    const to = await pointAt(other, args.to_position);
    return side ? toViewport(other, await source.ask("dropPlace", other.handle, side)) : to;
  }
  const page = source.frame.page();
  call.act();
  if (args.touch) await dragFinger(page, from, await aim(), args.hold);
  else await holding(page, keys, () => dragMouse(page, from, aim, args.hold));
  if (other && side) await confirmPlace(call, source, other, side);
  return other ? `${side ?? "onto"} ${other.label}` : `by ${args.by}`;
}

export const drag = defineGesture({
  name: "drag",
  summary: "Drag an element onto another, before or after it, or by a distance",
  args: dragArguments,
  positional: ["target", "to"],
  example: "drag @e4 @e9 --after",
  run(call, args) {
    if (args.touch && !hasTouch(call.session.conditions.settings.device))
      throw badInput("This browser has no touch screen. Run: browse device 'Pixel 7'");
    const keys = keepModifiers(call, args.modifiers);
    return withElement(call, args.target, async (source) => ({
      text: `dragged ${source.label} ${await dragFrom(call, source, args, keys)}`,
    }));
  },
});
