// A code block of commands, with comments among them that say what to expect.

import { isExpecting, labelOf } from "../../wording/roles.ts";
import { type Block, blockOf } from "./block.ts";

const COMMENT = /^\s*(?:#|\/\/|--) ?(.*)/;

export const looksLikeCommand = ({ text }: Block): boolean => /^(?:\$|curl|npm|git|select) /i.test(text);

/** Each run of commands as one item, and each such comment as another. */
export function scriptOf({ rows = [], line }: Block): Block[] {
  const parts: Block[] = [];
  for (const [at, [text = ""]] of rows.entries()) {
    const comment = COMMENT.exec(text)?.[1];
    const last = parts.at(-1);
    if (comment !== undefined) {
      const expects = isExpecting(labelOf(comment)?.role) || /^should\b/i.test(comment);
      if (expects) parts.push(blockOf("item", comment, line + at + 1, "expected"));
    } else if (text.trim() === "") continue;
    else if (last?.role === "steps") last.text += `; ${text.trim()}`;
    else parts.push({ ...blockOf("item", text, line + at + 1), role: "steps" });
  }
  return parts;
}
