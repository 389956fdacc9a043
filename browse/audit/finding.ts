export const SEVERITIES = ["critical", "high", "medium", "low"] as const;
export const CATEGORIES = [
  "functional",
  "console",
  "ux",
  "accessibility",
  "links",
  "visual",
  "performance",
  "content",
] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Category = (typeof CATEGORIES)[number];

/** Every rule, with the words that lead its findings' titles. */
export const RULES = {
  "uncaught-error": ["console", "high", "Uncaught error"],
  "console-error": ["console", "medium", "Console error"],
  "console-warning": ["console", "low", "Console warning"],
  "failed-request": ["console", "medium", "Failed request"],
  "server-error": ["functional", "high", "Server error"],
  "broken-link": ["links", "medium", "Broken link"],
  "broken-anchor": ["links", "low", "Link to a missing anchor"],
  "soft-404": ["links", "medium", "Link to a page that says it does not exist"],
  "broken-image": ["visual", "medium", "Broken image"],
  accessibility: ["accessibility", "medium", "Accessibility"],
  "phone-overflow": ["visual", "medium", "Scrolls sideways on a phone"],
  "clipped-text": ["visual", "low", "Text is cut off"],
  "covered-control": ["ux", "high", "A control is covered"],
  "leaked-value": ["content", "medium", "A raw value is shown"],
  "poor-vital": ["performance", "medium", "Poor web vital"],
  "dead-button": ["functional", "medium", "A button does nothing"],
  "unsendable-form": ["functional", "high", "A form cannot be sent"],
} as const satisfies Record<string, readonly [Category, Severity, string]>;
export type Rule = keyof typeof RULES;

/** One cause, seen once. */
export interface Sighting {
  /** The same for the same cause on any page, in any run and at any address. */
  id: string;
  rule: Rule;
  category: Category;
  severity: Severity;
  title: string;
  evidence: string;
  /** The element to point at in a screenshot. */
  mark?: number;
}

interface Particulars {
  /** What tells this cause from others under the same rule. */
  cause: string;
  subject: string;
  evidence: string;
  severity?: Severity;
  mark?: number;
}

export function sighting(rule: Rule, { cause, subject, evidence, severity, mark }: Particulars): Sighting {
  const [category, usual, lead] = RULES[rule];
  const hash = new Bun.CryptoHasher("sha256").update(cause).digest("hex").slice(0, 6);
  // axe's rules have names of their own, which say more than a hash.
  const id = `${rule}-${rule === "accessibility" ? cause : hash}`;
  return { id, rule, category, severity: severity ?? usual, title: `${lead}: ${subject}`, evidence, mark };
}

/** Takes out of a message or an address what differs between pages and runs. */
export function generalized(text: string): string {
  return text
    .replace(/\bhttps?:\/\/[^/\s]+/g, "")
    .replace(/\?[^\s)"']*/g, "")
    .replace(/\b[\da-f]{8,}(-[\da-f]{4,})*\b|\d+/gi, "#");
}

/** An address as it reads within its own site. */
export const withinSite = (url: string, origin: string): string =>
  url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
