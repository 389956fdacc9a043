// Takes a document apart into its cases, each with what it has from the headings above it.

import type { WrittenCase } from "../../wording/case.ts";
import type { Keywords } from "../../wording/keywords.ts";
import { refuseOver } from "../../wording/limits.ts";
import type { WrittenStep } from "../../wording/sentence.ts";
import { type Block, withDescendants } from "./block.ts";
import { isMarked, isSection, testsUnder } from "./sections.ts";
import { StepReader } from "./steps.ts";

/** What the cases under a heading have from it and from those above. */
interface Shared {
  steps: WrittenStep[];
  before: string[];
  after: string[];
}

/** Renumbering the cases and ticking their boxes changes no test. */
const essenceOf = (lines: string[]): string =>
  lines
    .map((line) =>
      line
        .replace(/^(#+ )[\d.]+ /, "$1")
        .replace(/\[[xX]\]/, "[ ]")
        .trimEnd(),
    )
    .filter((line) => !/^[-*_]*$/.test(line))
    .join("\n");

/** Each row of a section's examples, as the values for its names. */
const examplesOf = ({ children }: Block): Map<string, string>[] =>
  withDescendants(children).flatMap(({ isExamples, rows: [names = [], ...rows] = [] }) =>
    isExamples ? rows.map((cells) => new Map(names.map((name, at) => [name, cells[at] ?? ""]))) : [],
  );

function filledIn(outline: WrittenCase, values: Map<string, string>, example: number): WrittenCase {
  const fill = (text: string): string => text.replace(/<([^<>]+)>/g, (all, name) => values.get(name) ?? all);
  const steps = outline.steps.map((step) => ({
    ...step,
    text: fill(step.text),
    action: step.action && fill(step.action),
    outcome: step.outcome && fill(step.outcome),
  }));
  return { ...outline, steps, example, text: fill(outline.text), essence: fill(outline.essence) };
}

const TAG = /(?:^| )@([^\s,]+)/g;

export class CaseFinder {
  readonly cases: WrittenCase[] = [];
  /** The blocks that are in some case's steps. */
  readonly used = new Set<Block>();
  /** How many of the cases are marked as such. */
  marked = 0;
  #size = 0;

  constructor(
    root: Block,
    readonly lines: string[],
    readonly keywords: Keywords,
  ) {
    this.#visit(root, { steps: [], before: [], after: [] });
  }

  readonly #read = (blocks: Block[]): StepReader => new StepReader(blocks, this.keywords);

  #take(blocks: Block[]): WrittenStep[] {
    const { steps, used } = this.#read(blocks);
    for (const block of used) this.used.add(block);
    return steps;
  }

  #linesOf(from: number, next = Infinity): string[] {
    return this.lines.slice(from - 1, next - 1);
  }

  #add(section: Block, own: string[], blocks: Block[], { steps, before, after }: Shared): void {
    const examples = examplesOf(section);
    const text = [...before, ...own, ...after].join("\n");
    this.#size += text.length * (examples.length || 1);
    refuseOver(section.line, this.#size, "expansion");
    const written = {
      title: section.text.replace(TAG, "").trim(),
      tags: [...section.text.matchAll(TAG)].map(([, tag = ""]) => tag),
      line: section.line,
      text,
      essence: essenceOf([...before, ...own]),
      steps: [...steps, ...this.#take(blocks)],
    };
    if (examples.length === 0) this.cases.push(written);
    for (const [at, values] of examples.entries()) this.cases.push(filledIn(written, values, at + 1));
    this.marked += examples.length || Number(isMarked(section));
  }

  #visit(section: Block, shared: Shared): void {
    const tests = testsUnder(section, this.#read);
    const [first] = tests;
    if (!first) {
      this.#add(section, this.#linesOf(section.line, section.next), [{ ...section, isCase: true }], shared);
      return;
    }
    const lead = this.#linesOf(section.line, first.line);
    const leading = section.children.slice(0, section.children.indexOf(first));
    const steps = [...shared.steps, ...this.#take(leading.filter(({ role }) => role === "given"))];
    // A heading may have a test of its own, before those under it.
    const own = leading.filter((each) => each.role !== "given" && !isSection(each));
    const isTest =
      own.some(({ kind, role }) => kind === "item" || role === "steps") &&
      this.#read(own).steps.some(({ isExpectation }) => isExpectation);
    if (isTest) this.#add({ ...section, children: own }, lead, own, { ...shared, steps });

    const between = tests.flatMap(({ next }, at) =>
      next ? this.#linesOf(next, tests[at + 1]?.line ?? section.next) : [],
    );
    const before = [...shared.before, ...(isTest ? lead.slice(0, 1) : lead)];
    for (const test of tests) this.#visit(test, { steps, before, after: [...between, ...shared.after] });
  }
}
