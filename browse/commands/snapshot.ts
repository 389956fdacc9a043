import { z } from "zod";
import { pageChanges, pageHeader, show } from "../call/changes.ts";
import { render } from "../tree/render.ts";
import { defineRead, flag, option, target } from "./define.ts";
import { scopeOf } from "./read.ts";

export const snapshot = defineRead({
  name: "snapshot",
  summary: "Show the page: all visible text, and every control with its ref",
  args: z.object({
    interactive: flag("Controls only", "i"),
    scope: option(target, "Only this element", { short: "s" }),
    depth: option(z.int().min(0), "Open only this many levels of groups", { short: "d", value: "N" }),
    diff: flag("Only what changed since the page was last shown", "D"),
  }),
  example: "snapshot -i",
  async run(call, { interactive, scope, depth, diff }) {
    if (diff) {
      const changes = await pageChanges(call.session);
      return changes.length > 0 ? { page: changes } : { text: "nothing changed on the page" };
    }
    const { tree, node } = await scopeOf(call, scope);
    const whole = show(await call.session.tab(), tree);
    const isWhole = !interactive && scope === undefined && depth === undefined;
    const lines = isWhole ? whole : render(tree, node, { controlsOnly: interactive, depth });
    return { page: [pageHeader(tree), ...lines] };
  },
});
