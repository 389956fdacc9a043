// What the probe types into a field, for each kind of trial.

export interface Field {
  type: string;
  /** Its name and label, which hint at what it wants. */
  hint: string;
  /** What it holds when the page opens. */
  value: string;
  min?: string;
  max?: string;
  maxlength?: string;
}

export const TRIALS = ["valid", "empty", "invalid", "lowest", "highest"] as const;
export type Trial = (typeof TRIALS)[number];

const NUMERIC =
  /\b(amount|price|cost|total|qty|quantity|count|number of|hours?|days?|nights?|guests?|people|attendees|seats?|percent|rate|age|split|tip)\b/i;

const BY_HINT: [RegExp, string][] = [
  [/e-?mail/i, "probe@example.com"],
  [/\b(url|website)\b/i, "https://example.com"],
  [/phone|\btel\b/i, "2025550100"],
  [/zip|postal|postcode/i, "12345"],
  [/password/i, "Probe-pass-123"],
  [NUMERIC, "2"],
];

function nextWeek(): string {
  return new Date(Date.now() + 7 * 86_400_000).toISOString().slice(0, 10);
}

function validValue({ type, hint, value, min, max, maxlength }: Field): string {
  if (value !== "") return value;
  const isEnd = /\b(end|to|until|out)\b/i.test(hint);
  const byType: Record<string, string> = {
    number: min !== undefined && Number(min) > 0 ? min : String(Math.min(2, Number(max ?? 2))),
    date:
      (max !== undefined && max < nextWeek() ? max : undefined) ??
      (min !== undefined && min > nextWeek() ? min : nextWeek()),
    time: isEnd ? "11:00" : "10:00",
    "datetime-local": `${nextWeek()}T${isEnd ? 11 : 10}:00`,
    month: nextWeek().slice(0, 7),
    week: `${nextWeek().slice(0, 4)}-W30`,
  };
  const text =
    byType[type] ??
    BY_HINT.find(([pattern]) => pattern.test(`${type} ${hint}`))?.[1] ??
    "Probe entry for testing";
  return text.slice(0, Number(maxlength ?? Infinity));
}

/** The text for a field in a trial. Each trial bends only the fields that it is about. */
export function valueFor(field: Field, trial: Trial): string {
  const { type, hint, min, max, maxlength } = field;
  const isFreeText = ["text", "textarea", "search", "email", "url", "tel", "password"].includes(type);
  const isNumeric = type === "number" || (type === "text" && NUMERIC.test(hint));
  if (trial === "empty") return ["range", "color"].includes(type) ? field.value : "";
  if (trial === "invalid" && type === "number") return String(Number(min ?? 0) - 1);
  if (trial === "invalid" && isFreeText)
    return `not <i>"valid' & 100%`.slice(0, Number(maxlength ?? Infinity));
  if (trial === "lowest" && isNumeric) return min ?? "0";
  if (trial === "highest" && isNumeric) return max ?? "999999999";
  if (
    trial === "highest" &&
    ["text", "textarea"].includes(type) &&
    !BY_HINT.some(([pattern]) => pattern.test(hint))
  ) {
    return "Lång text "
      .repeat(30)
      .slice(0, Number(maxlength ?? 255))
      .trim();
  }
  return validValue(field);
}
