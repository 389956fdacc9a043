import { patternFrom } from "../../../src/driver/expectation.ts";
import { call, list, literal, object, Refusal } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, notExportable, onceSettled, type Row, type Targeted, translation } from "./define.ts";

const WAIT_MS = 15_000;

export type Wanted = { text: string; matches?: boolean; not?: boolean; timeout?: number };

export const assertion = (
  writer: Writer,
  subject: string,
  matcher: string,
  ...args: (string | undefined)[]
): string => awaited(call(`${writer.helper("expect", subject)}.${matcher}`, ...args));

export const negated = (matcher: string, not: boolean | undefined): string =>
  not ? `not.${matcher}` : matcher;

export function shows(writer: Writer, subject: string, matcher: string, args: Wanted): string {
  const { text, not, matches, timeout } = args;
  const isEmptyValue = matcher === "toShowValue" && text === "" && !matches;
  const expected = isEmptyValue ? '""' : writer.expected(text, args);
  return assertion(writer, subject, negated(matcher, not), expected, object({ timeout }));
}

function isSeen(writer: Writer, target: string, count: number, timeout?: number): string {
  const subject = locator(writer, target, "every");
  if (count === 0) return assertion(writer, subject, "not.toBeSeen", object({ timeout }));
  return assertion(writer, subject, "toBeSeen", object({ count, timeout }));
}

const visibility = (isWanted: boolean): Row =>
  translation<Targeted & { not?: boolean }>(["target", "not"], (writer, { target, not = false, timeout }) =>
    isWanted === not
      ? isSeen(writer, target, 0, timeout)
      : assertion(writer, locator(writer, target), "toBeSeen", object({ timeout })),
  );

const count = translation<Targeted & { count: number; at_least?: boolean; at_most?: boolean; not?: boolean }>(
  ["target", "count", "at_least", "at_most", "not"],
  (writer, { target, count: limit, at_least, at_most, not, timeout }) => {
    if (at_least && (at_most || limit === 0))
      throw new Refusal("at_least needs a count above 0, and no at_most.");
    if (!at_least && !at_most && !not) return isSeen(writer, target, limit, timeout);
    const limits = { atLeast: at_most ? undefined : limit, atMost: at_least ? undefined : limit, timeout };
    return assertion(writer, locator(writer, target, "every"), negated("toBeCounted", not), object(limits));
  },
);

const sorted = translation<
  Targeted & { descending?: boolean; ascending?: boolean; as?: string; not?: boolean }
>(
  ["target", "descending", "ascending", "as", "not"],
  (writer, { target, descending, ascending, as, not, timeout }) => {
    if (ascending && descending) throw new Refusal("it is both ascending and descending.");
    const options = object({ descending, as: as && literal(as), timeout });
    return assertion(writer, locator(writer, target, "every"), negated("toBeSorted", not), options);
  },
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
  "expect text": translation<Wanted & { in?: string; brief?: boolean }>(
    ["text", "matches", "not", "in", "brief"],
    (writer, args) => {
      if (args.in !== undefined) return shows(writer, locator(writer, args.in), "toShowText", args);
      return shows(writer, writer.page, args.brief && !args.not ? "toHaveShownText" : "toShowText", args);
    },
  ),
  "expect url": translation<Wanted>(["text", "matches", "not"], (writer, args) =>
    shows(writer, writer.page, "toShowURL", args),
  ),
  "expect title": translation<Wanted>(["text", "matches", "not"], (writer, args) =>
    shows(writer, writer.page, "toShowTitle", args),
  ),
  "expect value": translation<Wanted & Targeted>(["text", "matches", "target", "not"], (writer, args) =>
    shows(writer, locator(writer, args.target), "toShowValue", args),
  ),
  "expect count": count,
  "expect visible": visibility(true),
  "expect hidden": visibility(false),
  "expect order": translation<{ texts: string[]; in?: string; not?: boolean }>(
    ["texts", "in", "not"],
    (writer, args) => {
      const subject = args.in === undefined ? writer.page : locator(writer, args.in);
      const texts = list(args.texts.map((each) => writer.expected(each, {})));
      return assertion(
        writer,
        subject,
        negated("toShowInOrder", args.not),
        texts,
        object({ timeout: args.timeout }),
      );
    },
  ),
  "expect sorted": sorted,
  "expect no-errors": translation<{ not?: boolean }>(["not"], (writer, { not, timeout }) =>
    assertion(writer, writer.page, negated("toHaveNoErrors", not), object({ timeout })),
  ),
  "expect no-finding": notExportable("the audit's rules are not part of Playwright."),
  wait,
  capture: onceSettled(capture),
};
