// The checks of an element's state.
import { literal, object } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { assertion, negated } from "./checks.ts";
import { onceSettled, type Row, type Targeted, translation } from "./define.ts";

type Denied = Targeted & { not?: boolean; timeout?: number };

/** With less time, Playwright's own assertions may not get as far as one look. */
const SHORTEST_MS = 500;
const TICKED = ":checked, [type=checkbox]:indeterminate, [aria-checked=true], [aria-checked=mixed]";

const holds = (writer: Writer, { target, timeout }: Denied, matcher: string): string =>
  assertion(writer, locator(writer, target), matcher, object({ timeout }));

function fits(writer: Writer, { target, timeout }: Denied, selector: string, matcher: string): string {
  const marked = writer.helper("matching", locator(writer, target), literal(selector));
  return assertion(writer, marked, matcher, object({ timeout }));
}

const stateCheck = (write: (writer: Writer, args: Denied) => string | string[]): Row =>
  onceSettled(
    translation<Denied>(["target", "not"], (writer, args) =>
      write(writer, { ...args, timeout: args.timeout && Math.max(args.timeout, SHORTEST_MS) }),
    ),
  );

const isAble = (isWanted: boolean): Row =>
  stateCheck((writer, args) =>
    holds(writer, args, isWanted === Boolean(args.not) ? "toBeDisabled" : "toBeUsable"),
  );

/** To Playwright, a box that is half ticked is also either checked or unchecked. */
function isWholly(writer: Writer, args: Denied, matcher: string): string[] {
  const { target, timeout } = args;
  const whole = assertion(
    writer,
    locator(writer, target),
    "not.toBeChecked",
    object({ indeterminate: true, timeout }),
  );
  return [holds(writer, args, matcher), ...(/^(radio|switch)\b/.test(target) ? [] : [whole])];
}

const isMarked = (mark: string): Row =>
  stateCheck((writer, args) => fits(writer, args, args.not ? `:not(${mark})` : mark, "toBeVisible"));

const simply = (matcher: string): Row =>
  translation<Denied>(["target", "not"], (writer, args) => holds(writer, args, negated(matcher, args.not)));

const attribute = translation<Denied & { name: string; text?: string; matches?: boolean }>(
  ["target", "name", "text", "matches", "not"],
  (writer, args) => {
    const { target, name, text, not, timeout } = args;
    const value = args.matches
      ? writer.expected(text ?? "", args)
      : text === undefined
        ? undefined
        : writer.text(text);
    const matcher = negated("toShowAttribute", not);
    return assertion(writer, locator(writer, target), matcher, literal(name), value, object({ timeout }));
  },
);

export const STATES: Record<string, Row> = {
  "expect enabled": isAble(true),
  "expect disabled": isAble(false),
  "expect checked": stateCheck((writer, args) =>
    args.not ? holds(writer, args, "not.toBeChecked") : isWholly(writer, args, "toBeChecked"),
  ),
  "expect unchecked": stateCheck((writer, args) =>
    args.not ? fits(writer, args, TICKED, "toBeAttached") : isWholly(writer, args, "not.toBeChecked"),
  ),
  "expect selected": simply("toBeChosen"),
  "expect expanded": isMarked("[aria-expanded=true], details[open] > summary"),
  "expect pressed": isMarked("[aria-pressed=true]"),
  "expect focused": simply("toHoldFocus"),
  "expect in-viewport": simply("toBeInWindow"),
  "expect attribute": attribute,
};
