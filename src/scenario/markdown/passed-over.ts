// What looks like a test and is in no step, so that nobody would have to check it.

import { shorten } from "../../text/display.ts";
import { MOST_OUTPUT_LINES } from "../../wording/arguments.ts";
import type { Warning } from "../../wording/case.ts";
import { plainlyExpects, senseOf } from "../../wording/clauses.ts";
import { SAYS_EXPECTED } from "../../wording/outcomes.ts";
import { isExpecting, type Role } from "../../wording/roles.ts";
import type { WrittenStep } from "../../wording/sentence.ts";
import type { Block } from "./block.ts";

/** And not only in passing, as in "it works as expected" or "the expected results are below". */
const saysExpected = (text: string): boolean =>
  SAYS_EXPECTED.test(text) &&
  (/[:："“«「\d]|\bexpect(?:s?\b|ed to\b)/i.test(text) || text.search(SAYS_EXPECTED) < 5);
const AS_STEP = 'To have it checked, write it as a list item under "Expected:" in its test.';

/** An overview may say what users should be able to do. It gives no orders to check, and quotes no results. */
const isPointed = (text: string): boolean =>
  /^then\b/i.test(text) || senseOf(text) === "check" || (plainlyExpects(text) && /["“«„「]/.test(text));

function complaintOf(block: Block, role: Role | undefined, followsStep: boolean): string | undefined {
  const isForPeople = role === "about" || role === "data";
  const shown = `"${shorten(block.text, 50)}"`;
  if (block.isVoid) return "this item is struck out, so it is no step.";
  if (block.isRagged)
    return "this row has more cells than its table has columns, so its last became no step. Within a cell, write | as \\|.";
  if (block.kind === "table") {
    if (role === "data" || (isForPeople && !SAYS_EXPECTED.test(block.rows?.[0]?.join() ?? "")))
      return undefined;
    return 'this table became no step. If it is a test, name its columns "Action" and "Expected result". If not, put it under a heading such as "Test data".';
  }
  if (
    block.kind === "item" &&
    !block.role &&
    (!isForPeople || block.isTask || saysExpected(block.text) || isPointed(block.text))
  )
    return `this list became no step, from ${shown} on. Move it into a test, or under a heading such as "Overview" if it is none.`;
  if (block.kind === "heading")
    return block.role === "expected" && block.children.length === 0
      ? `nothing stands under ${shown}, so nothing is expected there.`
      : undefined;
  const isOutcome = isExpecting(role) || (block.role === "steps" && block.body !== "");
  const saysSo =
    block.role !== "about" && (saysExpected(block.text) || (role === "note" && plainlyExpects(block.body)));
  const statesFact =
    followsStep && !block.role && /["“«„「\d]/.test(block.text) && senseOf(block.text) === "statement";
  return isOutcome || saysSo || (block.kind === "text" && statesFact)
    ? `${block.kind === "code" ? "this code block" : shown} became no step. ${AS_STEP}`
    : undefined;
}

/** One warning for each run of blocks that have the same fault. */
export function passedOver(blocks: Block[], used: ReadonlySet<Block>, inherited?: Role): Warning[] {
  let last: Block | undefined;
  return blocks.flatMap((block, at) => {
    const role = block.role ?? (block.isCase ? undefined : inherited);
    const isCut =
      used.has(block) &&
      block.kind === "code" &&
      role === "expected" &&
      (block.rows?.length ?? 0) > MOST_OUTPUT_LINES;
    if (isCut)
      return {
        line: block.line,
        message: `only the first ${MOST_OUTPUT_LINES} lines of this output are checked.`,
      };
    const message = used.has(block) ? undefined : complaintOf(block, role, used.has(blocks[at - 1] as Block));
    const isRepeat = message && block.kind === "item" && last?.kind === "item" && !block.isVoid;
    if (message || block.kind !== "item" || used.has(block)) last = message ? block : undefined;
    if (message) return isRepeat ? [] : { line: block.line, message };
    return passedOver(block.children, used, role);
  });
}

/** The steps that may have been meant as expectations, though no word of them says so. */
export const unclearAmong = (steps: WrittenStep[]): Warning[] =>
  steps
    .filter(({ isUnclear }) => isUnclear)
    .map(({ line, text, isContext }) => ({
      line,
      message: `"${shorten(text, 50)}" is read as ${isContext ? "a note" : "an action, for want of a word that says"}. If it is to be checked, begin it with "Then".`,
    }));
