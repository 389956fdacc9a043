// The dates that a suite speaks of, so that a recording can keep "tomorrow" and not the day of its proof.
import { RELATIVE_DATE } from "../text/dates.ts";

const DAYS: [RegExp, string][] = [
  [/\b(today|current date|heute|hoy|hoje|aujourd'hui)\b|сегодня|今日|今天|오늘/i, ""],
  [/\b(tomorrow|morgen|mañana|demain)\b|amanhã|завтра|明日|明天|내일/i, "+1"],
  [/\b(yesterday|gestern|ayer|ontem)\b|вчера|昨日|昨天|어제/i, "-1"],
  [/\bday after tomorrow\b/i, "+2"],
  [/\bday before yesterday\b/i, "-2"],
];
const COUNTS = "a one two three four five six seven eight nine ten".split(" ");
const SPAN = new RegExp(
  String.raw`\b(in )?(\d{1,3}|${COUNTS.join("|")}) (day|week|month|year)s?\b( (?:ago|earlier|before))?( (?:from|after|ahead|later))?`,
  "gi",
);

const MONTH_FIRST = ["MM/DD/YYYY", "M/D/YYYY"];
const DAY_FIRST = ["DD/MM/YYYY", "D/M/YYYY"];
const OTHERS = ["YYYY-MM-DD", "DD.MM.YYYY", "D.M.YYYY", "YYYY/MM/DD"];
const WORDED = ["MMM D, YYYY", "MMMM D, YYYY", "D MMM YYYY", "D MMMM YYYY"];

function shiftsIn(text: string): string[] {
  const spans = [...text.matchAll(SPAN)].flatMap(([, within, count = "", unit = "", back, forth]) => {
    const number = Number(count) || Math.max(COUNTS.indexOf(count.toLowerCase()), 1);
    const letter = unit.toLowerCase() === "day" ? "" : unit.charAt(0).toLowerCase();
    return within || back || forth ? `${back ? "-" : "+"}${number}${letter}` : [];
  });
  return [...DAYS.flatMap(([words, shift]) => (words.test(text) ? shift : [])), ...spans];
}

/**
 * The references that the suite writes out, and then those that its words may mean. Where two read alike
 * today, as on 12/12, the earlier is the likelier.
 */
export function datesSpokenOf(text: string, locale = "en-US"): string[] {
  const written = [...text.matchAll(new RegExp(String.raw`(?<!\$)\$\{(${RELATIVE_DATE})\}`, "g"))];
  const slashed = locale === "en-US" ? [...MONTH_FIRST, ...DAY_FIRST] : [...DAY_FIRST, ...MONTH_FIRST];
  const byLocale = locale.startsWith("en") ? [] : ["medium", "long"];
  const formats = [...OTHERS, ...slashed, ...byLocale, "full", ...WORDED];
  const meant = [...new Set(shiftsIn(text))].flatMap((shift) =>
    formats.map((format, at) => `today${shift}${at === 0 ? "" : `:${format}`}`),
  );
  return [...written.map(([, reference = ""]) => reference), ...meant];
}
