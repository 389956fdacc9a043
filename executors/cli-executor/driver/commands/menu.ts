import { z } from "zod";
import { quote } from "../../../../src/text/display.ts";
import type { Keyboard } from "../call/keyboard.ts";
import { screenKeyboard, search } from "../call/search.ts";
import type { Screen } from "../screen/screen.ts";
import { hasLabel, type Mark, marksOf, movedMarks, names } from "../screen/selection.ts";
import { defineGesture, filledText, program, prompt } from "./define.ts";

const AXES = [
  ["down", "up"],
  ["right", "left"],
];
const MAX_STEPS = 500;

type Walk = "found" | "moved" | "still";

const isOn = (item: string, marks: Mark[], screen: Screen): boolean =>
  marks.some((mark) => names(item, mark, hasLabel(screen, item)));

/** Presses one arrow until the selection is on the item, stops, or comes round again. */
async function walk(keyboard: Keyboard, item: string, arrow: string): Promise<Walk> {
  const visited = new Set<string>();
  let before = await keyboard.look();
  while (visited.size < MAX_STEPS) {
    await keyboard.press(arrow);
    const after = await keyboard.look();
    const moved = movedMarks(before, after);
    if (isOn(item, moved, after)) return "found";
    const place = JSON.stringify(moved);
    if (place === "[]" || visited.has(place)) break;
    visited.add(place);
    before = after;
  }
  return visited.size > 0 ? "moved" : "still";
}

async function select(keyboard: Keyboard, item: string): Promise<boolean> {
  // A program that reads whole lines would take the arrows for text.
  if (!keyboard.program.channel.terminal?.isRaw()) return false;
  for (const axis of AXES) {
    const walks: Walk[] = [];
    for (const arrow of axis) {
      walks.push(await walk(keyboard, item, arrow));
      if (walks.includes("found")) return true;
    }
    if (walks.includes("moved")) return false;
  }
  // A menu of one item has nowhere to move. What is marked on the top row is a title.
  const screen = await keyboard.look();
  const drawn = marksOf(screen).filter(({ y }) => y > 0);
  return isOn(item, drawn, screen);
}

export const menu = defineGesture({
  name: "menu",
  summary: "Move the selection to each item in turn with the arrow keys, and press Enter on it",
  args: z.object({ path: z.array(filledText).min(1).meta({ value: "ITEM" }), prompt, program }),
  positional: ["path"],
  example: "menu Settings 'Dark theme'",
  async run(call, { path }) {
    const keyboard = await screenKeyboard(call);
    for (const [at, item] of path.entries()) {
      const chosen = at === 0 ? "" : `${path.slice(0, at).map(quote).join(", ")} is chosen, and stays so. `;
      await search(keyboard, {
        words: item,
        attempt: () => select(keyboard, item),
        complaint: () => `${chosen}The arrow keys do not bring the selection to an item ${quote(item)}.`,
      });
      await keyboard.press("enter");
      call.done = { path: (call.invocation.args.path as string[]).slice(0, at + 1) };
    }
  },
});
