/** Below this length a secret is masked only as a whole word, or it would shred ordinary text. */
const SHORT = 6;

function spellings(value: string): string[] {
  const forms = [
    value,
    value.replace(/\s+/g, " ").trim(),
    JSON.stringify(value).slice(1, -1),
    JSON.stringify(JSON.stringify(value).slice(1, -1)).slice(1, -1),
    encodeURIComponent(value.toWellFormed()),
    encodeURI(value.toWellFormed()),
    new URLSearchParams({ v: value }).toString().slice(2),
    Bun.escapeHTML(value),
    value.replaceAll("&", "&amp;").replaceAll('"', "&quot;"),
    value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
  ];
  if (value.length >= SHORT) forms.push(Buffer.from(value).toString("base64").replace(/=+$/, ""));
  return forms.filter((form) => form !== "");
}

/** Replaces known secrets, in the encodings that pages and logs give them, with their names. */
export class Mask {
  readonly #labels = new Map<string, string>();
  #pattern: RegExp | undefined;

  constructor(secrets: Record<string, string> = {}) {
    for (const [name, value] of Object.entries(secrets)) this.add(name, value);
  }

  add(name: string, value: string): void {
    const fresh = spellings(value).filter((form) => !this.#labels.has(form));
    if (fresh.length === 0) return;
    for (const form of fresh) this.#labels.set(form, `[secret:${name}]`);
    const longestFirst = [...this.#labels.keys()].sort((a, b) => b.length - a.length);
    const alternatives = longestFirst.map((form) =>
      form.length < SHORT ? `(?<![A-Za-z0-9])${RegExp.escape(form)}(?![A-Za-z0-9])` : RegExp.escape(form),
    );
    // Labels come first and stand for themselves, so that masking twice changes nothing.
    this.#pattern = new RegExp(["\\[secret:\\w+\\]", ...alternatives].join("|"), "g");
  }

  text(text: string): string {
    if (!this.#pattern) return text;
    const masked = text.replace(this.#pattern, (found) => this.#labels.get(found) ?? found);
    return masked.includes("…") ? this.#maskCutOff(masked) : masked;
  }

  /** Text that was shortened to fit may end in the first part of a secret. */
  #maskCutOff(text: string): string {
    let masked = text;
    for (const [form, label] of this.#labels) {
      for (let length = form.length - 1; length >= 4; length--) {
        masked = masked.replaceAll(`${form.slice(0, length)}…`, `${label}…`);
      }
    }
    return masked;
  }

  /** Masks every string inside a JSON value and leaves its shape alone. */
  value<T>(value: T): T {
    if (!this.#pattern || value === undefined) return value;
    return JSON.parse(JSON.stringify(value), (_key, inner) =>
      typeof inner === "string" ? this.text(inner) : inner,
    );
  }
}
