import { expect, test } from "bun:test";
import fc from "fast-check";
import { durationOf, instantOf, relativeDate } from "./dates.ts";

const time = Date.parse("2032-01-31T20:00Z");

test.each([
  ["today", "UTC", "en-US", "2032-01-31"],
  ["today", "Australia/Sydney", "en-US", "2032-02-01"],
  ["today+1m", "UTC", "en-US", "2032-02-29"],
  ["today+1m+1y", "UTC", "en-US", "2033-02-28"],
  ["today-2w:D/M/YY", "UTC", "en-US", "17/1/32"],
  ["today+1:dddd [the] D, MMM", "UTC", "en-US", "Sunday the 1, Feb"],
  ["today:D MMMM YYYY", "UTC", "ru", "31 января 2032"],
  ["today:long", "UTC", "de-DE", "31. Januar 2032"],
])("%s in %s and %s is %s", (reference, timezone, locale, date) => {
  expect(relativeDate(reference, { time, timezone, locale })).toBe(date);
});

test("a time is read in the zone, on either side of a change of clocks, unless it has an offset", () => {
  const utc = (text) => new Date(instantOf(text, "Europe/Berlin")).toISOString();
  expect(utc("2030-03-31 01:30")).toBe("2030-03-31T00:30:00.000Z");
  expect(utc("2030-03-31T03:30")).toBe("2030-03-31T01:30:00.000Z");
  expect(utc("2030-03-31T03:30-05:00")).toBe("2030-03-31T08:30:00.000Z");
  for (const text of ["2030-02-30", "2030-01-01T25:00", "31.01.2030", ""])
    expect(instantOf(text, "UTC")).toBeUndefined();
});

test("noon of any day is that day in every zone", () => {
  const days = fc.date({ min: new Date("2015-01-01"), max: new Date("2040-01-01"), noInvalidDate: true });
  const zones = fc.constantFrom(
    "Pacific/Kiritimati",
    "Pacific/Pago_Pago",
    "Asia/Kathmandu",
    "America/Santiago",
  );
  const isSameDay = (date, timezone) => {
    const day = date.toISOString().slice(0, 10);
    expect(relativeDate("today", { time: instantOf(`${day} 12:00`, timezone), timezone })).toBe(day);
  };
  fc.assert(fc.property(days, zones, isSameDay), { seed: 17, numRuns: 200 });
});

test("a duration needs its units", () => {
  expect(["1d2h", "500ms", "90", "-1s", "1 h"].map(durationOf)).toEqual([
    93_600_000,
    500,
    undefined,
    undefined,
    undefined,
  ]);
});
