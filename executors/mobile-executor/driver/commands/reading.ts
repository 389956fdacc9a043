import { z } from "zod";
import { patternFrom } from "../../../../src/driver/expectation.ts";
import { mismatch } from "../../../../src/driver/setback.ts";
import { captureArguments } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { quote } from "../../../../src/text/display.ts";
import { containsPhrase } from "../../../../src/text/match.ts";
import { formatDescription, wordsOf } from "../screen/description.ts";
import { linesOf, shown, subtreeOf } from "../screen/tree.ts";
import { define } from "./define.ts";

export const snapshot = define({
  name: "snapshot",
  kind: "read",
  summary: "List what is on the screen, with refs",
  args: z.object({}),
  example: "snapshot",
  run: async ({ session }) => ({ content: await session.snapshot() }),
});

export const screenshot = define({
  name: "screenshot",
  kind: "read",
  summary: "Save a picture of the screen among the suite's evidence",
  args: z.object({
    name: z
      .string()
      .regex(/^[\w-]+$/, "a name is letters, digits, - and _")
      .optional(),
  }),
  positional: ["name"],
  example: "screenshot cart",
  run: async ({ session }, { name }) => ({ text: await session.screenshot(name ?? `step-${session.step}`) }),
});

export const capture = define({
  name: "capture",
  kind: "capture",
  summary: "Keep an element's text as ${NAME}, for later steps and dependent suites",
  args: captureArguments,
  positional: ["name", "target"],
  example: `capture order 'text after "Order number"'`,
  run(call, { name, matches }) {
    const { variables, mask } = call.session;
    const pattern = patternFrom(matches ?? ".+", "s");
    variables.beginCapture(name);
    const description = call.target("target", { forContent: true });
    const label = formatDescription(description);
    return call.retry((screen) => {
      const element = call.only(screen, description);
      const whole = element.value ?? linesOf(shown(subtreeOf(element))).join(" ");
      if (element.isPassword || mask.text(whole) !== whole) throw badInput(`${label} holds a secret.`);
      const [match, group] = pattern.exec(whole) ?? [];
      const value = group ?? match;
      if (!value) throw mismatch(`${label} has nothing to capture.`, `a match for ${pattern}`, quote(whole));
      if (wordsOf(description).some((words) => containsPhrase(words, value))) {
        throw badInput(
          `${label} is found by the very text to capture. Give its ref, its id or the text before it: text after "Order number"`,
        );
      }
      variables.captured.set(name, value);
      return { text: `\${${name}} is ${quote(value)}` };
    });
  },
});
