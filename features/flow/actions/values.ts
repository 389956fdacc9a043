// The kinds of value in a flow. It is read as text, so that `007` and `1.10` stay as they were written.
import { z } from "zod";
import { patternOf } from "../../../src/driver/expectation.ts";
import { caught } from "../../../src/errors/caught.ts";
import { Failure } from "../../../src/errors/failure.ts";
import { numeric, oneOrMany, whole, yesOrNo } from "../../../src/scenario/settings.ts";

export { whole };
export const flag = yesOrNo.optional();

export const text = z.string();
export const filled = z.string().min(1);
export const integer = numeric(Number.isInteger, "must be a whole number.");

export const some = <Item extends z.ZodType>(item: Item) => oneOrMany(z.array(item).min(1));

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const DURATION_PART = /(\d+(?:\.\d+)?|\.\d+)\s*(ms|s|m|h)?(?:ec(?:ond)?s?|in(?:ute)?s?)?\s*/gy;

/** `1m30s` is 90,000. Undefined if it is no duration. */
export function millisecondsIn(written: string): number | undefined {
  const parts = [...written.matchAll(DURATION_PART)];
  const isWhole = written !== "" && parts.map(([part]) => part).join("") === written;
  const lacksUnit = parts.some(([part, , unit]) => !unit && (parts.length > 1 || /[a-z]/.test(part)));
  if (!isWhole || lacksUnit) return undefined;
  return Math.round(
    parts.reduce((sum, [, count, unit = "ms"]) => sum + Number(count) * (UNITS[unit] ?? 1), 0),
  );
}

export const duration = z
  .string()
  .refine(
    (written) => (millisecondsIn(written) ?? Infinity) <= 86_400_000,
    "must be a time of up to 24h, such as 500ms, 5s or 2m. A bare number is milliseconds.",
  )
  .transform((written) => millisecondsIn(written) ?? 0);

const side = whole(1, 9999);

/** `WIDTHxHEIGHT`, from that or from a mapping. */
export const size = z
  .union(
    [
      z.string().regex(/^[1-9]\d{0,3}x[1-9]\d{0,3}$/),
      z.strictObject({ width: side, height: side }),
      z.strictObject({ cols: side, rows: side }),
    ],
    { error: "must be { width: 100, height: 30 } or 100x30." },
  )
  .transform((given) => {
    if (typeof given === "string") return given;
    return "cols" in given ? `${given.cols}x${given.rows}` : `${given.width}x${given.height}`;
  });

/** Refuses here, with the line, what a driver would refuse in a flow only when it came to it. */
function lookedFor(matches: boolean) {
  return z.string().superRefine((written, context) => {
    const pattern = caught(() => patternOf(matches ? asRegex(written) : written, { matches }, true));
    if (pattern instanceof Failure) context.addIssue(`is of no use: ${pattern.message}`);
  });
}

/** Python's `(?i)` at the start is a flag to JavaScript. */
const asRegex = (written: string): string =>
  written.replace(
    /^\(\?([ims]+)\)(.+)$/s,
    (_, flags, rest) => `/${rest}/${[...new Set(`${flags}m`)].join("")}`,
  );

export const phrase = lookedFor(false);
export const regex = lookedFor(true).transform(asRegex);

/** The name of a file among the evidence. */
export const evidenceName = filled.refine(
  (name) => !/^[/~]|(^|\/)\.\.(\/|$)/.test(name),
  "is saved among the run's evidence, so it cannot begin with / or lead out with ..",
);

export const environment = z.record(
  z.string().regex(/^[^=\0]+$/, "is not the name of a variable"),
  text.nullable(),
);

export const asPairs = (record: Record<string, string | null> | undefined, separator = "="): string[] =>
  Object.entries(record ?? {}).map(([name, value]) => `${name}${separator}${value ?? ""}`);
