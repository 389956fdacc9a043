// Turns a recording's target into a Playwright locator.
import { type Description, mapTexts, type Part, parseDescription } from "../../../browse/tree/description.ts";
import { asRead } from "../../../src/text/match.ts";
import { call, literal, object, Refusal } from "./code.ts";
import type { Writer } from "./writer.ts";

/** A recording has plain quotes and dashes where the page may have typographic ones. */
const MAY_BE_TYPOGRAPHIC = /['"]|\.\.\.|(?<!\p{L})-|-(?!\p{L})/u;
/** A recording names these without what CSS draws on their labels, and Playwright with it. */
const FIELDS = /box$|^(radio|switch|slider|spinbutton)$/;
/** Playwright gives these no role, or none unless they have a name. */
const SELECTORS: Record<string, string> = {
  file: "input[type=file]",
  frame: "iframe, frame",
  label: "label",
  form: "form, [role=form]",
  region: "section, [role=region]",
};
const OWN_LOCATORS: Record<string, string> = {
  text: "text",
  label: "text",
  row: "row",
  section: "section",
  cell: "cell",
  clickable: "clickable",
};

/** `every`: to count elements or show that there are none, so that to miss one would weaken the check. */
type Use = "one" | "every" | "upload";
type Head = Pick<Description, "role" | "name" | "starting" | "like" | "after">;

const wordsOf = (writer: Writer, { name = "", like }: Pick<Head, "name" | "like">): string =>
  like ? writer.helper("like", writer.text(name)) : writer.text(name);

function byRole(writer: Writer, scope: string, { role, name, starting, like }: Head, use: Use): string {
  const words = name === undefined || name === "" ? undefined : wordsOf(writer, { name, like });
  if (like && use !== "every")
    return writer.helper("roleLike", scope, literal(role), writer.text(name ?? ""));
  const pattern = starting && words ? writer.helper("startingWith", words) : undefined;
  if (role === "treeitem" && words && !pattern && !like) return writer.helper("treeItem", scope, words);
  if (role === "textbox" && use !== "every") return writer.helper("textbox", scope, pattern ?? words);
  const wanted = pattern ?? (words && FIELDS.test(role) ? writer.helper("fieldNamed", words) : undefined);
  if (use === "every") return writer.helper("anyOfRole", scope, literal(role), wanted ?? words);
  const loose = wanted ?? (MAY_BE_TYPOGRAPHIC.test(name ?? "") ? writer.helper("named", words) : undefined);
  const options = object(loose ? { name: loose } : { name: words, exact: words && true });
  return call(`${scope}.getByRole`, literal(role), options);
}

function element(writer: Writer, scope: string, head: Head, use: Use): string {
  const { role, name, starting, after } = head;
  const [own, selector] = [OWN_LOCATORS[role], SELECTORS[role]];
  if (name && own) {
    if (starting && !["text", "label", "clickable"].includes(role))
      throw new Refusal(`a ${role} needs its whole name.`);
    return writer.helper(starting ? "textStarting" : own, scope, wordsOf(writer, head));
  }
  if (name && (role === "file" || role === "frame"))
    return writer.helper("labelled", scope, literal(selector ?? ""), writer.text(name));
  if (!name && selector) return call(`${scope}.locator`, literal(selector));
  if (role === "row") return writer.helper("rows", scope);
  if (role === "text" && after !== undefined) return writer.helper("textAfter", scope, writer.text(after));
  if (role === "clickable" && scope !== writer.ui) return writer.helper("iconIn", scope);
  if (own && role !== "cell") {
    throw new Refusal(
      `Playwright cannot find a ${role} that has no name. Give the element a label, and record the suite again.`,
    );
  }
  return byRole(writer, scope, head, use);
}

function inside(writer: Writer, scope: string, part: Part, use: Use): string {
  if (part.role === "row" && part.name) return writer.helper("inRow", scope, wordsOf(writer, part));
  const found = element(writer, scope, part, use);
  return part.role === "frame" ? `${found}.contentFrame()` : found;
}

function described(writer: Writer, description: Description, use: Use): string {
  const { role, name, within, after, end, of, matching } = description;
  const containers = within.filter((part) => part.role !== "section");
  const scope = containers.reduceRight((outer, part) => inside(writer, outer, part, use), writer.ui);
  let code = element(writer, scope, description, use);
  for (const heading of within.filter((part) => part.role === "section")) {
    code = writer.helper("underHeading", code, heading.name && wordsOf(writer, heading));
  }
  if (after !== undefined && (role !== "text" || name))
    code = writer.helper("after", code, writer.text(after));
  if (matching !== undefined) code = writer.helper("matching", code, writer.text(matching));
  if (end === undefined) return code;
  const shown = writer.helper("seen", code);
  if (of === undefined) return typeof end === "number" ? `${shown}.nth(${end - 1})` : `${shown}.${end}()`;
  return writer.helper("nthOf", shown, end === "first" ? 1 : end === "last" ? of : end, of);
}

export function locator(writer: Writer, target: string, use: Use = "one"): string {
  if (target.startsWith("@")) throw new Refusal(`${target} is a ref, which means nothing after its session.`);
  const description = parseDescription(target);
  if (description) return described(writer, mapTexts(description, asRead), use);
  const [, id] = /^\[data-testid="([^"\\]+)"\]$/.exec(target) ?? [];
  const found = call(`${writer.ui}.${id ? "getByTestId" : "locator"}`, writer.text(id ?? target));
  return use === "one" ? `${found}.visible()` : found;
}
