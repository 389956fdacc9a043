// Puts a recipe's arguments into its steps, and takes values out of steps to make them arguments.
import { formatDescription, mapTexts, parseDescription } from "../../browse/tree/description.ts";
import { escapeReferences, fillReferences, REFERENCE } from "../../src/driver/variables.ts";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { quote } from "../../src/text/display.ts";
import type { Recipe } from "./schema.ts";

export type Values = Record<string, string>;

const TEXTS = ["text", "options"];
const TARGETS = ["target", "in", "item", "table", "next"];

export const namesIn = (text: string): string[] =>
  [...text.matchAll(REFERENCE)].flatMap(([, escaped, name = ""]) => (escaped ? [] : name));

/** The step with a change made in each place where an argument is only text. */
export function mapPlaces(
  step: FlowCommand,
  change: (text: string, place: "url" | "text") => string,
): FlowCommand {
  const inText = (text: string): string => change(text, "text");
  const changed = (key: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((each) => changed(key, each));
    if (typeof value !== "string") return value;
    if (key === "url" && step.action === "goto") {
      return value.replace(/(?<=^\w+:\/\/[^/?#]*)[/?#].*/s, (rest) => change(rest, "url"));
    }
    if (key === "url" || TEXTS.includes(key)) return step.matches ? value : inText(value);
    const description = TARGETS.includes(key) ? parseDescription(value) : undefined;
    return description ? formatDescription(mapTexts(description, inText)) : value;
  };
  const entries = Object.entries(step).map(([key, value]) => [key, changed(key, value)]);
  return { ...Object.fromEntries(entries), action: step.action };
}

/** A value for each argument: the one given, or else its default. */
export function valuesFor(name: string, { arguments: declared }: Recipe, given: Values): Values {
  const known = Object.keys(declared);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known) || ` It takes: ${known.join(", ") || "none"}.`;
    throw badInput(`${name} has no argument "${unknown}".${hint}`);
  }
  const values = Object.entries(declared).map(([key, argument]) => {
    const value = Object.hasOwn(given, key) ? given[key] : argument.default;
    if (value === undefined) throw badInput(`${name} needs its argument "${key}". Add: --arg ${key}=VALUE`);
    return [key, value];
  });
  return Object.fromEntries(values);
}

function inAddress(rest: string, values: Values): string {
  const filled = fillReferences(rest, (name) => encodeURIComponent((values[name] ?? "").toWellFormed()));
  // No encoding keeps a browser from taking these for a way up.
  if (filled !== rest && /^[^?#]*\/\.\.?([/?#]|$)/.test(filled))
    throw badInput(`An argument cannot be . or .. in the path ${rest}. Give another value.`);
  return filled;
}

/** The step as browse is to run it. What a value spells is escaped, so that it is not filled in twice. */
export function withValues({ var: name, ...step }: FlowCommand, values: Values): FlowCommand {
  const whole = typeof name === "string" ? { ...step, text: `\${${name}}` } : step;
  return mapPlaces(whole, (text, place) =>
    escapeReferences(
      place === "url" ? inAddress(text, values) : fillReferences(text, (key) => values[key] ?? ""),
    ),
  );
}

/** The steps with `${name}` wherever a value is a whole text, path segment or parameter. */
export function withNames(steps: FlowCommand[], values: Values): FlowCommand[] {
  const nameOf = (text: string | null): string | undefined =>
    Object.keys(values).find((name) => values[name] === text);
  const replace = (text: string, meaning: string | null = text): string => {
    const name = nameOf(meaning);
    return name === undefined ? text : `\${${name}}`;
  };
  const inUrl = (rest: string): string =>
    rest.replace(/(?<=[/=])[^/?&#=]+(?=[/?&#]|$)/g, (part) =>
      nameOf(part) ? replace(part) : replace(part, new URLSearchParams(`v=${part}`).get("v")),
    );
  const named = steps.map((step) =>
    mapPlaces(step, (text, place) => (place === "url" ? inUrl(text) : replace(text))),
  );
  const used = namesIn(JSON.stringify(named));
  const unused = Object.keys(values).find((name) => !used.includes(name));
  if (unused === undefined) return named;
  throw badInput(
    `--arg ${unused}: the scrape did not use ${quote(values[unused] ?? "")} as a text, a name or a part of an address. Give the value exactly as it was used.`,
  );
}
