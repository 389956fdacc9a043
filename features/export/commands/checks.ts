import { patternFrom } from "../../../src/driver/expectation.ts";
import { call, literal, object, Refusal } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, notExportable, onceSettled, type Row, type Targeted, translation } from "./define.ts";

const WAIT_MS = 15_000;

type Wanted = { text: string; matches?: boolean; not?: boolean; timeout?: number };

const assertion = (
  writer: Writer,
  subject: string,
  matcher: string,
  ...args: (string | undefined)[]
): string => awaited(call(`${writer.helper("expect", subject)}.${matcher}`, ...args));

function shows(writer: Writer, subject: string, matcher: string, args: Wanted): string {
  const { text, not, matches, timeout } = args;
  const isEmptyValue = matcher === "toShowValue" && text === "" && !matches;
  const expected = isEmptyValue ? '""' : writer.expected(text, args);
  return assertion(writer, subject, not ? `not.${matcher}` : matcher, expected, object({ timeout }));
}

function isSeen(writer: Writer, target: string, count: number, timeout?: number): string {
  const subject = locator(writer, target, "every");
  if (count === 0) return assertion(writer, subject, "not.toBeSeen", object({ timeout }));
  return assertion(writer, subject, "toBeSeen", object({ count, timeout }));
}

const isAble = (matcher: string): Row =>
  onceSettled(
    translation<Targeted>(["target"], (writer, { target, timeout }) =>
      assertion(writer, locator(writer, target), matcher, object({ timeout })),
    ),
  );

/** To Playwright, a box that is half ticked is also either checked or unchecked. */
const isTicked = (matcher: string): Row =>
  onceSettled(
    translation<Targeted>(["target"], (writer, { target, timeout }) => {
      const subject = locator(writer, target);
      const whole = assertion(writer, subject, "not.toBeChecked", object({ indeterminate: true, timeout }));
      return [
        assertion(writer, subject, matcher, object({ timeout })),
        ...(/^(radio|switch)\b/.test(target) ? [] : [whole]),
      ];
    }),
  );

const isMarked = (mark: string): Row =>
  onceSettled(
    translation<Targeted & { not?: boolean }>(["target", "not"], (writer, { target, not, timeout }) => {
      const marked = writer.helper(
        "matching",
        locator(writer, target),
        literal(not ? `:not(${mark})` : mark),
      );
      return assertion(writer, marked, "toBeVisible", object({ timeout }));
    }),
  );

interface Waiting extends Partial<Targeted> {
  text?: string;
  url?: string;
  gone?: boolean;
  load?: boolean;
  networkidle?: boolean;
}

const wait = translation<Waiting>(
  ["target", "text", "url", "gone", "load", "networkidle"],
  (writer, args) => {
    const { target, text, url, gone: not, load, timeout = WAIT_MS } = args;
    if ([target, text, url].filter((each) => each !== undefined).length > 1)
      throw new Refusal("it waits for two things.");
    if (text !== undefined) return shows(writer, writer.page, "toShowText", { text, not, timeout });
    if (url !== undefined) return shows(writer, writer.page, "toShowURL", { text: url, not, timeout });
    if (target !== undefined && not) return isSeen(writer, target, 0, timeout);
    if (target !== undefined)
      return awaited(call(`${locator(writer, target)}.first().waitFor`, object({ timeout })));
    const loaded = load
      ? [awaited(call(`${writer.page}.waitForLoadState`, '"load"', object({ timeout })))]
      : [];
    return [
      ...loaded,
      awaited(writer.helper("settled", writer.page, object({ thorough: true, timeout: args.timeout }))),
    ];
  },
);

const capture = translation<Targeted & { name: string; matches?: string }>(
  ["name", "target", "matches"],
  (writer, args) => {
    const pattern = args.matches === undefined ? undefined : String(patternFrom(args.matches));
    const value = writer.helper("capture", locator(writer, args.target), pattern, args.timeout);
    writer.captured.add(args.name);
    return `${writer.fixture("values")}.${args.name} = await ${value};`;
  },
);

export const CHECKS: Record<string, Row> = {
  "expect text": translation<Wanted & { in?: string }>(["text", "matches", "not", "in"], (writer, args) =>
    shows(writer, args.in === undefined ? writer.page : locator(writer, args.in), "toShowText", args),
  ),
  "expect url": translation<Wanted>(["text", "matches", "not"], (writer, args) =>
    shows(writer, writer.page, "toShowURL", args),
  ),
  "expect title": translation<Wanted>(["text", "matches", "not"], (writer, args) =>
    shows(writer, writer.page, "toShowTitle", args),
  ),
  "expect value": translation<Wanted & Targeted>(["text", "matches", "target"], (writer, args) =>
    shows(writer, locator(writer, args.target), "toShowValue", args),
  ),
  "expect count": translation<Targeted & { count: number }>(["target", "count"], (writer, args) =>
    isSeen(writer, args.target, args.count, args.timeout),
  ),
  "expect visible": translation<Targeted>(["target"], (writer, { target, timeout }) =>
    assertion(writer, locator(writer, target), "toBeSeen", object({ timeout })),
  ),
  "expect hidden": translation<Targeted>(["target"], (writer, args) =>
    isSeen(writer, args.target, 0, args.timeout),
  ),
  "expect enabled": isAble("toBeUsable"),
  "expect disabled": isAble("toBeDisabled"),
  "expect checked": isTicked("toBeChecked"),
  "expect unchecked": isTicked("not.toBeChecked"),
  "expect selected": isMarked("[aria-selected=true], [aria-current]:not([aria-current=false])"),
  "expect expanded": isMarked("[aria-expanded=true], details[open] > summary"),
  "expect pressed": isMarked("[aria-pressed=true]"),
  "expect dialog": translation<Wanted>(["text", "matches"], (writer, args) =>
    awaited(
      call(
        `${writer.fixture("dialogs")}.said`,
        writer.expected(args.text, args),
        object({ timeout: args.timeout }),
      ),
    ),
  ),
  "expect no-errors": translation([], (writer, { timeout }) =>
    assertion(writer, writer.page, "toHaveNoErrors", object({ timeout })),
  ),
  "expect no-finding": notExportable("the audit's rules are not part of Playwright."),
  wait,
  capture: onceSettled(capture),
};
