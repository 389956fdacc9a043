import { isRecord } from "../../../src/driver/json.ts";
import { REFERENCE } from "../../../src/driver/variables.ts";

/** A variable as text, and as the number, list or mapping that YAML made of it. */
export interface Value {
  text: unknown;
  typed: unknown;
}

/** As a driver's reference, or to a key of a mapping: `${item.name}`. */
const KEYED_REFERENCE = /\$(\$?)\{([\w.]+)\}/g;
const WHOLE_REFERENCE = /^\$\{([\w.]+)\}$/;

const inline = ({ text, typed }: Value): string =>
  typeof text === "string" ? text : text === null ? "" : JSON.stringify(typed);

/**
 * The variables whose values are known before the flow runs. Any other reference is left as it is:
 * for the driver if it is captured later or a secret, and else for the shell.
 */
export class Scope {
  constructor(
    readonly known = new Map<string, Value>(),
    /** Names that programs have in their environment, and that a shell must get from there. */
    readonly exported = new Set<string>(),
  ) {}

  /** A value may refer to those defined before it. */
  define(name: string, { text, typed }: Value): void {
    this.known.set(name, { text: this.fill(text), typed: this.fill(typed, "typed") });
    this.exported.delete(name);
    if (!isRecord(text) || !isRecord(typed)) return;
    for (const key of Object.keys(text)) {
      for (const joint of [".", "__"])
        this.define(name + joint + key, { text: text[key], typed: typed[key] });
    }
  }

  with(name: string, value: Value): Scope {
    const inner = new Scope(new Map(this.known), new Set(this.exported));
    inner.define(name, value);
    return inner;
  }

  fillText(text: string): string {
    return text.replace(KEYED_REFERENCE, (reference, escaped: string, name: string) => {
      const value = escaped ? undefined : this.known.get(name);
      return value ? inline(value) : reference;
    });
  }

  /** A line for the shell keeps its references, under names that a shell can have. */
  forShell(line: string): string {
    return line.replace(KEYED_REFERENCE, (reference, escaped: string, name: string) =>
      !escaped && this.known.has(name) ? reference.replaceAll(".", "__") : reference,
    );
  }

  /** Fills in all of `data`. A reference that is a whole value may stand for a list, a mapping or a number. */
  fill(data: unknown, form: keyof Value = "text"): unknown {
    if (Array.isArray(data)) return data.map((item) => this.fill(item, form));
    if (isRecord(data)) {
      return Object.fromEntries(
        Object.entries(data).map(([key, item]) => [this.fillText(key), this.fill(item, form)]),
      );
    }
    if (typeof data !== "string") return data;
    return this.known.get(WHOLE_REFERENCE.exec(data)?.[1] ?? "")?.[form] ?? this.fillText(data);
  }

  /** A reference such as `${item.nme}`, which no shell and no later step can give a value. */
  unknownKeyIn(command: object): string | undefined {
    const names = [...JSON.stringify(command).matchAll(KEYED_REFERENCE)].flatMap(([, escaped, name]) =>
      escaped ? [] : (name ?? []),
    );
    return names.find((name) => name.includes(".") && this.known.has(name.split(".")[0] ?? ""));
  }

  /** What a driver has to be lent for the references that are left in `command`, as in a line for the shell. */
  valuesFor(command: object): Record<string, string> {
    // The drivers resolve paths against base_url, whether or not a command names it.
    const typed = "var" in command ? [String(command.var)] : [];
    const names = ["base_url", ...typed, ...referencesIn(command).filter((name) => !this.exported.has(name))];
    return Object.fromEntries(
      names.flatMap((name) => (this.known.has(name) ? [[name, this.fillText(`\${${name}}`)]] : [])),
    );
  }
}

export const referencesIn = (data: unknown): string[] =>
  [...JSON.stringify(data).matchAll(REFERENCE)].flatMap(([, escaped, name]) =>
    escaped || !name ? [] : name,
  );
