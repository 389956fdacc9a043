import { SANDBOX_ROOT } from "./content.ts";

declare global {
  interface JSON {
    rawJSON(text: string): unknown;
  }
}

const LONGEST_PLAIN = 30n;

/** One spelling for each value, worked out on the digits: as doubles, 2^53 and 2^53 + 1 are equal. */
function canonicalNumber(source: string): string {
  const [, sign, whole, fraction = "", exponent = "0"] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(source) ?? [];
  const all = `${whole}${fraction}`.replace(/^0+/, "");
  let end = all.length;
  while (all[end - 1] === "0") end--;
  if (end === 0) return "0";
  const digits = all.slice(0, end);
  const power = BigInt(exponent) + BigInt(all.length - end - fraction.length);
  if (power > LONGEST_PLAIN || power < -LONGEST_PLAIN) return `${sign}${digits}e${power}`;
  const shift = Number(power);
  if (shift >= 0) return sign + digits + "0".repeat(shift);
  const padded = digits.padStart(1 - shift, "0");
  return `${sign}${padded.slice(0, shift)}.${padded.slice(shift)}`;
}

/** The one way to write what `text` means, or undefined if it is not JSON. */
export function canonicalJson(text: string, sandbox: string): string | undefined {
  // A writer may have escaped the path's slashes, which hid it until now.
  const unrooted = (words: string): string => words.replaceAll(sandbox, () => SANDBOX_ROOT);
  const revive = (_key: string, value: unknown, context?: { source?: string }): unknown => {
    if (typeof value === "number") return JSON.rawJSON(canonicalNumber(context?.source ?? ""));
    if (typeof value === "string") return unrooted(value);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const entries = Object.entries(value).map(([key, inner]) => [unrooted(key), inner] as const);
    return Object.fromEntries(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
  };
  try {
    return `${JSON.stringify(JSON.parse(text.replace(/^\ufeff/, ""), revive), null, 2)}\n`;
  } catch {
    return undefined;
  }
}

/** For output, which only may be JSON: an object or a list, or one to a line. A bare `1.10` is a version. */
export function canonicalOutput(text: string, sandbox: string): string | undefined {
  const read = (part: string): string | undefined =>
    /^\s*[[{]/.test(part) ? canonicalJson(part, sandbox) : undefined;
  const whole = read(text);
  if (whole !== undefined) return whole;
  let documents = "";
  for (const line of text.trim().split("\n")) {
    const document = read(line);
    if (document === undefined) return undefined;
    documents += document;
  }
  return documents;
}
