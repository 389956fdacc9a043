// Dates relative to today, and times in a zone. An export copies these functions, so they use only `Intl`.

/** What "today" means: a moment, in a time zone and a language. */
export interface Calendar {
  time: number;
  timezone?: string;
  locale?: string;
}

/** The inside of `${today}`, `${today+3}`, `${today-1m}` or `${today+2w:D MMM YYYY}`. */
export const RELATIVE_DATE = "today(?:[+-]\\d{1,5}[dwmy]?)*(?::[^{}]+)?";

/** What a clock on the wall in that zone shows, as if the zone were UTC. */
function wallTime(time: number, timeZone: string | undefined): number {
  const shown = new Date(time).toLocaleString("sv-SE", { timeZone });
  return Date.parse(`${shown.replace(" ", "T")}Z`);
}

/** A month after 31 January is the last day of February. */
function shiftedBy(date: Date, count: number, unit: string): Date {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  if (unit !== "m" && unit !== "y")
    return new Date(Date.UTC(year, month, day + count * (unit === "w" ? 7 : 1)));
  const months = month + count * (unit === "y" ? 12 : 1);
  return new Date(Math.min(Date.UTC(year, months, day), Date.UTC(year, months + 1, 0)));
}

function formatDate(date: Date, format: string, locale = "en-US"): string {
  if (format === "short" || format === "medium" || format === "long" || format === "full")
    return date.toLocaleDateString(locale, { dateStyle: format, timeZone: "UTC" });
  // Beside a day, a month has the form that a date needs: "января", not "январь".
  const word = (type: "month" | "weekday", width: "short" | "long"): string =>
    new Intl.DateTimeFormat(locale, {
      [type]: width,
      day: format.includes("D") ? "numeric" : undefined,
      timeZone: "UTC",
    })
      .formatToParts(date)
      .find((part) => part.type === type)?.value ?? "";
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()].map(String);
  const tokens: Record<string, string | undefined> = {
    ...{ YYYY: year, YY: year?.slice(-2), MM: month?.padStart(2, "0"), M: month },
    ...{ DD: day?.padStart(2, "0"), D: day, MMMM: word("month", "long"), MMM: word("month", "short") },
    ...{ dddd: word("weekday", "long"), ddd: word("weekday", "short") },
  };
  return format.replace(
    /\[([^\]]*)\]|YYYY|YY|M{1,4}|DD?|dddd?/g,
    (token, plain?: string) => plain ?? tokens[token] ?? token,
  );
}

/** The date that a reference such as `today+3:DD.MM.YYYY` stands for. By default it reads 2030-01-31. */
export function relativeDate(reference: string, { time, timezone, locale }: Calendar): string {
  const [shifts = "", format = "YYYY-MM-DD"] = reference.split(/:(.*)/s);
  let date = new Date(wallTime(time, timezone));
  for (const [, count, unit = ""] of shifts.matchAll(/([+-]\d+)([dwmy]?)/g))
    date = shiftedBy(date, Number(count), unit);
  return formatDate(date, format, locale);
}

/** The moment that `text` names: `now`, or an ISO date or time, which is in `timezone` unless it has an offset. */
export function instantOf(text: string, timezone: string | undefined): number | undefined {
  if (text === "now") return Date.now();
  const [, day, time = "00:00", offset] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const asWritten = Date.parse(`${day}T${time}${offset ?? "Z"}`);
  if (Number.isNaN(asWritten) || new Date(`${day}T00:00Z`).toISOString().slice(0, 10) !== day)
    return undefined;
  if (offset) return asWritten;
  const offsetAt = (guess: number): number => wallTime(guess, timezone) - Math.floor(guess / 1000) * 1000;
  // The offset may change between the first guess and the moment itself.
  return asWritten - offsetAt(asWritten - offsetAt(asWritten));
}

/** The milliseconds in `90s`, `30m` or `1d2h`. */
export function durationOf(text: string): number | undefined {
  const units: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
  if (!/^(\d{1,7}(ms|[smhdw]))+$/.test(text)) return undefined;
  const parts = [...text.matchAll(/(\d+)(ms|[smhdw])/g)];
  return parts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (units[unit] ?? 0), 0);
}
