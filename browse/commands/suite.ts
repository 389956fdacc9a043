import { partOf } from "../../src/driver/expectation.ts";
import { note as anyNote, waive as anyWaive } from "../../src/driver/kit/row.ts";
import { mismatch } from "../../src/driver/setback.ts";
import { captureArguments } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { quote, shorten } from "../../src/text/display.ts";
import { containsPhrase } from "../../src/text/match.ts";
import { type Located, withElement } from "../call/element.ts";
import { wordsOf } from "../call/naming.ts";
import { textOf } from "../tree/text.ts";
import { type Command, defineCapture, type Reply } from "./define.ts";

export const note = {
  ...anyNote,
  example: "note --step 1 'The shopper is logged in already'",
  whileDialog: true,
  takesDashedText: true,
} as Command;

export const waive = { ...anyWaive, whileDialog: true, takesDashedText: true } as Command;

export const capture = defineCapture({
  name: "capture",
  summary: "Keep an element's text as ${NAME}, for later steps and dependent suites",
  args: captureArguments,
  positional: ["name", "target"],
  example: `capture order 'text after "Order number"'`,
  run(call, args) {
    const { variables } = call.session;
    variables.beginCapture(args.name);
    const keep = async (element: Located): Promise<Reply> => {
      const { node, label } = element;
      const whole = node.value === undefined ? textOf(node) : ((await element.ask("read")).value ?? "");
      const value = partOf(whole, args.matches);
      if (!value) {
        const expected = args.matches === undefined ? "some text" : `a match for /${args.matches}/`;
        throw mismatch(`${label} has nothing to capture.`, expected, quote(shorten(whole, 200)));
      }
      if (call.isRecording && wordsOf(element.target).some((words) => containsPhrase(words, value))) {
        throw badInput(
          `${label} can be found again only by the very text to capture. Capture from an element around it, with --matches REGEX.`,
        );
      }
      variables.captured.set(args.name, value);
      return { text: `\${${args.name}} is ${quote(shorten(value, 200))}`, data: value };
    };
    return withElement(call, args.target, keep, { forContent: true });
  },
});
