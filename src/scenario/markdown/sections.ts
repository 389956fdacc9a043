// Which of a document's sections are tests of their own.

import { partTitle } from "../../wording/roles.ts";
import type { WrittenStep } from "../../wording/sentence.ts";
import { type Block, withDescendants } from "./block.ts";

type Read = (blocks: Block[]) => { steps: WrittenStep[] };

const holdsCases = (block: Block): boolean => withDescendants(block.children).some(({ isCase }) => isCase);

export const isSection = (block: Block): boolean =>
  block.kind === "heading" && (!block.role || holdsCases(block));

const hasSteps = ({ children }: Block): boolean =>
  children.some(({ role }) => role === "steps") ||
  (children.some(({ role }) => role === "expected") && children.some(({ ordinal }) => ordinal === 1));

/** Its title says that it is a case, or it has labelled steps of its own. */
export const isMarked = (section: Block): boolean =>
  section.isCase === true || (hasSteps(section) && !goesOn(section));

/** "Step 2", or a list whose numbers carry on from the section before. */
function goesOn({ text, children }: Block): boolean {
  return (
    partTitle(text) !== undefined ||
    (withDescendants(children).find(({ ordinal }) => ordinal)?.ordinal ?? 1) > 1
  );
}

const holdsMarked = (section: Block): boolean =>
  isMarked(section) || section.children.filter(isSection).some(holdsMarked);

function holdsTest(section: Block, read: Read): boolean {
  if (holdsMarked(section) && !isMarked(section)) return true;
  const { children } = section;
  if (children.filter(isSection).some((each) => holdsTest(each, read))) return true;
  const { steps } = read([
    { ...section, children: children.filter((each) => !isSection(each) || goesOn(each)) },
  ]);
  if (isMarked(section)) return steps.length > 0;
  // One paragraph that says "should" is an introduction.
  const isListed =
    steps.length > 1 || withDescendants(children).some(({ kind, role }) => kind === "item" || role);
  return isListed && steps.some(({ isExpectation }) => isExpectation);
}

/** The sections right under a heading that are tests, or hold some. None if it is one test, in however many parts. */
export function testsUnder(section: Block, read: Read): Block[] {
  const tests = section.children.filter(isSection).filter((each) => holdsTest(each, read));
  const marked = tests.filter(holdsMarked);
  if (!isMarked(section)) return marked.length === 0 && tests.some(goesOn) ? [] : tests;
  const named = withDescendants(tests).filter(({ isCase }) => isCase);
  return named.length > 1 || (!section.isCase && marked.length > 1) ? tests : [];
}
