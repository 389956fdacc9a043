// The words of a paragraph, a heading or a cell, without their markup.

import type { Nodes } from "mdast";
import { outputOf } from "../../wording/arguments.ts";
import { labelOf } from "../../wording/roles.ts";

/** Stands for `<br>`, which begins no new line of the file. */
export const BREAK = "\v";
const TAG =
  /<\/?(?:a|b|i|u|p|em|strong|span|div|font|code|kbd|img|input|ul|ol|li|sub|sup|mark|small|details|summary|center)(?:\s[^<>]*)?\/?>/gi;

export function wordsOf(node: Nodes): string {
  if (node.type === "html")
    return node.value
      .replace(/<!--.*?(?:-->|$)/gs, "")
      .replace(/<br ?\/?>|<li>/gi, BREAK)
      .replace(TAG, "");
  if (node.type === "image") return node.alt ?? "";
  if (node.type === "break") return "\n";
  if (node.type === "delete") return "";
  if ("value" in node) return node.value;
  return "children" in node ? node.children.map(wordsOf).join("") : "";
}

/** Code is no quote, unless it is all that is expected, as in "Expected: `Done`". */
export function withOutputQuoted(node: Nodes, label = ""): string {
  const all = wordsOf(node);
  const last = "children" in node ? node.children.at(-1) : undefined;
  if (last?.type !== "inlineCode") return all;
  const lead = all.slice(0, -last.value.length);
  const { role, rest } = labelOf(label + lead) ?? {};
  return role === "expected" && rest === "" ? lead + (outputOf([last.value]) || last.value) : all;
}
