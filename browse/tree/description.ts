import { quote } from "../../src/text/display.ts";

// A description names an element as a person would, and is what recordings hold:
//   button "Delete" in row "Beta"        text after "Order number"        link starting "Cart"

export interface Part {
  role: string;
  /** Exact. Any name fits when it is absent. */
  name?: string;
  /** `name` is its words apart from times, counters and ids. A control with no name goes by what it shows. */
  like?: boolean;
}

export interface Description extends Part {
  /** `name` is only how the name begins. */
  starting?: boolean;
  /** Its place among all that fit, from 1. A recording chooses one only for a ref that nothing else sets apart. */
  end?: "first" | "last" | number;
  /** It fits only while there are exactly this many, so that one more or less cannot make it mean another. */
  of?: number;
  /** A replay may not take a look-alike for it. */
  exactly?: boolean;
  within: Part[];
  /** The text that comes just before it. */
  after?: string;
  /** A selector for the state that it must be in. */
  matching?: string;
}

/** Roles that are also tags. On its own, such a word is a CSS selector. */
const TAGS = new Set([
  ...["article", "button", "dialog", "form", "frame", "img", "label", "menu", "meter", "option"],
  ...["search", "section", "table", "text"],
]);
const ROLES = new Set([
  ...TAGS,
  ...["alert", "alertdialog", "banner", "cell", "checkbox", "clickable", "columnheader", "combobox"],
  ...["complementary", "contentinfo", "file", "grid", "group", "heading", "link", "list", "listbox", "main"],
  ...["menuitem", "menuitemcheckbox", "menuitemradio", "navigation", "progressbar", "radio", "radiogroup"],
  ...["region", "row", "searchbox", "slider", "spinbutton", "status", "switch", "tab", "tablist"],
  ...["tabpanel", "textbox", "toolbar", "tree", "treeitem"],
  ...["gridcell", "menubar", "rowheader", "separator", "tooltip", "treegrid"],
]);

export const isDescribable = (role: string | undefined): role is string => ROLES.has(role ?? "");

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const PLACE = String.raw`(?:last|${ORDINALS.join("|")}|[1-9]\d{0,4}(?:st|nd|rd|th))(?: of \d{1,5})?`;
const SHAPE = new RegExp(
  `^(?:(exactly|${PLACE}) )?([a-z]+)(?: (starting |like )?(${STRING}))?((?: in [a-z]+(?: (?:like )?${STRING})?)*)(?: after (${STRING}))?(?: matching (${STRING}))?$`,
);
const SCOPE = new RegExp(` in ([a-z]+)(?: (like )?(${STRING}))?`, "g");

function unquote(quoted: string | undefined): string | undefined {
  return quoted?.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

function placeIn(lead = "exactly"): Pick<Description, "end" | "of"> {
  const [place = "", total] = lead.split(" of ");
  if (place === "exactly") return { end: undefined };
  const end =
    place === "first" || place === "last" ? place : ORDINALS.indexOf(place) + 1 || Number.parseInt(place, 10);
  return { end, of: total === undefined ? undefined : Number(total) };
}

function formatPlace({ end, of }: Description): string | undefined {
  const suffixes: Record<string, string> = { one: "st", two: "nd", few: "rd" };
  const suffix =
    typeof end === "number"
      ? (suffixes[new Intl.PluralRules("en", { type: "ordinal" }).select(end)] ?? "th")
      : "";
  return end === undefined ? undefined : `${end}${suffix}${of === undefined ? "" : ` of ${of}`}`;
}

/** Reads `target` as a description, or returns undefined when it is some other kind of target. */
export function parseDescription(target: string): Description | undefined {
  const [whole, lead, role = "", manner, name, scopes = "", after, matching] =
    SHAPE.exec(target.trim()) ?? [];
  if (whole === undefined || TAGS.has(whole)) return undefined;
  const within = [...scopes.matchAll(SCOPE)].map(([, kind = "", like, label]) => ({
    role: kind,
    like: like ? true : undefined,
    name: unquote(label),
  }));
  if (![role, ...within.map((part) => part.role)].every(isDescribable)) return undefined;
  return {
    ...placeIn(lead),
    exactly: lead === "exactly" || undefined,
    role,
    name: unquote(name),
    starting: manner === "starting ",
    like: manner === "like " || undefined,
    within,
    after: unquote(after),
    matching: unquote(matching),
  };
}

const formatPart = ({ role, name, like }: Part): string =>
  name === undefined ? role : `${role} ${like ? "like " : ""}${quote(name)}`;

export function formatDescription(description: Description): string {
  const { exactly, role, name, starting, like, within, after, matching } = description;
  const lead = exactly ? "exactly" : formatPlace(description);
  const words = [formatPart({ role: starting ? `${role} starting` : role, name, like })];
  for (const part of within) words.push(`in ${formatPart(part)}`);
  if (after !== undefined) words.push(`after ${quote(after)}`);
  if (matching !== undefined) words.push(`matching ${quote(matching)}`);
  const text = [...(lead ? [lead] : []), ...words].join(" ");
  return TAGS.has(text) ? `${text} ""` : text;
}

/** The same description with each of its texts changed. */
export function mapTexts(description: Description, change: (text: string) => string): Description {
  const optional = (text: string | undefined): string | undefined => text && change(text);
  return {
    ...description,
    name: optional(description.name),
    within: description.within.map((part) => ({ ...part, name: optional(part.name) })),
    after: optional(description.after),
    matching: optional(description.matching),
  };
}
