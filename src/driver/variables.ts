import { badInput, type Failure } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { RequestOf } from "../flow/driver-protocol.ts";
import { uniqueValue } from "../flow/unique.ts";
import type { Environment } from "../secrets/model-keys.ts";
import { type Calendar, RELATIVE_DATE, relativeDate } from "../text/dates.ts";
import { containsPhrase } from "../text/match.ts";
import { datesSpokenOf } from "./spoken-dates.ts";

export const VARIABLE_NAME = /^[A-Za-z_]\w*$/;
/** `${name}` is a variable, and `$${name}` is those very characters. */
export const REFERENCE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;
/** The same, or a date such as `${today+3}`. */
export const ANY_REFERENCE = new RegExp(String.raw`\$(\$?)\{([A-Za-z_]\w*|${RELATIVE_DATE})\}`, "g");
const IS_DATE = new RegExp(`^${RELATIVE_DATE}$`);
/** A shorter value is too likely to turn up by chance. */
const DISTINCTIVE = 4;

export const escapeReferences = (text: string): string =>
  text.replace(ANY_REFERENCE, (reference) => `$${reference}`);

export const isOnlyReferences = (text: string): boolean => text.replace(REFERENCE, "$1") === "";

/** Fills in references by `fill`, for a text in which more than variables may stand. */
export const fillReferences = (text: string, fill: (name: string) => string): string =>
  text.replace(REFERENCE, (reference, escaped: string, name: string) =>
    escaped ? reference.slice(1) : fill(name),
  );

export interface VariableSources {
  given?: Record<string, string>;
  secrets?: Record<string, string>;
  /** The text of the suite, when the session serves one. */
  suiteText?: string;
  /** Whether a reference to an unknown name is a mistake, as it is in a Markdown suite. */
  isStrict?: boolean;
}

/** The values that commands may refer to by name. */
export class Variables {
  readonly captured = new Map<string, string>();
  /** What the runner has given for the command that is running. */
  lent: Record<string, string> = {};
  /** What today is where the app is used. */
  calendar = (): Calendar => ({ time: Date.now() });
  /** Each date that the suite speaks of or a command has used, and the reference that stands for it. */
  #dates: Map<string, string> | undefined;
  #datedOn = "";
  readonly #given: Map<string, string>;
  readonly #secrets: Map<string, string>;
  readonly #suiteText: string | undefined;
  readonly #isStrict: boolean;

  constructor({ given = {}, secrets = {}, suiteText, isStrict }: VariableSources = {}) {
    this.#given = new Map(Object.entries({ unique: uniqueValue(), ...given }));
    this.#secrets = new Map(Object.entries(secrets));
    this.#suiteText = suiteText;
    this.#isStrict = isStrict ?? suiteText !== undefined;
  }

  static of(suite: RequestOf<"open"> | undefined): Variables {
    const { variables: given, secrets, text: suiteText, flow } = suite ?? {};
    return new Variables({ given, secrets, suiteText, isStrict: suite !== undefined && !flow });
  }

  get(name: string): string | undefined {
    if (Object.hasOwn(this.lent, name)) return this.lent[name];
    return this.#secrets.get(name) ?? this.#given.get(name) ?? this.captured.get(name);
  }

  isFixed(name: string): boolean {
    return this.#secrets.has(name) || this.#given.has(name);
  }

  /** A capture that then fails must not leave an earlier value under its name. */
  beginCapture(name: string): void {
    if (this.isFixed(name)) throw badInput(`"${name}" is already a variable. Choose another name.`);
    this.captured.delete(name);
  }

  /** For a variable that has turned out to hold a password. */
  makeSecret(name: string): void {
    const value = this.get(name);
    if (value && !this.isPublic(value)) this.#secrets.set(name, value);
  }

  /** They are worked out again when the day has changed, as it does when a clock is set. */
  #knownDates(): Map<string, string> {
    const calendar = this.calendar();
    const day = relativeDate("today:full", calendar);
    if (this.#dates && day === this.#datedOn) return this.#dates;
    const references = datesSpokenOf(this.#suiteText ?? "", calendar.locale).filter(
      (each) => !this.isFixed(each),
    );
    this.#datedOn = day;
    this.#dates = new Map(references.reverse().map((each) => [relativeDate(each, calendar), each]));
    return this.#dates;
  }

  #valueOf(name: string): string | undefined {
    const value = this.get(name);
    if (value !== undefined || !IS_DATE.test(name)) return value;
    const date = relativeDate(name, this.calendar());
    this.#knownDates().set(date, name);
    return date;
  }

  require(name: string): string {
    const value = this.#valueOf(name);
    if (value !== undefined) return value;
    const known = [...this.#given.keys(), ...this.#secrets.keys(), ...this.captured.keys()];
    throw badInput(
      `There is no variable "${name}".${didYouMean(name, known)} Known: ${known.join(", ")}. For the characters themselves, write $\${${name}}`,
    );
  }

  /** Fills in references. In a suite an unknown name is a mistake; elsewhere it is just text. */
  expand(text: string, strict = this.#isStrict): string {
    return text.replace(ANY_REFERENCE, (reference, escaped: string, name: string) => {
      if (escaped) return reference.slice(1);
      return strict ? this.require(name) : (this.#valueOf(name) ?? reference);
    });
  }

  /** Puts names back in place of the values that will be different on the next run. */
  generalize(text: string): string {
    const dates = /\d/.test(text) && this.#suiteText !== undefined ? [...this.#knownDates()] : [];
    const changing = [...dates.map(([date, name]) => [name, date] as const), ...this.captured].filter(
      ([, value]) => value.length >= DISTINCTIVE && !containsPhrase(this.#suiteText ?? "", value),
    );
    // A secret that was left in would be masked, and the mask is what a replay would then type.
    const names = new Map([...changing, ...this.#secrets].map(([name, value]) => [value, name]));
    const unique = this.require("unique");
    const whole = [...names.keys()]
      .sort((a, b) => b.length - a.length)
      .map((value) => `(?<![\\p{L}\\p{N}])${RegExp.escape(value)}(?![\\p{L}\\p{N}])`);
    names.set(unique, "unique");
    const pattern = new RegExp([ANY_REFERENCE.source, ...whole, RegExp.escape(unique)].join("|"), "gu");
    return text.replace(pattern, (found) => (names.has(found) ? `\${${names.get(found)}}` : found));
  }

  /** The words that are known to be there on every run: the suite's, and those kept by name. */
  steadyText(): string {
    return [this.expand(this.#suiteText ?? "", false), ...this.captured.values()].join("\n");
  }

  /** Whether the suite spells `value` out, so that it is no secret. */
  isPublic(value: string): boolean {
    if (this.#suiteText === undefined) return false;
    return value === this.get("unique") || containsPhrase(this.expand(this.#suiteText, false), value);
  }
}

/** `base` with each NAME=VALUE set in turn. As in a shell, a name that is set nowhere is empty. */
export function withSettings(base: Environment, settings: string[], variables: Variables): Environment {
  const env = { ...base };
  for (const setting of settings) {
    const at = setting.indexOf("=");
    const value = fillReferences(setting.slice(at + 1), (name) => variables.get(name) ?? env[name] ?? "");
    env[setting.slice(0, at)] = value;
  }
  return env;
}

/** A recording is committed, so the only password that it may hold is one that the suite has too. */
export const unrecordablePassword = (): Failure =>
  badInput(
    "The suite does not spell that password out, so it cannot be recorded. Use --var NAME with one of the scenario's secrets, or --var unique for one that is meant to be wrong.",
  );
