// Writes the page out as a recipe's fixture. Only what is listed here gets in, so that a script, a
// token or what was typed into a form cannot come along under a name that nobody thought of.
import { renderedParent, shadowRootOf } from "../hooks.ts";
import { flowOf, isTicked, NEVER_SHOWN } from "./text.ts";
import { SECRET_NAME } from "./types.ts";

/** The elements that data was read from, each with the attributes that were read. */
export type Used = Map<Element, string[]>;

const STRUCTURE = /^(id|class|role|type|name|for|lang|open|selected|scope|(aria-)?(row|col)span)$/;
const NAMING = /^(aria-label(ledby)?|aria-level|alt|title|data-testid)$/;
const NEVER_KEPT = /^(on.*|srcdoc|http-equiv|nonce)$/;
const VOID = /^(area|br|col|hr|img|input|meta|source|track|wbr)$/;
const BLOCKS =
  /^(body|div|p|[uod]l|li|d[td]|h[1-6]|table|t[rdh]|t(head|body|foot)|caption|main|nav|header|footer|section|article|aside|form)$/;
const INLINES =
  /^(a|span|b|i|em|strong|small|code|img|br|label|button|time|su[bp]|svg|g|path|rect|circle|ellipse|line)$/;
const RANDOM = /eyJ[\w.-]{20,}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|(?=[\w+=]*\d)[\w+=]{20,}/gi;

const FLOW = "data-proofrun-flow";
const STYLE = ["none", "inline", "block"].map((flow) => `[${FLOW}=${flow}]{display:${flow}!important}`);

export const escaped = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

const redacted = (text: string): string => text.replace(RANDOM, "redacted");

function holdsSecret(element: Element, attribute: string): boolean {
  if (SECRET_NAME.test(attribute)) return true;
  if (attribute !== "value" && attribute !== "content") return false;
  return SECRET_NAME.test(["type", "name", "id"].map((name) => element.getAttribute(name)).join(" "));
}

function attributesOf(element: Element, read: string[], selected: string[]): string {
  const kept = Array.from(element.attributes).flatMap(({ name, value }) => {
    if (NEVER_KEPT.test(name) || (name === "checked" && read.includes(name))) return [];
    if (STRUCTURE.test(name)) return [[name, value]];
    // Without an `href`, an anchor is no link.
    if (!read.includes(name) && !selected.includes(name) && !NAMING.test(name))
      return name === "href" ? [[name, ""]] : [];
    if (holdsSecret(element, name) || /^\s*javascript:/i.test(value)) return [[name, ""]];
    return [[name, read.includes(name) ? value : redacted(value)]];
  });
  if (read.includes("checked") && isTicked(element))
    kept.push(element.matches(":checked") ? ["checked", ""] : ["aria-checked", "true"]);
  // The copy has none of the page's styles, so it says what they did to the text.
  const flow = flowOf(element);
  const isUsual = (flow === "block" ? BLOCKS : INLINES).test(element.localName) && flow !== "none";
  if (!isUsual || selected.includes("style")) kept.push([FLOW, flow]);
  return kept.map(([name, value = ""]) => ` ${name}="${escaped(value)}"`).join("");
}

export function copyPage(used: Used, selected: string[], head = ""): string {
  const needed = new Set<Element>();
  for (const element of used.keys()) {
    for (let at: Element | null = element; at && !needed.has(at); at = renderedParent(at)) needed.add(at);
  }
  const inside = (parent: Node, isData: boolean): string =>
    Array.from(parent.childNodes, (child) => write(child, isData)).join("");

  function write(node: Node, isInData: boolean): string {
    if (node instanceof Text)
      return escaped(isInData ? node.data : redacted(node.data)).replace(/\s+/g, (gap) =>
        gap.includes("\n") ? "\n" : " ",
      );
    if (!(node instanceof Element)) return "";
    const tag = node.localName;
    // Something has to keep its place, for `:nth-child`.
    if (NEVER_SHOWN.has(tag) || tag === "link" || tag === "base") return "<template></template>";
    const opening = `<${tag}${attributesOf(node, used.get(node) ?? [], selected)}>`;
    if (VOID.test(tag)) return opening;
    if (tag === "textarea" || (!needed.has(node) && flowOf(node) === "none")) return `${opening}</${tag}>`;
    const isData = isInData || used.has(node);
    const root = shadowRootOf(node);
    const shadow = root ? `<template shadowrootmode="open">${inside(root, isData)}</template>` : "";
    return `${opening}${shadow}${inside(node, isData)}</${tag}>`;
  }

  return [
    "<!doctype html>",
    `<html${attributesOf(document.documentElement, [], selected)}><head><meta charset="utf-8">`,
    `<base href="${escaped(document.baseURI)}">`,
    `<style>${STYLE.join("")}</style>${head}</head>`,
    `${document.body ? write(document.body, false) : ""}</html>\n`,
  ].join("\n");
}
