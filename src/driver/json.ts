// Checks on a JSON value, such as an API's answer or a message between processes.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { badInput } from "../errors/failure.ts";
import { quote, shorten } from "../text/display.ts";
import { jsonIn } from "../text/json.ts";
import { cannotFail, patternOf } from "./expectation.ts";
import { mismatch } from "./setback.ts";
import { flag, option, text } from "./table.ts";
import { isOnlyReferences, type Variables } from "./variables.ts";

const KEY = /\[(?:(-?\d+)|"([^"]*)"|'([^']*)')\]|([^.[\]]+)/g;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function childOf(value: unknown, key: string): unknown {
  if (isRecord(value)) return Object.hasOwn(value, key) ? value[key] : undefined;
  if (!Array.isArray(value)) return undefined;
  if (key === "length") return value.length;
  return /^-?\d+$/.test(key) ? value.at(Number(key)) : undefined;
}

/** What stands at a path such as `lines[0].name`, `$.total` or `lines.length`. */
export function valueAt(root: unknown, path = ""): unknown {
  if (isRecord(root) && Object.hasOwn(root, path)) return root[path];
  const keys = [...path.replace(/^\$(?=[.[]|$)/, "").matchAll(KEY)];
  return keys.reduce(
    (value, [, ...ways]) => childOf(value, ways.find((way) => way !== undefined) ?? ""),
    root,
  );
}

export const asText = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));

export const showJson = (value: unknown): string =>
  value === undefined ? "nothing" : shorten(JSON.stringify(value), 400);

/** Reads an argument that is JSON. Variables are filled in afterwards, so their values stay strings. */
export function readJson(source: string, fill: (text: string) => unknown = (each) => each): unknown {
  if (jsonIn(source) === undefined)
    throw badInput(`${quote(shorten(source, 80))} is not JSON. Text goes in double quotes.`);
  return JSON.parse(source, (_key, value) => (typeof value === "string" ? fill(value) : value));
}

/** What was captured is text, and stands for the number that it was captured from as well. */
class Captured {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text;
  }
}

/** Unless `exact`, an object may have more keys than were asked for. A list never has more items. */
function fits(actual: unknown, wanted: unknown, exact: boolean): boolean {
  if (wanted instanceof Captured) return actual !== undefined && asText(actual) === wanted.text;
  if (Array.isArray(wanted)) {
    return (
      Array.isArray(actual) &&
      actual.length === wanted.length &&
      wanted.every((item, at) => fits(actual[at], item, exact))
    );
  }
  if (!isRecord(wanted) || !isRecord(actual)) return isDeepStrictEqual(actual, wanted);
  const keys = Object.keys(wanted);
  if ((exact || keys.length === 0) && Object.keys(actual).length !== keys.length) return false;
  return keys.every((key) => fits(childOf(actual, key), wanted[key], exact));
}

export const jsonCheckArguments = {
  path: text.meta({ value: "PATH" }),
  value: z.string().optional().meta({ value: "JSON" }),
  exact: flag("An object may have no other keys"),
  matches: option(text, "The value, as text, matches this", { value: "REGEX" }),
  not: flag("Expect the opposite"),
};
type JsonCheck = z.infer<z.ZodObject<typeof jsonCheckArguments>>;

/** Throws unless `root` is as `check` says: with neither a value nor a pattern, that the path exists. */
export function judgeJson(
  root: unknown,
  check: JsonCheck,
  variables: Variables,
  isAnyTextAllowed = false,
): string {
  const { path, value, exact = false, matches, not = false } = check;
  if (value === undefined && matches === undefined && /^\$?$/.test(path))
    throw cannotFail("There is always a value");
  const fill = (each: string): unknown =>
    each !== "" && isOnlyReferences(each) ? new Captured(variables.expand(each)) : variables.expand(each);
  const wanted = value === undefined ? undefined : readJson(value, fill);
  const pattern = matches === undefined ? undefined : patternOf(matches, { matches: true }, isAnyTextAllowed);
  const actual = valueAt(root, path);
  const holds =
    actual !== undefined &&
    (value === undefined || fits(actual, wanted, exact)) &&
    (pattern?.isIn(asText(actual)) ?? true);
  const where = /^\$?$/.test(path) ? "The JSON" : `${path} in the JSON`;
  if (holds !== not) return `ok: ${where} is ${showJson(actual)}`;
  const expected = pattern?.shown ?? (value === undefined ? "a value" : showJson(wanted));
  const found = actual === undefined ? `nothing, in ${showJson(root)}` : showJson(actual);
  throw mismatch(`${where} is not as expected.`, not ? `not ${expected}` : expected, found);
}
