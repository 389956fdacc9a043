import { z } from "zod";
import { target } from "../../src/driver/table.ts";
import type { Call } from "../call/call.ts";
import { withElement } from "../call/element.ts";
import type { View } from "../session/look.ts";
import { linesOf } from "../tree/text.ts";
import type { Node } from "../tree/tree.ts";
import { defineRead } from "./define.ts";

/** The element that `scope` means, or the whole page. */
export async function scopeOf(call: Call, scope: string | undefined): Promise<{ view: View; node: Node }> {
  if (scope !== undefined) return withElement(call, scope, async (element) => element, { unnamed: true });
  const view = await call.session.look();
  return { view, node: view.tree.root };
}

export const url = defineRead({
  name: "url",
  summary: "Print the page's address",
  args: z.object({}),
  example: "url",
  whileDialog: true,
  run: async ({ session }) => ({ text: (await session.tab()).page.url() }),
});

export const title = defineRead({
  name: "title",
  summary: "Print the page's title",
  args: z.object({}),
  example: "title",
  run: async ({ session }) => ({ text: await (await session.tab()).page.title() }),
});

export const text = defineRead({
  name: "text",
  summary: "Print the visible text of the page or of one element",
  args: z.object({ target: target.optional() }),
  positional: ["target"],
  example: "text main",
  run: async (call, args) => ({ page: linesOf((await scopeOf(call, args.target)).node) }),
});
