// Puts each block under the heading, the label or the line that its writer meant it to stand under.

import { plainlyActs, plainlyExpects, proseOf, senseOf } from "../../wording/clauses.ts";
import { isAboutApp, isExpecting, mayNameFeature } from "../../wording/roles.ts";
import { USES_CONTROL } from "../../wording/vocabulary.ts";
import { type Block, blockOf, DEPTH, endsInColon, withDescendants } from "./block.ts";

/** Whether a block belongs to the line before it, which leads into it with a colon or is an expectation's label. */
function isLedInto(block: Block, lead: Block): boolean {
  const last = lead.children.at(-1);
  if (block.kind === "item")
    return (
      lead.kind === "text" &&
      endsInColon(lead) &&
      (!last || (last.kind === "item" && !block.ordinal === !last.ordinal))
    );
  if (block.kind !== "code" && block.kind !== "table") return false;
  return !last && (endsInColon(lead) || (block.kind === "code" && lead.role === "expected"));
}

/** Whether a block goes on with the test, and is no part of the label that stands before it. */
function leaves(block: Block, next: Block | undefined, { depth = 0, role, children }: Block): boolean {
  if (depth < DEPTH.role || role === "steps") return false;
  // A label that we do not know may part results from each other, but it ends the preconditions.
  if (!block.role && endsInColon(block) && block.kind !== "item")
    return children.length > 0 && role !== undefined && !isExpecting(role);
  if (block.kind === "text") return block.role !== undefined && block.role !== role;
  if (children.length === 0) return false;
  // The next command, after the output of the last.
  if (block.kind === "code") return next?.role === "expected";
  // A numbered step, after the label's bullets or prose.
  return block.ordinal !== undefined && children.every(({ ordinal }) => !ordinal);
}

/** Whether a block stands where steps and results do, and not among a test's particulars. */
function isAmongSteps({ kind }: Block, { role, depth, children }: Block, isInStep: boolean): boolean {
  const isUnderLabel = isInStep || depth === DEPTH.lead || role === "steps" || isExpecting(role);
  const last = children.at(-1);
  if (kind === "text") return isUnderLabel && last?.kind !== "item";
  return (
    kind === "item" &&
    (isUnderLabel || (last !== undefined && (endsInColon(last) || (last.kind === "item" && !last.role))))
  );
}

/** "Order summary" and "Comments" are labels of ours, and also features that a test may be named after. */
function isMisnamedTest({ kind, role, text, children }: Block): boolean {
  if (kind !== "heading" || (role !== "about" && role !== "data" && role !== "note")) return false;
  const items = withDescendants(children).filter((each) => each.kind === "item");
  if (role === "note" && items.some(({ isTask }) => isTask)) return true;
  const using = mayNameFeature(text) ? items.findIndex(({ body }) => USES_CONTROL.test(proseOf(body))) : -1;
  const states = ({ isTask, body }: Block): boolean => isTask === true || senseOf(body) === "statement";
  if (using !== -1 && items.slice(using + 1).some(states)) return true;
  const acting = items.findIndex(({ body }) => plainlyActs(body));
  const expects = ({ role, body }: Block): boolean =>
    isExpecting(role) || plainlyExpects(body) || /^then\b/i.test(body);
  return (
    children.some(({ role }) => role === "steps") || (acting !== -1 && items.slice(acting + 1).some(expects))
  );
}

export function nested(blocks: Block[], isInStep = false): Block[] {
  const root: Block = { ...blockOf("heading", "", 0), depth: 0 };
  const open = [root];
  for (const [at, block] of blocks.entries()) {
    if (
      isAboutApp(block.text, block.ordinal !== undefined) &&
      isAmongSteps(block, open.at(-1) ?? root, isInStep)
    )
      Object.assign(block, { role: undefined, body: block.text });
    let { depth } = block;
    if (depth === DEPTH.lead && leaves(block, undefined, open.at(-1) ?? root)) open.pop();
    if (depth !== undefined) {
      // Some put a case's "Steps" at the rank of its title.
      const twin = open.findLast((each) => each.depth === depth);
      if (block.role && block.role !== "about" && twin?.isCase) depth += 0.5;
      block.depth = depth;
      while ((open.at(-1)?.depth ?? 0) >= depth) (open.pop() as Block).next = block.line;
    } else while (leaves(block, blocks[at + 1], open.at(-1) ?? root)) open.pop();
    if (block.kind === "heading" && block.isVoid) continue;
    const { children } = open.at(-1) ?? root;
    const lead = children.at(-1);
    (lead && lead.kind !== "heading" && isLedInto(block, lead) ? lead.children : children).push(block);
    if (depth !== undefined) open.push(block);
  }
  for (const heading of blocks.filter(isMisnamedTest)) heading.role = undefined;
  return root.children;
}
