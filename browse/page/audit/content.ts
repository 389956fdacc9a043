import { leakIn } from "./leak-words.ts";
import { excerpt, isSeen, markOf, selectorOf } from "./marks.ts";
import type { Fault } from "./types.ts";

const CODE =
  "code, pre, kbd, samp, var, tt, textarea, script, style, [contenteditable], [class*=highlight], [class*=CodeMirror]";
const SUSPECT = /undefined|NaN|Invalid Date|\[object |\{\{/;
/** A page with this many code samples is documentation, whose prose may name such values. */
const MANY_SAMPLES = 12;

function blockAround(element: Element): Element {
  let block = element;
  while (block.parentElement && getComputedStyle(block).display === "inline") block = block.parentElement;
  return block;
}

/** The block's text, with each code sample as a word that no rule objects to. */
function proseOf(block: Element): string {
  const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
  let text = "";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const parent = node.parentElement;
    if (!parent || !isSeen(parent)) continue;
    const words = parent.closest(CODE) ? "code" : node.textContent;
    text += blockAround(parent) === block ? words : " ";
  }
  return text.replace(/\s+/g, " ").trim();
}

function leak(element: Element, text: string, value: string, at: number): Fault {
  const around = text.slice(Math.max(0, at - 30), at + value.length + 30);
  const before = text.slice(0, at).split(" ").slice(-2).join(" ").replace(/\d+/g, "#");
  return {
    rule: "leaked-value",
    cause: `${selectorOf(element)} ${before}${value}`,
    subject: value,
    detail: `${selectorOf(element)} shows ${JSON.stringify(around)}`,
    mark: markOf(element),
  };
}

export function leaks(): Fault[] {
  const samples = document.querySelectorAll("code, pre").length;
  const isIndex = document.links.length > 300;
  const isAboutCode = samples >= MANY_SAMPLES || isIndex;
  const blocks = new Set<Element>();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const parent = node.parentElement;
    if (SUSPECT.test(node.textContent ?? "") && parent && !parent.closest(CODE))
      blocks.add(blockAround(parent));
  }
  const fields = Array.from(
    document.querySelectorAll<HTMLInputElement>(
      "input:not([type=password], [type=hidden], [type=radio], [type=checkbox])",
    ),
  );
  const texts: [Element, string][] = [
    ...Array.from(blocks, (block): [Element, string] => [block, proseOf(block)]),
    ...fields.filter(isSeen).map((field): [Element, string] => [field, field.value]),
  ];
  const title = document.querySelector("title");
  if (title) texts.push([title, document.title]);
  return texts.flatMap(([element, text]) => {
    // A heading or a term that is just the word introduces it.
    const found = leakIn(
      text,
      isAboutCode || (samples > 0 && element.matches("h1, h2, h3, h4, dt, th, title")),
    );
    return found ? [leak(element, text, found.value, found.at)] : [];
  });
}

export function brokenImages(): Fault[] {
  const broken = Array.from(document.images).filter(
    (image) => image.complete && image.naturalWidth === 0 && image.currentSrc !== "" && isSeen(image),
  );
  return broken.map((image) => ({
    rule: "broken-image",
    cause: image.currentSrc.slice(0, 300),
    subject: image.currentSrc.slice(0, 300),
    detail: `${selectorOf(image)}${image.alt ? ` "${excerpt(image.alt)}"` : ""} shows no picture`,
    mark: markOf(image),
  }));
}
