import { z } from "zod";
import { cannotFail, nearestPassage, type Pattern, patternOf } from "../../src/driver/expectation.ts";
import { mismatch, Setback } from "../../src/driver/setback.ts";
import { flag, option, target, text } from "../../src/driver/table.ts";
import { relativeUrl } from "../../src/driver/urls.ts";
import { escapeReferences } from "../../src/driver/variables.ts";
import { plural, quote, shorten } from "../../src/text/display.ts";
import { withoutColons } from "../../src/text/match.ts";
import { matchesAny } from "../../src/text/patterns.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { locate } from "../call/element.ts";
import { withLabel } from "../call/figures.ts";
import { keep, wordsOf } from "../call/naming.ts";
import { textHeldIn } from "../call/past.ts";
import { withListHint } from "../call/seeking.ts";
import { isPositional } from "../call/selectors.ts";
import { veiledText } from "../call/veils.ts";
import type { View } from "../session/look.ts";

import { passagesIn } from "../tree/passages.ts";
import { linesOf } from "../tree/text.ts";
import type { Node, Tree } from "../tree/tree.ts";
import { defineCheck, type Reply } from "./define.ts";

const wanted = {
  text,
  not: flag("Expect it to be absent, once the page has settled"),
  matches: flag("TEXT is a regular expression"),
};

async function begin(call: Call, pattern: Pattern, not: boolean | undefined): Promise<void> {
  (not ? call.expectsAbsent : call.expects).push(...pattern.literals);
  if (not) await letSettle(call);
}

function missingText(tree: Tree, scope: Node, pattern: Pattern): string {
  const fields = tree.nodes.slice(scope.order, scope.last + 1);
  const field = fields.find((node) => node.value !== undefined && pattern.isIn(node.value));
  if (field?.ref) return `it is the value of a field, not text. Use: browse expect value @e${field.ref} TEXT`;
  return nearestPassage(linesOf(scope), pattern.literals.join(" "));
}

/** The lines of `scope`, in the first way of reading them that has the pattern. */
function linesWith(scope: Node, pattern: Pattern, without?: Map<Node, string>): string[] | undefined {
  const readings = [false, true].map((styled) => linesOf(scope, { styled, without }));
  return readings.find((lines) => {
    const all = lines.join("\n");
    return pattern.isIn(all) || pattern.isIn(withoutColons(all));
  });
}

/** A bare figure is recorded with its label, or a replay would take any copy of it. */
async function keepLabel(call: Call, view: View, scope: Node, figure: string): Promise<void> {
  if (
    call.invocation.command.kind !== "check" ||
    !(call.isRecording || call.session.suite?.proof?.revising) ||
    call.written.text !== figure
  )
    return;
  const { text: labelled, in: place } = withLabel(
    call,
    view.tree,
    scope,
    figure,
    (words) => linesWith(scope, patternOf(words)) !== undefined,
  );
  if (labelled) call.recorded.text = call.session.generalize(escapeReferences(labelled));
  if (place) keep(call, "in", place);
}

/** Plain text that goes again may have been taken back, so it counts only where the proof saw it go too. */
function wasFlashed(call: Call, pattern: Pattern, isAllowed = false): boolean {
  const found = call.session.flashes.recent.filter(
    ({ text: shown }) => pattern.isIn(shown) || pattern.isIn(withoutColons(shown)),
  );
  const isMessage = found.some((flash) => flash.isMessage);
  if (!isMessage && (found.length === 0 || (call.isReplay && !isAllowed))) return false;
  // An exported test looks for a flash only where the recording says so.
  call.recorded.brief = true;
  call.heldIn = () => false;
  return true;
}

export const expectText = defineCheck({
  name: "expect text",
  summary: "The text is visible, on word and number boundaries",
  args: z.object({
    ...wanted,
    in: option(target, "Look only inside this element"),
    brief: flag("It may have shown only briefly since the last action. A toast or an alert always may"),
  }),
  positional: ["text"],
  example: "expect text 'Total $30.00'",
  async run(call, args) {
    const pattern = patternOf(args.text, args);
    const where = args.in === undefined ? "on the page" : `in ${args.in}`;
    await begin(call, pattern, args.not);
    const judge = async (): Promise<Reply> => {
      const element =
        args.in === undefined ? undefined : await locate(call, args.in, { key: "in", forContent: true });
      const view = element?.view ?? (await call.session.look());
      const { tree } = view;
      const scope = element?.node ?? tree.root;
      const lines = linesWith(scope, pattern);
      if (args.not && lines) {
        const line = lines.find(pattern.isIn);
        const actual = nearestPassage(line ? [line] : lines, args.text);
        throw mismatch(`The text is ${where}.`, `no ${pattern.shown}`, actual);
      }
      if (args.not && tree.root.leaves === 0) throw blankPage(tree);
      if (!args.not && !lines) {
        if (args.in === undefined && wasFlashed(call, pattern, args.brief))
          return { text: `ok: ${pattern.shown} was shown briefly` };
        throw mismatch(`The text is not ${where}.`, pattern.shown, missingText(tree, scope, pattern));
      }
      const veiled = args.not ? undefined : await veiledText(view, scope, args.text);
      if (veiled?.size && !linesWith(scope, pattern, veiled)) {
        const why = [...new Set(veiled.values())].join(", or ");
        throw mismatch(`The text does not show ${where}.`, pattern.shown, `it is there, but ${why}`);
      }
      // "The first row has Kettle" must not be recorded as "the row with Kettle has Kettle".
      if (isPositional(args.in ?? "") && wordsOf(element?.target ?? "").some(pattern.isIn))
        delete call.recorded.in;
      call.expects.push(...wordsOf(element?.target ?? ""));
      const inRecording =
        call.recorded.in === undefined && isPositional(args.in ?? "") ? args.in : element?.target;
      const shows = (node: Node): boolean => linesWith(node, pattern) !== undefined;
      call.heldIn = (past: View) => textHeldIn(call, past, shows, { scope: inRecording, not: args.not });
      if (!args.not) call.passages = () => passagesIn(tree.root);
      if (!args.not && !args.matches) await keepLabel(call, view, scope, args.text);
      return { text: `ok: ${pattern.shown} is ${args.not ? "not " : ""}${where}` };
    };
    return call.retry(judge).catch(async (error) => {
      throw args.not ? error : await withListHint(call, error, `row ${quote(args.text)}`);
    });
  },
});

/** Everything is absent from a page that has not loaded, and that proves nothing. */
export const blankPage = (tree: Tree): Setback =>
  new Setback({ cause: "check", message: `The page (${tree.url}) is blank, so an absence proves nothing.` });

export function compare(
  subject: string,
  actual: string,
  isThere: boolean,
  pattern: Pattern,
  not?: boolean,
): Reply {
  const shown = quote(shorten(actual, 300));
  if (isThere !== Boolean(not)) return { text: `ok: the ${subject} is ${shown}` };
  throw mismatch(`The ${subject} is not as expected.`, `${not ? "no " : ""}${pattern.shown}`, shown);
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url.replaceAll("+", " "));
  } catch {
    return url;
  }
}

export const expectUrl = defineCheck({
  name: "expect url",
  summary: "The address contains the text; / alone means the home page",
  args: z.object(wanted),
  positional: ["text"],
  example: "expect url /orders",
  async run(call, args) {
    const { baseUrl } = call.session;
    const isWhole = !args.matches && /^https?:\/\/./.test(args.text);
    const isInSuite = call.session.variables.isPublic(args.text);
    const expected = isWhole && !isInSuite ? relativeUrl(args.text, baseUrl) : args.text;
    if (expected !== args.text) call.recorded.text = expected;
    if (
      expected !== "/" &&
      !args.matches &&
      ("http://".includes(expected) || "https://".includes(expected))
    ) {
      throw cannotFail(`Every address has ${quote(expected)}`);
    }
    const pattern = patternOf(expected, args);
    const isIn = (url: string): boolean => {
      const relative = relativeUrl(url, baseUrl ?? (/^http/.test(url) ? new URL(url).origin : undefined));
      return expected === "/"
        ? /^\/($|[?#])/.test(relative)
        : [url, decoded(url), relative].some(pattern.isIn);
    };
    call.heldIn = ({ tree }: View) => isIn(tree.url) !== Boolean(args.not);
    await begin(call, pattern, args.not);
    return call.retry(async () => {
      const url = (await call.session.tab()).page.url();
      return compare("address", url, isIn(url), pattern, args.not);
    });
  },
});

export const expectTitle = defineCheck({
  name: "expect title",
  summary: "The page's title contains the text",
  args: z.object(wanted),
  positional: ["text"],
  example: "expect title Checkout",
  async run(call, args) {
    const pattern = patternOf(args.text, args);
    await begin(call, pattern, args.not);
    call.heldIn = ({ tree }: View) => pattern.isIn(tree.title) !== Boolean(args.not);
    return call.retry(async () => {
      const { title } = (await call.session.look()).tree;
      return compare("title", title, pattern.isIn(title), pattern, args.not);
    });
  },
});

export const expectNoErrors = defineCheck({
  name: "expect no-errors",
  summary: "No uncaught error, console error, server error, or missing script, style or image so far",
  args: z.object({ not: flag("Expect that there has been one") }),
  example: "expect no-errors",
  async run(call, { not }) {
    await letSettle(call);
    // Errors only add up, so there were none before either.
    call.heldIn = () => (not ? undefined : true);
    const ignore = call.session.suite?.witness?.ignore ?? [];
    const errors = call.session.logs.errors
      .since()
      .filter(
        (error) => ![error, error.replace(/https?:\/\/[^/\s]+/, "")].some((line) => matchesAny(ignore, line)),
      );
    if (not && errors.length === 0) throw mismatch("The page had no error.", "an error", "none");
    if (not || errors.length === 0)
      return { text: `ok: ${not ? plural(errors.length, "error") : "no errors"}` };
    const shown = [...new Set(errors)].slice(0, 5).map((error) => quote(shorten(error, 300)));
    throw mismatch(`The page had ${plural(errors.length, "error")}.`, "no errors", shown.join("; "));
  },
});
