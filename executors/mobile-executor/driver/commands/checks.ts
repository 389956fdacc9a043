import { z } from "zod";
import { cannotFail, nearestPassage, patternOf } from "../../../../src/driver/expectation.ts";
import type { Command } from "../../../../src/driver/kit/row.ts";
import { mismatch } from "../../../../src/driver/setback.ts";
import { flag, option, target, text } from "../../../../src/driver/table.ts";
import { badInput } from "../../../../src/errors/failure.ts";
import { quote } from "../../../../src/text/display.ts";
import { asRead } from "../../../../src/text/match.ts";
import type { Call } from "../call/call.ts";
import { type Description, formatDescription, wordsOf } from "../screen/description.ts";
import { findAll, hasTraceOf } from "../screen/find.ts";
import type { Element, Screen } from "../screen/screen.ts";
import { linesOf, shown, subtreeOf } from "../screen/tree.ts";
import { define } from "./define.ts";

/** What is absent may only be late, or in a part of the screen that was not read. */
async function expectAbsence(call: Call, assert: (screen: Screen) => void): Promise<void> {
  await call.device.settle(call.timeout);
  await call.retry((screen) => {
    assert(screen);
    if (screen.isWhole) return;
    throw mismatch("Absence cannot be told from this screen.", "a readable screen", "a blank or partial one");
  });
}

function expectNone(call: Call, description: Description): Promise<void> {
  call.expectsAbsent.push(...wordsOf(description));
  return expectAbsence(call, (screen) => {
    if (!hasTraceOf(screen, description)) return;
    throw mismatch(`${formatDescription(description)} is on the screen.`, "none", "at least one");
  });
}

function specific(description: Description): Description {
  const { role, id } = description;
  const isBare = id === undefined && wordsOf(description).length === 0;
  if (role === "window" || (isBare && ["group", "row", "text"].includes(role))) {
    throw cannotFail(`Every screen has a ${role}`);
  }
  return description;
}

const expectText = define({
  name: "expect text",
  kind: "check",
  summary: "The text is on the screen, on word and number boundaries",
  args: z.object({
    text,
    in: option(target, "Look only inside this element"),
    not: flag("Expect it to be absent, once the screen has settled"),
    matches: flag("TEXT is a regular expression"),
  }),
  positional: ["text"],
  example: "expect text 'Total $30.00'",
  run(call, args) {
    const pattern = patternOf(args.text, args);
    const scope = args.in === undefined ? undefined : call.target("in", { forContent: true });
    const where = scope ? `in ${formatDescription(scope)}` : "on the screen";
    const within = (screen: Screen): Element[] =>
      scope ? subtreeOf(call.only(screen, scope)) : screen.elements;
    (args.not ? call.expectsAbsent : call.expects).push(...pattern.literals);
    if (scope) call.expects.push(...wordsOf(scope));
    const assert = (screen: Screen): void => {
      // Text under a dialog is neither plainly there nor gone, so it passes neither check.
      const lines = linesOf(args.not ? within(screen) : shown(within(screen)));
      if (pattern.isIn(lines.join("\n")) === !args.not) return;
      const actual = nearestPassage(lines, args.text);
      if (args.not) throw mismatch(`The text is ${where}.`, `no ${pattern.shown}`, actual);
      throw mismatch(`The text is not ${where}.`, pattern.shown, actual);
    };
    return args.not ? expectAbsence(call, assert) : call.retry(assert);
  },
});

const expectValue = define({
  name: "expect value",
  kind: "check",
  summary: "A field or a slider holds exactly this",
  args: z.object({ target, text }),
  positional: ["target", "text"],
  example: `expect value 'field "Quantity"' 2`,
  run(call, args) {
    const description = call.target();
    const label = formatDescription(description);
    call.expects.push(args.text, ...wordsOf(description));
    return call.retry((screen) => {
      const { value, isPassword } = call.only(screen, description);
      if (isPassword) throw badInput(`${label} is a password field, and cannot be read.`);
      if (value === undefined) throw badInput(`${label} has no value. Use: mobile expect text`);
      if (asRead(value) === asRead(args.text)) return;
      throw mismatch(`${label} has another value.`, quote(args.text), quote(value));
    });
  },
});

const expectCount = define({
  name: "expect count",
  kind: "check",
  summary: "This many elements on the screen fit the description",
  args: z.object({ target, count: z.int().min(0) }),
  positional: ["target", "count"],
  example: `expect count 'button "Remove"' 2`,
  run(call, { count }) {
    const description = call.target();
    if (count === 0) return expectNone(call, description);
    call.expects.push(String(count), ...wordsOf(description));
    return call.retry((screen) => {
      const { length } = findAll(screen, description);
      if (length === count) return;
      throw mismatch(`Another number of ${formatDescription(description)}.`, `${count}`, `${length}`);
    });
  },
});

const expectHidden = define({
  name: "expect hidden",
  kind: "check",
  summary: "No such element is on the screen, once that has settled",
  args: z.object({ target }),
  positional: ["target"],
  example: `expect hidden 'button "Log in"'`,
  run: (call) => expectNone(call, call.target()),
});

function expectState(state: string, stateOf: (element: Element) => string): Command {
  return define({
    name: `expect ${state}`,
    kind: "check",
    summary: `The element is ${state}`,
    args: z.object({ target }),
    positional: ["target"],
    example: `expect ${state} 'switch "Gift wrap"'`,
    run(call) {
      const description = specific(call.target());
      call.expects.push(...wordsOf(description));
      return call.retry((screen) => {
        const actual = stateOf(call.only(screen, description));
        if (actual !== state)
          throw mismatch(`${formatDescription(description)} is not ${state}.`, state, actual);
      });
    },
  });
}

const ability = ({ raw }: Element): string => (raw.enabled === false ? "disabled" : "enabled");

function tick({ checked }: Element): string {
  if (checked === undefined) return "not something that can be checked";
  return checked ? "checked" : "unchecked";
}

export const CHECKS = [
  expectText,
  expectValue,
  expectCount,
  expectState("visible", () => "visible"),
  expectHidden,
  expectState("enabled", ability),
  expectState("disabled", ability),
  expectState("checked", tick),
  expectState("unchecked", tick),
];
