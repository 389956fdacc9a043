// Whether texts stand in an order. An export copies this file.
import { asRead, containsPhrase } from "../../src/text/match.ts";

/** Where each of `wanted` first stands among the lines, or -1. A line or cell that is just those words comes first. */
export function placesAmong(lines: string[], wanted: string[]): number[] {
  const pieces = lines.flatMap((line) => line.split("\t")).map(asRead);
  return wanted.map(asRead).map((words) => {
    const at = pieces.includes(words)
      ? pieces.indexOf(words)
      : pieces.findIndex((piece) => containsPhrase(piece, words));
    const piece = pieces[at] ?? "";
    const isHere = (start: number): boolean =>
      piece.startsWith(words, start) &&
      containsPhrase(piece.slice(Math.max(start - 2, 0), start + words.length + 2), words);
    return at === -1
      ? -1
      : at + Math.max(Array.from(piece, (_, start) => start).findIndex(isHere), 0) / (piece.length + 1);
  });
}

export const isRising = (places: number[]): boolean =>
  places.every((place, at) => at === 0 || place > (places[at - 1] ?? 0));

function amountIn(text: string, decimal: string): number {
  const scales: Record<string, number> = { k: 1e3, m: 1e6, g: 1e9, t: 1e12 };
  const [, sign, figures = "", unit = ""] =
    /^[^\d-]{0,4}?(-?)[^\d-]{0,4}?(\d[\d.,' ]*?) ?([kmgt]i?b|k|\D{0,12})$/i.exec(text) ?? [];
  const thousands = decimal === "." ? "[,' ]" : "[.' ]";
  if (
    !new RegExp(`^\\d+(${thousands}\\d{2,3})*([${decimal}]\\d+)?$`).test(figures) ||
    /[.,]\d\d$/.test(figures.split(decimal)[0] ?? "")
  )
    return Number.NaN;
  const scale = /^([kmgt]i?b|k)$/i.test(unit) ? (scales[unit.charAt(0).toLowerCase()] ?? 1) : 1;
  return Number(sign + figures.replace(new RegExp(thousands, "g"), "").replace(",", ".")) * scale;
}

function timeWithin(text: string, dayFirst: boolean): number {
  const seconds: Record<string, number> = {
    sec: 1,
    min: 60,
    hou: 3600,
    day: 86_400,
    wee: 604_800,
    mon: 2_630_000,
    yea: 31_560_000,
  };
  const [, count = "", unit] =
    /^(?:about )?(\d+|an?) (sec|min|hou|day|wee|mon|yea)\w* ago$/i.exec(text) ?? [];
  if (unit) return -(Number(count) || 1) * (seconds[unit.toLowerCase()] ?? 0);
  if (/^((just )?now|yesterday)$/i.test(text)) return /^y/i.test(text) ? -86_400 : 0;
  const [, one, mark, other, year, time = ""] =
    /^(\d\d?)([./])(\d\d?)\2(\d{4}|\d\d),?( .*)?$/.exec(text) ?? [];
  if (year)
    return Date.parse(
      dayFirst || mark === "." ? `${other}/${one}/${year}${time}` : `${one}/${other}/${year}${time}`,
    );
  return /^\d{4}-\d\d-\d\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d/i.test(text)
    ? Date.parse(text)
    : Number.NaN;
}

export interface Sorting {
  /** How the texts were read. */
  kind: string;
  /** The index of the first that stands after one which it should stand before, or -1. */
  breakAt: number;
}

/**
 * Reads the texts as dates if all are dates, else as numbers if all are numbers, else as text. Where they can be
 * read in two ways, as 03/04/2030 can, either order will do. Undefined if fewer than two differ.
 */
export function sortingOf(texts: string[], descending: boolean, as?: string): Sorting | undefined {
  const values = texts.map(asRead);
  const units = new Set(values.map((text) => text.replace(/[\d.,'\s-]|[kmgt]?i?b$|k$|s$/gi, "")));
  const readings: Record<string, number[][]> = {
    date: [false, true].map((dayFirst) => values.map((text) => timeWithin(text, dayFirst))),
    number:
      as === "number" || units.size === 1
        ? [".", ","].map((mark) => values.map((text) => amountIn(text, mark)))
        : [],
    text: [true, false].map((numeric) => {
      const { compare } = new Intl.Collator("en", { numeric, sensitivity: "base" });
      const sorted = [...values].sort(compare);
      return values.map((text) => sorted.findIndex((other) => compare(other, text) === 0));
    }),
  };
  for (const kind of as ? [as] : ["date", "number", "text"]) {
    const usable = (readings[kind] ?? []).filter((keys) => !keys.some(Number.isNaN));
    if (usable.length === 0) continue;
    if (new Set(usable[0]).size < 2) return undefined;
    const breaks = usable.map((keys) =>
      keys.findIndex((key, at) => at > 0 && (key - (keys[at - 1] ?? key)) * (descending ? -1 : 1) < 0),
    );
    return { kind, breakAt: breaks.includes(-1) ? -1 : (breaks[0] ?? -1) };
  }
  throw new Error(`not all of them read as a ${as}: ${values.slice(0, 8).join(", ")}`);
}
