// Adds a suite to a scenario's text. It only inserts, since printing the document anew would reformat it.
import { isDeepStrictEqual } from "node:util";
import { Document, isMap, isNode, isScalar, isSeq, type Node, parseDocument, type YAMLSeq } from "yaml";

export interface Entry {
  name: string;
  path: string;
  needs?: string[];
  tags?: string[];
}

type Insertion = [offset: number, text: string];

function printed(entry: Entry, asFlow: boolean): string[] {
  const document = new Document(entry);
  for (const node of [document.get("needs"), document.get("tags")]) if (isSeq(node)) node.flow = true;
  if (isMap(document.contents)) document.contents.flow = asFlow;
  const text = document.toString({ lineWidth: 0, flowCollectionPadding: false }).trimEnd();
  return asFlow ? [`{ ${text.slice(1, -1)} }`] : text.split("\n");
}

export const entryLine = (entry: Entry): string => printed(entry, true).join("");

const lineStart = (text: string, offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;

function lineEnd(text: string, offset: number): number {
  const length = text.slice(offset).search(/\r?\n/);
  return length === -1 ? text.length : offset + length;
}

/** Where a node's last value ends. The node's own range may take in the comments that follow it. */
function endOf(node: Node): number {
  const last = isMap(node) ? node.items.at(-1) : undefined;
  const inner = isSeq(node) ? node.items.at(-1) : (last?.value ?? last?.key);
  const isBlock = (isMap(node) || isSeq(node)) && !node.flow;
  return isBlock && isNode(inner) ? endOf(inner) : (node.range?.[1] ?? 0);
}

function intoBrackets(text: string, list: YAMLSeq, entry: Entry): Insertion {
  const last = list.items.at(-1);
  if (!isNode(last)) return [(list.range?.[0] ?? 0) + 1, entryLine(entry)];
  const [start = 0] = last.range ?? [];
  const lead = text.slice(lineStart(text, start), start);
  return [endOf(last), `,${lead.trim() === "" ? `\n${lead}` : " "}${entryLine(entry)}`];
}

function afterLastItem(text: string, list: YAMLSeq, last: Node, entry: Entry): Insertion {
  const [start = 0] = list.range ?? [];
  const indent = " ".repeat(start - lineStart(text, start));
  const dash = /^- +(?=[^\s#])/.exec(text.slice(start))?.[0] ?? "- ";
  const lines = printed(entry, !isMap(last) || Boolean(last.flow));
  const gap = last.spaceBefore ? "\n" : "";
  const item = lines.map((line, at) => `\n${indent}${at === 0 ? dash : " ".repeat(dash.length)}${line}`);
  return [lineEnd(text, endOf(last) - 1), gap + item.join("")];
}

function insertionFor(text: string, document: Document, entry: Entry): Insertion | undefined {
  if (!isMap(document.contents)) return undefined;
  const pair = document.contents.items.find(({ key }) => isScalar(key) && key.value === "suites");
  const item = `\n  - ${entryLine(entry)}`;
  if (!isNode(pair?.key)) return [text.trimEnd().length, `\nsuites:${item}`];
  const list = pair.value;
  if (!isSeq(list)) return [lineEnd(text, endOf(pair.key)), item];
  const last = list.items.at(-1);
  return !list.flow && isNode(last)
    ? afterLastItem(text, list, last, entry)
    : intoBrackets(text, list, entry);
}

/** `text` with the entry last among its suites, or undefined if that would change anything else. */
export function withEntry(text: string, entry: Entry): string | undefined {
  const before = parseDocument(text, { merge: true });
  const insertion = insertionFor(text, before, entry);
  if (!insertion) return undefined;
  const [offset, added] = insertion;
  const newline = /\r?\n/.exec(text)?.[0] ?? "\n";
  const edited = text.slice(0, offset) + added.replaceAll("\n", newline) + text.slice(offset);
  const after = parseDocument(edited, { merge: true });
  if (before.errors.length > 0 || after.errors.length > 0) return undefined;
  const data: { suites?: unknown } = before.toJS({ maxAliasCount: -1 });
  const suites = [...(Array.isArray(data.suites) ? data.suites : []), entry];
  return isDeepStrictEqual(after.toJS({ maxAliasCount: -1 }), { ...data, suites }) ? edited : undefined;
}
