// A Markdown file as one test, and as the several cases that it may hold.

import { type Keywords, keywordsIn } from "../../wording/keywords.ts";
import { refuseOver } from "../../wording/limits.ts";
import { partTitle } from "../../wording/roles.ts";
import type { WrittenStep } from "../../wording/sentence.ts";
import { type Block, withDescendants } from "./block.ts";
import { outlineOf } from "./outline.ts";
import { passedOver, unclearAmong, type Warning } from "./passed-over.ts";
import { StepReader } from "./steps.ts";

export interface WrittenCase {
  title: string;
  line: number;
  /** What an agent is shown: the case, and the parts of the file that are no other case's. */
  text: string;
  /** The part of that whose change calls for a new proof. */
  essence: string;
  steps: WrittenStep[];
  tags: string[];
  /** Which row of its outline's examples it is. */
  example?: number;
}

export interface Cases {
  cases: WrittenCase[];
  /** `marked` as cases, or only `headed`. If `partly`, then some of the file's steps are in none of them. */
  evidence: "marked" | "headed" | "partly";
  warnings: Warning[];
}

const holdsCases = (block: Block): boolean => withDescendants(block.children).some(({ isCase }) => isCase);

const isSection = (block: Block): boolean => block.kind === "heading" && (!block.role || holdsCases(block));

const hasSteps = ({ children }: Block): boolean =>
  children.some(({ role }) => role === "steps") ||
  (children.some(({ role }) => role === "expected") && children.some(({ ordinal }) => ordinal === 1));

const isMarked = (section: Block): boolean =>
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

export class MarkdownDocument {
  readonly #lines: string[];
  readonly #keywords: Keywords;
  readonly #root: Block;

  constructor(text: string) {
    this.#lines = text.split("\n");
    refuseOver(1, this.#lines.length, "lines");
    this.#keywords = keywordsIn(text);
    const children = outlineOf(text, this.#keywords);
    // A title such as "Acceptance test for checkout" names the suite, and no kind of step.
    if (children[0]?.depth === 1 && !children.slice(1).some(({ role }) => role)) children[0].role = undefined;
    this.#root = { kind: "heading", text: "", body: "", line: 1, children };
  }

  #read(blocks: Block[]): StepReader {
    return new StepReader(blocks, this.#keywords);
  }

  #warnings(used: ReadonlySet<Block>, tests: WrittenStep[][]): Warning[] {
    const all = [...passedOver(this.#root.children, used), ...tests.flatMap(unclearAmong)];
    return [...new Map(all.map((warning) => [warning.line, warning])).values()].sort(
      (a, b) => a.line - b.line,
    );
  }

  /** The whole file as one test. */
  whole(): { steps: WrittenStep[]; warnings: Warning[] } {
    const { steps, used } = this.#read(this.#root.children);
    return { steps, warnings: this.#warnings(used, [steps]) };
  }

  #holdsTest(section: Block): boolean {
    if (holdsMarked(section) && !isMarked(section)) return true;
    const inner = section.children.filter(isSection);
    if (inner.some((each) => this.#holdsTest(each))) return true;
    const { steps } = this.#read([
      { ...section, children: section.children.filter((each) => !isSection(each) || goesOn(each)) },
    ]);
    const isListed =
      withDescendants(section.children).some(({ kind, role }) => kind === "item" || role) || steps.length > 1;
    return isMarked(section)
      ? steps.length > 0
      : isListed && steps.some(({ isExpectation }) => isExpectation);
  }

  /** The sections under a heading that are tests, or hold some. */
  #testsUnder(section: Block): Block[] {
    const tests = section.children.filter(isSection).filter((each) => this.#holdsTest(each));
    const marked = tests.filter(holdsMarked);
    if (isMarked(section))
      return withDescendants(tests).filter(({ isCase }) => isCase).length > 1 ||
        (!section.isCase && marked.length > 1)
        ? tests
        : [];
    return marked.length === 0 && tests.some(goesOn) ? [] : tests;
  }

  #linesOf(from: number, next = Infinity): string[] {
    return this.#lines.slice(from - 1, next - 1);
  }

  /** Undefined if the file holds no more than one. */
  cases(): Cases | undefined {
    const all = withDescendants(this.#root.children);
    if (all.filter(isSection).length < 2 && !all.some(({ isExamples }) => isExamples)) return undefined;
    const cases: WrittenCase[] = [];
    const used = new Set<Block>();
    let [marked, size] = [0, 0];
    const take = (blocks: Block[]): WrittenStep[] => {
      const reader = this.#read(blocks);
      for (const block of reader.used) used.add(block);
      return reader.steps;
    };
    const add = (section: Block, own: string[], steps: WrittenStep[], { before, after }: Shared): void => {
      const text = [...before, ...own, ...after].join("\n");
      const title = section.text.replace(/(?:^| )@\S+/g, "").trim();
      const tags = [...section.text.matchAll(/(?:^| )@([^\s,]+)/g)].map(([, tag = ""]) => tag);
      const examples = examplesOf(section);
      size += text.length * (examples.length || 1);
      refuseOver(section.line, size, "expansion");
      const written = {
        title,
        tags,
        line: section.line,
        text,
        essence: essenceOf([...before, ...own]),
        steps,
      };
      cases.push(
        ...(examples.length > 0
          ? examples.map((values, at) => filledIn(written, values, at + 1))
          : [written]),
      );
      marked += examples.length || Number(isMarked(section));
    };
    const visit = (section: Block, shared: Shared): void => {
      const tests = this.#testsUnder(section);
      const [first] = tests;
      if (!first) {
        add(
          section,
          this.#linesOf(section.line, section.next),
          [...shared.steps, ...take([{ ...section, isCase: true }])],
          shared,
        );
        return;
      }
      const others = section.children.filter((each) => !tests.includes(each));
      const gaps = tests.flatMap((each, at) =>
        each.next ? this.#linesOf(each.next, tests[at + 1]?.line ?? section.next) : [],
      );
      const lead = this.#linesOf(section.line, first.line);
      const given = others.filter(({ role, line }) => role === "given" && line < first.line);
      const steps = [...shared.steps, ...take(given)];
      const own = others.filter(
        (each) => !given.includes(each) && !isSection(each) && each.line < first.line,
      );
      const ownSteps = this.#read(own).steps;
      const isTest =
        own.some(({ kind, role }) => kind === "item" || role === "steps") &&
        ownSteps.some(({ isExpectation }) => isExpectation);
      if (isTest) add(section, lead, [...steps, ...take(own)], shared);
      const inner = {
        steps,
        before: [...shared.before, ...(isTest ? lead.slice(0, 1) : lead)],
        after: [...gaps, ...shared.after],
      };
      for (const test of tests) visit(test, inner);
    };
    visit(this.#root, { steps: [], before: [], after: [] });
    if (cases.length < 2) return undefined;
    const isComplete = (): boolean => this.#read(this.#root.children).used.isSubsetOf(used);
    const evidence = marked > 1 ? "marked" : isComplete() ? "headed" : "partly";
    return {
      cases,
      evidence,
      warnings: this.#warnings(
        used,
        cases.map(({ steps }) => steps),
      ),
    };
  }
}
