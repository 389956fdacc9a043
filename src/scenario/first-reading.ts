// How the first release read a suite. Its recordings and its runs are numbered by this, so it never changes.

import type { Nodes, Paragraph, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { BASIC_QUOTE } from "../text/literals.ts";
import { collapseSpace } from "../text/match.ts";
import type { Step } from "./steps.ts";

const FRONT_MATTER = /^---[ \t]*\n(?:[\w-]+:.*\n)(?:.*\n)*?(?:---|\.\.\.)[ \t]*(\n|$)/;
const EXPECTING_HEADING =
  /^[\W\d]*(expect(ed|ations?)?|success|acceptance|verif(y|ications?)|assertions?)\b|\b(criteria|should)\b|^\W*(then|outcomes?|results?|checks)\W*$/i;
const CONTEXT_HEADING =
  /^[^\p{L}]*(pre-?(condition|requisite)|background|assum|given|context|notes?\b|remark|set-?up|before you|starting|pr[eé]-?(condi|requi)|voraussetz|vorbeding|предуслов|контекст|примечан|사전|전제|前提|前置)/iu;
const EXPECTING_START =
  /(^|[.!?:;]\s+)\W*(then|expect(ed)?|verify|assert|ensure|make sure|(check|confirm) that)\b/i;
const EXPECTING_WORD = /\b(should(n['’]t)?|shows)\b/i;
const CONTINUATION = /^(and|but)\b/i;
const EXPECTED_LABEL = /^expected( \w+)?\s*:/i;
/** List markers that CommonMark does not know, from text pasted out of a word processor or typed in haste. */
const LOOSE_BULLET = /^( *)[•◦▪‣·]\s*/gm;
const LOOSE_NUMBER = /^( *\d{1,3})(?:[.)](?=\p{L})|[、．）]\s*)/gmu;
/** Ranks below every real heading. */
const LABEL_DEPTH = 7;

function wordsOf(node: Nodes): string {
  if (node.type === "html") return node.value.replace(/<!--.*?-->/gs, "");
  if (node.type === "image") return node.alt ?? "";
  if (node.type === "break") return " ";
  if ("value" in node) return node.value;
  if (!("children" in node)) return "";
  const isBlock = ["list", "listItem", "blockquote"].includes(node.type);
  return node.children.map(wordsOf).join(node.type === "list" ? "; " : isBlock ? " " : "");
}

const textOf = (node: Nodes): string => collapseSpace(wordsOf(node)).replace(/^\[[ xX]\](\s+|$)/, "");

/** A short line in bold, or ending in a colon, is a heading to whoever wrote it. */
function isLabel(paragraph: Paragraph): boolean {
  const text = textOf(paragraph);
  const isBold = paragraph.children.length === 1 && paragraph.children[0]?.type === "strong";
  return text.split(" ").length <= 5 && (text.endsWith(":") || (isBold && !/[.!]$/.test(text)));
}

function headingDepth(block: RootContent): number | undefined {
  if (block.type === "heading") return block.depth;
  return block.type === "paragraph" && isLabel(block) ? LABEL_DEPTH : undefined;
}

function readsAsExpectation(text: string, previous: Step | undefined): boolean {
  const prose = text.replace(BASIC_QUOTE, '""');
  if (CONTINUATION.test(prose) && previous?.isExpectation) return true;
  return EXPECTING_START.test(prose) || EXPECTING_WORD.test(prose);
}

/** A list item that went unrecognised would be a step that nobody has to prove. */
const tidied = (markdown: string): string =>
  Bun.stripANSI(markdown)
    .replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, ""))
    .replace(/[\u00a0\u202f\u3000]/g, " ")
    .replace(LOOSE_BULLET, "$1- ")
    .replace(LOOSE_NUMBER, "$1. ");

/** Whether there is a list between the headings before and after the block at `at`. */
function sectionHasList(blocks: RootContent[], at: number): boolean {
  const isHeading = (block: RootContent): boolean => headingDepth(block) !== undefined;
  const start = blocks.slice(0, at).findLastIndex(isHeading) + 1;
  const length = blocks.slice(start).findIndex(isHeading);
  return blocks
    .slice(start, length === -1 ? undefined : start + length)
    .some((block) => block.type === "list");
}

/**
 * A suite's steps: its top-level list items through the whole file, or its paragraphs if it has none.
 * What is expected counts even where it is written as a paragraph after a list.
 */
export function firstReading(markdown: string): Step[] {
  const blocks = fromMarkdown(tidied(markdown)).children;
  const hasList = blocks.some((block) => block.type === "list");
  const steps: Step[] = [];
  let headings: { depth: number; expects: boolean; isContext: boolean }[] = [];
  for (const [at, block] of blocks.entries()) {
    const depth = headingDepth(block);
    if (depth !== undefined) {
      // A title such as "Acceptance test for checkout" names the suite, not a kind of step.
      const isTitle = depth === 1 && block === blocks[0];
      const expects = !isTitle && EXPECTING_HEADING.test(textOf(block));
      const isContext = !isTitle && CONTEXT_HEADING.test(textOf(block));
      headings = [...headings.filter((outer) => outer.depth < depth), { depth, expects, isContext }];
      continue;
    }
    const isExpected = headings.some(({ expects }) => expects);
    const isStep =
      block.type === "paragraph" &&
      (!hasList || EXPECTED_LABEL.test(textOf(block)) || (isExpected && !sectionHasList(blocks, at)));
    const items = block.type === "list" ? block.children : isStep ? [block] : [];
    for (const item of items) {
      const text = textOf(item);
      if (text === "") continue;
      const isExpectation = isExpected || readsAsExpectation(text, steps.at(-1));
      const context = headings.at(-1)?.isContext && { isContext: true };
      steps.push({
        number: steps.length + 1,
        text,
        isExpectation,
        ...context,
      });
    }
  }
  return steps;
}
