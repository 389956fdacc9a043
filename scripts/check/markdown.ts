import type { Code, Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { toString as textOf } from "mdast-util-to-string";

export interface Located {
  line: number;
  text: string;
}

export interface Snippet extends Located {
  /** Code in a sentence may name a command without its arguments. */
  isInline: boolean;
}

const SHELLS = ["", "sh", "bash", "shell", "zsh"];
const PROMPT = /^\s*\$ (.*)/s;

const descendants = (node: Nodes): Nodes[] => [
  node,
  ...("children" in node ? node.children.flatMap(descendants) : []),
];

const lineOf = (node: Nodes): number => node.position?.start.line ?? 1;

/** In a transcript only the lines after a prompt are commands, and in a workflow those after `run:`. */
function commandPattern({ lang, value }: Code): RegExp {
  if (lang === "yaml" || lang === "yml") return /^\s*(?:- )?run: (.*)/s;
  return SHELLS.includes(lang ?? "") && !/^\s*\$ /m.test(value) ? /(.*)/s : PROMPT;
}

function blockSnippets(block: Code): Snippet[] {
  const pattern = commandPattern(block);
  let next = lineOf(block) + 1;
  return block.value.split(/(?<!\\)\n/).flatMap((whole) => {
    const line = next;
    next += whole.split("\n").length;
    const text = pattern.exec(whole.replaceAll("\\\n", " "))?.[1];
    return text ? [{ line, text, isInline: false }] : [];
  });
}

/** The links of a page, and the pieces of its code that may be shell commands. */
export function readMarkdown(text: string): { links: Located[]; snippets: Snippet[] } {
  const nodes = descendants(fromMarkdown(text));
  return {
    links: nodes.flatMap((node) => ("url" in node ? [{ line: lineOf(node), text: node.url }] : [])),
    snippets: nodes.flatMap((node) => {
      if (node.type === "code") return blockSnippets(node);
      if (node.type !== "inlineCode") return [];
      // In a table, a bar is escaped even within code.
      return [{ line: lineOf(node), text: node.value.replaceAll("\\|", "|"), isInline: true }];
    }),
  };
}

/** What may follow `#` in a link to a page, by GitHub's rule. */
export const anchorsOf = (text: string): string[] =>
  descendants(fromMarkdown(text))
    .filter(({ type }) => type === "heading")
    .map((heading) =>
      textOf(heading)
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
