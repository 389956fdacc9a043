// What a redesign does to a control while it stays the same control to a person.
import { asRead } from "../../src/text/match.ts";
import { type Description, mapTexts } from "./description.ts";
import { findAll, inContext } from "./find.ts";
import { nameOf, textOf } from "./text.ts";
import type { Node, Tree } from "./tree.ts";

/** Roles that are used in the same way. */
const FAMILIES = [
  ["button", "link", "tab", "menuitem"],
  ["checkbox", "switch"],
  ["textbox", "searchbox", "combobox", "spinbutton"],
];
/** Emoji, arrows, and the marks of a label. Signs that carry meaning, as + - ? and $ do, are not among them. */
const ORNAMENT = String.raw`(?:[\s\p{So}\p{Extended_Pictographic}\p{Emoji_Modifier}\u2190-\u21ff‹›«»*:]|\u200d|\ufe0f|\.{3})+`;
const ORNAMENTS = new RegExp(`^${ORNAMENT}|${ORNAMENT}$`, "gu");

const COUNT = / ?\(\d+\)$/;
/** Which keys to press differs by system and by release. */
const SHORTCUT = / ?(?:[;.] ?press |\()(?:(?:ctrl|control|cmd|command|alt|option|shift)\+|[⌘⌥⇧⌃]).*$/i;

/** An ornament may come or go. One that is swapped says something else: "☆ Star" and "★ Star". */
function readsAlike(one: string, other: string): boolean {
  if (one === other) return true;
  const [label, otherLabel] = [one, other].map((name) => name.replace(SHORTCUT, ""));
  if (label && label === otherLabel) return true;
  const bare = (name: string): string => name.replace(ORNAMENTS, "");
  return (bare(one) === other || bare(other) === one) && /\p{L}/u.test(bare(one));
}

function isAlike(node: Node, role: string, name: string, isNameChecked: boolean): boolean {
  const family = FAMILIES.find((roles) => roles.includes(role)) ?? [role];
  if (!node.control || !family.includes(node.role ?? "")) return false;
  const fold = (words: string): string => (isNameChecked ? words : words.toLowerCase());
  // What a field holds is not what it is called.
  const shown = node.value === undefined ? textOf(node) : "";
  // A count may come or go as well. On a link it may as well tell one copy of a file from another.
  const mayCount = !isNameChecked && ["button", "tab"].includes(node.role ?? "");
  return [nameOf(node), shown, asRead(node.cue ?? "")].some((own) => {
    const differsByCount = mayCount && (own.replace(COUNT, "") === name || name.replace(COUNT, "") === own);
    return own !== "" && (differsByCount || readsAlike(fold(own), fold(name)));
  });
}

/** The controls that do not fit the description, and that a person would take for the one it names. */
export function lookAlikes(tree: Tree, written: Description, { isNameChecked = false } = {}): Node[] {
  const description = mapTexts(written, asRead);
  const { role, name, starting, like, end, exactly, matching } = description;
  if (!name || starting || like || end || exactly || matching) return [];
  const alike = tree.nodes.filter((node) => isAlike(node, role, name, isNameChecked));
  if (alike.length === 0) return [];
  const fitting = new Set(findAll(tree, description));
  return inContext(tree, alike, description).filter((node) => !fitting.has(node));
}
