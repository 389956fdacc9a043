import { collapseSpace } from "../../text/match.ts";
import { labelOf, type Role } from "../../wording/roles.ts";

/** A piece of a document, with what its writer meant to stand under it. */
export interface Block {
  /** A `table` is one that says nothing of steps. The others become items and headings. */
  kind: "heading" | "item" | "text" | "code" | "table";
  text: string;
  /** The text after its label. */
  body: string;
  line: number;
  /** What its label, its column or the heading itself says that it is. */
  role?: Role;
  children: Block[];
  /** A heading's rank. */
  depth?: number;
  /** The first line that is no longer under this heading, unless the file ends first. */
  next?: number;
  /** An item's number. */
  ordinal?: number;
  /** An item with a box to tick. */
  isTask?: boolean;
  /** A heading that is a test case's. */
  isCase?: boolean;
  /** A table whose rows fill in the `<name>`s of its case. */
  isExamples?: boolean;
  /** A row that has more cells than its table has columns. */
  isRagged?: boolean;
  isQuoted?: boolean;
  /** It is struck out. */
  isVoid?: boolean;
  /** The lines of a code block, or a table's rows, header first. */
  rows?: string[][];
}

/** What stands under a table's column or a row's label keeps that role, unless its own label has a clearer one. */
export function blockOf(kind: Block["kind"], words: string, line: number, given?: Role): Block {
  const all = collapseSpace(words);
  const text = all.replace(/^(?:\[[ xX✓✔-]?\](?: |$)|[☐☑□] ?)/, "");
  const label = labelOf(text);
  const isOwn = label && (given === undefined || label.role === "expected");
  return {
    ...{ kind, text, line, children: [], isTask: text !== all },
    ...(isOwn ? { role: label.role, body: label.rest } : { role: given, body: text }),
  };
}

export const endsInColon = ({ text }: Block): boolean => /[:：]$/.test(text);

export const withDescendants = (blocks: Block[]): Block[] =>
  blocks.flatMap((block) => [block, ...withDescendants(block.children)]);

/** The ranks of rows and lines that are headings to whoever wrote them. All are below the real headings. */
export const DEPTH = { row: 6.75, title: 7, role: 8, lead: 9 };
