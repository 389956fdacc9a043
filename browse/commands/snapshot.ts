import { z } from "zod";
import { patternFrom } from "../../src/driver/expectation.ts";
import { flag, option, target, text } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { shorten } from "../../src/text/display.ts";
import { asRead } from "../../src/text/match.ts";
import { pageChanges, pageHeader, show } from "../call/changes.ts";
import { render } from "../tree/render.ts";
import { defineRead } from "./define.ts";
import { annotatedScreenshot } from "./pictures.ts";
import { scopeOf } from "./read.ts";

export const snapshot = defineRead({
  name: "snapshot",
  summary: "Show the page: all visible text, and every control with its ref",
  args: z.object({
    interactive: flag("Controls only", "i"),
    scope: option(target, "Only this element", { short: "s" }),
    depth: option(z.int().min(0), "Open only this many levels of groups", { short: "d", value: "N" }),
    diff: flag("Only what changed since the page was last shown", "D"),
    annotate: flag("Also save a screenshot with the refs drawn on it, to the file of -o", "a"),
    compact: flag("Accepted and not needed: a snapshot has no empty wrappers", "c"),
    cursor: flag("Accepted and not needed: whatever can be clicked has a ref", "C"),
  }),
  example: "snapshot -i",
  async run(call, { interactive, scope, depth, diff, annotate }) {
    if (diff) {
      const changes = await pageChanges(call.session);
      return changes.length > 0 ? { page: changes } : { text: "nothing changed on the page" };
    }
    const { view, node } = await scopeOf(call, scope);
    const { tree } = view;
    const whole = show(await call.session.tab(), tree);
    const isWhole = !interactive && scope === undefined && depth === undefined;
    const lines = isWhole ? whole : render(tree, node, { controlsOnly: interactive, depth });
    const text = annotate ? await annotatedScreenshot(call, view, node) : undefined;
    return { text, page: [pageHeader(tree), ...lines] };
  },
});

const MAX_FOUND_LINE = 600;

export const find = defineRead({
  name: "find",
  summary: "Show the lines of the snapshot that have a text, in upper or lower case",
  args: z.object({
    text: text.min(1).meta({ holds: "text" }),
    matches: flag("TEXT is a regular expression"),
    context: option(z.int().min(0), "Also this many lines around each", { short: "C", value: "N" }),
  }),
  positional: ["text"],
  example: "find 'Order 1042'",
  async run(call, args) {
    const pattern = patternFrom(args.matches ? args.text : RegExp.escape(asRead(args.text)), "i");
    const lines = render((await call.session.look()).tree).map(asRead);
    const around = args.context ?? 0;
    const hits = lines.map((line) => pattern.test(line));
    const found = lines.filter((_, at) =>
      hits.slice(Math.max(0, at - around), at + around + 1).includes(true),
    );
    if (found.length === 0) throw failed(`No line of the page has ${JSON.stringify(args.text)}.`);
    const excerpt = (line: string): string => {
      const start =
        line.length > MAX_FOUND_LINE ? line.lastIndexOf(" ", line.search(pattern) - MAX_FOUND_LINE / 2) : 0;
      return shorten(start > 0 ? `…${line.slice(start)}` : line, MAX_FOUND_LINE);
    };
    return { page: found.map(excerpt) };
  },
});
