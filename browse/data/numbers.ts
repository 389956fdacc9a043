import { badInput, failed } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { quote, shorten } from "../../src/text/display.ts";
import type { Sheet } from "./rows.ts";

export type Decimal = "point" | "comma";

const FIGURES = /(?:(?<![\p{L}\d])[.,])?\d+(?:[.,'’]\d+|\s\d{3}(?!\d))*/gu;
const SCALE = /^\s?([kKMB]|bn|mn|thousand|million|billion|Mio|Mrd|lakh|crore)(?!\p{L})|^\s?[万億亿]/u;
const MINUS = /(?<![\p{L}\d])(?<!\p{L}\s(?=.\s))[-−–]\s?(\p{Sc}|[A-Z]{3}\s?)?$/u;
const WAYS: Record<Decimal, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,'’\s])(?:\d{2,3}\2)*\d{3})(?:\.(?<fraction>\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.'’\s])(?:\d{3}\2)*\d{3})(?:,(?<fraction>\d+))?$/,
};

function readAs(figures: string, decimal: Decimal): number[] {
  const match = WAYS[decimal].exec(figures);
  return match ? [Number(`${match[1]?.replace(/\D/g, "")}.${match.groups?.fraction ?? 0}`)] : [];
}

/** The one number in `text`, null if it has no figure, or why it cannot be told. */
export function parseNumber(text: string, decimal?: Decimal): number | null | { doubt: string } {
  const [match, another] = text.matchAll(FIGURES);
  if (!match) return null;
  const asText = "Leave --number off it, or select only the number.";
  if (another) return { doubt: `holds more than one number. ${asText}` };
  const [figures] = match;
  const before = text.slice(0, match.index);
  const after = text.slice(match.index + figures.length);
  if (SCALE.test(after)) return { doubt: `is abbreviated. ${asText}` };
  if (/^\P{L}*\(\P{L}*$/u.test(before) && /^\P{L}*\)$/u.test(after))
    return { doubt: `is in brackets, which may or may not mean a negative amount. ${asText}` };
  const ways = decimal ? [decimal] : (["point", "comma"] as const);
  const [value, other] = new Set(ways.flatMap((way) => readAs(figures, way)));
  if (value === undefined)
    return { doubt: `is not a number${decimal ? ` with a decimal ${decimal}` : ""}. ${asText}` };
  if (other !== undefined)
    return { doubt: `is ${value} with --decimal point, and ${other} with --decimal comma. Add one of them.` };
  if (value > Number.MAX_SAFE_INTEGER) return { doubt: `has too many digits to stay exact. ${asText}` };
  return (MINUS.test(before) || /^[-−]$/.test(after)) && value !== 0 ? -value : value;
}

/** The sheet with these columns as numbers. `tell` hears of text that became null. */
export function withNumbers(
  { columns, rows }: Sheet,
  { number: names = [], decimal }: { number?: string[]; decimal?: Decimal },
  tell: (notice: string) => void,
): Sheet {
  const converted = rows.map((row) => ({ ...row }));
  for (const name of new Set(names)) {
    if (!columns.includes(name)) {
      const hint = didYouMean(name, columns) || ` There are: ${columns.map(quote).join(", ")}.`;
      throw badInput(`--number ${quote(name)}: there is no such field.${hint}`);
    }
    const wordy = new Set<string>();
    const convert = (value: unknown, at: number): unknown => {
      if (Array.isArray(value)) return value.map((each) => convert(each, at));
      if (typeof value !== "string") return value;
      const parsed = parseNumber(value, decimal);
      const shown = quote(shorten(value, 60));
      if (parsed === null) wordy.add(shown);
      if (parsed === null || typeof parsed === "number") return parsed;
      throw failed(`The field ${quote(name)} of row ${at + 1}, ${shown}, ${parsed.doubt}`);
    };
    for (const [at, row] of converted.entries()) row[name] = convert(row[name], at);
    if (wordy.size > 0)
      tell(`The field ${quote(name)} is null where it has no number: ${[...wordy].slice(0, 3).join(", ")}`);
  }
  return { columns, rows: converted };
}
